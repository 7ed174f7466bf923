// The compiler's complaints about the project as it now stands.
import { create } from 'zustand';
import type { Diagnostic } from '../../toolchain/diagnostic.ts';
import { findProjectFile } from '../project/files.ts';
import type { Files } from '../../formats/project/project.ts';
import { useProject } from '../project/store.ts';

interface DiagnosticsState {
  /** From the check of each file as it is typed, by the file's path. */
  readonly checked: ReadonlyMap<string, readonly Diagnostic[]>;
  /** From the last `gcc` in the terminal, which alone finds link errors. */
  readonly built: readonly Diagnostic[];
  /** How many times it has run. */
  readonly builds: number;
  /** Both together, with no repeats. */
  readonly all: readonly Diagnostic[];
}

export const useDiagnostics = create<DiagnosticsState>(() => ({ checked: new Map(), built: [], builds: 0, all: [] }));

function update(change: Partial<DiagnosticsState>): void {
  const { checked, built, builds } = { ...useDiagnostics.getState(), ...change };
  const key = ({ file, line, column, message }: Diagnostic): string => [file, line, column, message].join();
  const all = new Map([...built, ...[...checked.values()].flat()].map((diagnostic) => [key(diagnostic), diagnostic]));
  useDiagnostics.setState({ checked, built, builds, all: [...all.values()] });
}

/** Leaves out those about files that have changed since `sources`. One with no file is about them all. */
function stillTrue(diagnostics: readonly Diagnostic[], sources: Files): Diagnostic[] {
  const { files } = useProject.getState();
  const anyEdited = [...sources].some(([path, bytes]) => /\.[chs]$/i.test(path) && files.get(path) !== bytes);
  return diagnostics.filter(({ file }) => {
    const path = file === undefined ? undefined : findProjectFile(sources, file);
    return path === undefined ? !anyEdited : files.get(path) === sources.get(path);
  });
}

export function recordBuild(diagnostics: readonly Diagnostic[], sources: Files): void {
  update({ built: stillTrue(diagnostics, sources), builds: useDiagnostics.getState().builds + 1 });
}

export function recordCheck(path: string, diagnostics: readonly Diagnostic[]): void {
  update({ checked: new Map(useDiagnostics.getState().checked).set(path, diagnostics) });
}

useProject.subscribe(({ files, opened }, before) => {
  if (opened !== before.opened) return update({ checked: new Map(), built: [] });
  const { checked, built, all } = useDiagnostics.getState();
  if (files === before.files || all.length === 0) return;
  const [remaining, current] = [
    new Map([...checked].filter(([path]) => files.has(path))),
    stillTrue(built, before.files),
  ];
  if (remaining.size < checked.size || current.length < built.length) update({ checked: remaining, built: current });
});
