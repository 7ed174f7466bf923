// Compiles one source of the libraries. Clang's result is cached apart from the object, so work on the back end
// does not wait for Clang.
import { parseArguments } from '../../toolchain/arguments.ts';
import { clangCommand } from '../../toolchain/clang-command.ts';
import { finishSource, type FrontEndResult, runFrontEnd } from '../../toolchain/compile-source.ts';
import { contentHash } from '../../toolchain/content-hash.ts';
import { BuildError, formatDiagnostic } from '../../toolchain/diagnostic.ts';
import { type FileReads, recordReads, stillCurrent } from '../../toolchain/file-reads.ts';
import { SOURCE_FOLDER } from '../../toolchain/sysroot.ts';
import type { FileReader } from '../../toolchain/types.ts';
import { loadClang } from '../clang-package.ts';
import { recall, remember } from './store.ts';

export interface LibraryObject {
  /** Absent after an error. */
  readonly bytes?: Uint8Array;
  readonly messages: string;
}

export interface LibraryBuild {
  readonly files: FileReader;
  /** A hash of the toolchain's sources. */
  readonly toolchain: string;
}

/** -fno-builtin keeps Clang from turning the loop in strlen into a call of strlen. */
const FLAGS: readonly (readonly [RegExp, string[]])[] = [
  [/\/(runtime|libc\/math)\//, ['-O2', '-fno-builtin']],
  [/\/libc\//, ['-Os', '-fno-builtin']],
  [/./, ['-Os']],
];

function request(path: string): { options: ReturnType<typeof parseArguments>; cwd: string } {
  const flags = FLAGS.find(([pattern]) => pattern.test(path))![1];
  return { options: parseArguments(['-c', '-g1', '-Wall', ...flags, path]), cwd: SOURCE_FOLDER };
}

function commandOf(path: string): string {
  const { options, cwd } = request(path);
  return clangCommand(options.inputs[0], options, cwd).join(' ');
}

function cachedFrontEnd(path: string, files: FileReader): FrontEndResult | undefined {
  const kept = recall<FrontEndResult & { reads: FileReads }>(`front ${path}`, commandOf(path));
  return kept && stillCurrent(kept.reads, files) ? kept : undefined;
}

export function cachedObject(path: string, { files, toolchain }: LibraryBuild): LibraryObject | undefined {
  const front = cachedFrontEnd(path, files);
  return front && recall(`object ${path}`, toolchain + contentHash(front.text));
}

export function compileObject(path: string, { files, toolchain }: LibraryBuild): LibraryObject {
  const job = request(path);
  const input = job.options.inputs[0];
  try {
    let front = cachedFrontEnd(path, files);
    if (!front) {
      const reads: FileReads = {};
      front = runFrontEnd(loadClang(), input, job, recordReads(files, reads));
      remember(`front ${path}`, commandOf(path), { ...front, reads });
    }
    const { output: bytes, diagnostics } = finishSource(front.text, input, job, files);
    remember(`object ${path}`, toolchain + contentHash(front.text), { bytes, messages: '' });
    return { bytes, messages: [...front.diagnostics, ...diagnostics].map(formatDiagnostic).join('\n') };
  } catch (error) {
    return { messages: `${path}:\n${error instanceof BuildError ? error.message : (error as Error).stack}` };
  }
}
