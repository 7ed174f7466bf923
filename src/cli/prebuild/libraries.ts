// The contents of /usr/lib: start-up objects and archives.
import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { type ArchiveMember, writeArchive } from '../../formats/archive.ts';
import { baseName, withEnding } from '../../toolchain/paths.ts';
import { LIBRARY_FOLDER, SOURCE_FOLDER } from '../../toolchain/sysroot.ts';
import { cachedObject, type LibraryBuild, type LibraryObject } from './library-object.ts';
import type { Files } from './system-files.ts';
import { weaken } from './weaken.ts';

const ARCHIVES = { runtime: 'libgcc.a', libc: 'libc.a', sdk: 'libpico.a', bootsel: 'libbootsel.a' };
/** Starting a process and its Clang costs about as much as compiling this many sources. */
const SOURCES_PER_WORKER = 20;
const MAX_WORKERS = 4;

export async function buildLibraries(files: Files, toolchain: string): Promise<{ built: Files; complete: boolean }> {
  const sources = [...files.keys()].filter((path) => path.startsWith(SOURCE_FOLDER) && /\.[cS]$/.test(path));
  const objects = await compileAll(sources, { files, toolchain });
  const members = (part: string): ArchiveMember[] =>
    sources.flatMap((path) => {
      const bytes = path.startsWith(`${SOURCE_FOLDER}/${part}/`) && objects.get(path)!.bytes;
      return bytes ? [{ name: withEnding(baseName(path), '.o'), bytes }] : [];
    });

  const built: Files = new Map();
  for (const { name, bytes } of members('start')) built.set(`${LIBRARY_FOLDER}/${name}`, bytes);
  for (const { bytes } of members('boot2')) built.set(`${LIBRARY_FOLDER}/boot2.o`, bytes);
  for (const [part, archive] of Object.entries(ARCHIVES)) {
    const replaceable = members(part).map(({ name, bytes }) => ({
      name,
      bytes: part === 'sdk' ? bytes : weaken(bytes),
    }));
    built.set(`${LIBRARY_FOLDER}/${archive}`, writeArchive(replaceable));
  }
  return { built, complete: [...objects.values()].every(({ bytes }) => bytes) };
}

async function compileAll(sources: readonly string[], build: LibraryBuild): Promise<Map<string, LibraryObject>> {
  const objects = new Map<string, LibraryObject>();
  const waiting: string[] = [];
  for (const path of sources) {
    const cached = cachedObject(path, build);
    if (cached) objects.set(path, cached);
    else waiting.push(path);
  }
  if (waiting.length > 0) console.log(`Compiling ${waiting.length} of the libraries' ${sources.length} sources`);

  const work = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const worker = fork(fileURLToPath(new URL('library-worker.ts', import.meta.url)), { serialization: 'advanced' });
      let path: string | undefined;
      const next = (): void => {
        path = waiting.shift();
        if (path) worker.send(path);
        else worker.kill();
      };
      worker.on('message', (object: LibraryObject) => {
        objects.set(path!, object);
        if (object.messages) console.error(object.messages);
        next();
      });
      worker.on('exit', () => (path ? reject(new Error(`The compiler's process ended during ${path}`)) : resolve()));
      worker.send(build);
      next();
    });
  const count = Math.min(availableParallelism(), MAX_WORKERS, Math.ceil(waiting.length / SOURCES_PER_WORKER));
  await Promise.all(Array.from({ length: count }, work));
  return objects;
}
