// Compiles the lessons' and examples' sources, so that they run without the compiler until they are edited.
import { gzipSync } from 'node:zlib';
import { HOME } from '../../shell/types.ts';
import { folderName } from '../../toolchain/paths.ts';
import type { BuiltFile } from '../../toolchain/sysroot.ts';
import { createToolchain } from '../../toolchain/toolchain.ts';
import type { FileReader } from '../../toolchain/types.ts';
import { loadClang } from '../clang-package.ts';
import { readFolder } from './folders.ts';
import { publish, recall, remember } from './store.ts';
import type { Files } from './system-files.ts';

/** It is linked too, so that a first visit does not wait for the libraries. Other programs share that one download. */
const FIRST_PROJECT = 'course/01-hello-pi/start';

const isSource = (name: string): boolean => /\.[cS]$/.test(name);

/** Any folder under src/lessons with a source in it is a project, as it would appear in the home folder. */
export function findProjects(files: Files): Map<string, Files> {
  const folders = new Set([...files.keys()].filter(isSource).map(folderName));
  const within = (folder: string): Files => {
    const inside = [...files].filter(([name]) => name.startsWith(`${folder}/`));
    return new Map(inside.map(([name, bytes]) => [name.slice(folder.length + 1), bytes]));
  };
  return new Map([...folders].map((folder) => [folder, within(folder)]));
}

/** `version` must change with the toolchain, the headers and the libraries. */
export async function compileAheadOfTime(system: FileReader, version: string): Promise<Record<string, BuiltFile>> {
  const published: Record<string, BuiltFile> = {};
  const ship = (key: string, record: Uint8Array | undefined): Uint8Array | undefined => {
    if (record) published[key] = publish('source', 'bin', gzipSync(record, { level: 9 }));
    return record;
  };
  const toolchain = createToolchain({
    clang: async () => loadClang(),
    headers: async () => system,
    libraries: async () => system,
    prebuilt: async (key) => ship(key, recall(`source ${key}`, version)),
    compiled: (key, record) => remember(`source ${key}`, version, ship(key, record)),
  });
  for (const [folder, project] of findProjects(readFolder('src/lessons'))) {
    const files = new Map([...project].map(([name, bytes]) => [`${HOME}/${name}`, bytes]));
    const sources = [...project.keys()].filter(isSource);
    // A lesson may start from a source with a mistake in it, so a failure here is not the build's.
    for (const name of sources) await toolchain.gcc(['-c', name], files, HOME);
    if (folder === FIRST_PROJECT) await toolchain.gcc(sources, files, HOME);
  }
  return published;
}
