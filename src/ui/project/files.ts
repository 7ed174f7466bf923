// Questions about a project's files.
import { type FileChange, HOME } from '../../shell/types.ts';
import { baseName, resolvePath, shortPath, withEnding } from '../../toolchain/paths.ts';
import { decodeText, MAX_SOURCE_BYTES } from '../../toolchain/source-text.ts';
import type { Files } from '../../formats/project/project.ts';

const FIRMWARE_ENDING = /\.(uf2|elf|hex|bin|o|a)$/i;
const texts = new WeakMap<Uint8Array, string>();

export function textOf(bytes: Uint8Array): string {
  if (!texts.has(bytes)) texts.set(bytes, decodeText(bytes));
  return texts.get(bytes)!;
}

/** Whether the editor can show it. Whatever the toolchain builds, assembly aside, is not text. */
export function isText(path: string, bytes: Uint8Array): boolean {
  if (bytes.length > MAX_SOURCE_BYTES || FIRMWARE_ENDING.test(path)) return false;
  return !decodeText(bytes.subarray(0, 512)).includes('\0');
}

/** `name`, with a number if it is taken. */
export function freeName(name: string, files: Files): string {
  const stem = withEnding(name, '');
  let path = name;
  for (let copy = 2; files.has(path); copy++) path = `${stem}-${copy}${name.slice(stem.length)}`;
  return path;
}

export function changesBetween(before: Files, after: Files): FileChange[] {
  const removed = [...before.keys()].filter((path) => !after.has(path)).map((path) => ({ path, bytes: null }));
  const written = [...after]
    .filter(([path, bytes]) => before.get(path) !== bytes)
    .map(([path, bytes]) => ({ path, bytes }));
  return [...removed, ...written];
}

/** The files where the shell and the compiler see them. */
export function atHome(files: Files): Map<string, Uint8Array> {
  return new Map([...files].map(([path, bytes]) => [`${HOME}/${path}`, bytes]));
}

/**
 * The project's path for a file named by a diagnostic or a line table. A program built elsewhere has other folders, so
 * failing all else a file matches by its name alone, if only one has it.
 */
export function findProjectFile(files: Files, recorded: string): string | undefined {
  const path = shortPath(HOME, resolvePath(HOME, recorded.replaceAll('\\', '/')));
  if (files.has(path)) return path;
  if (path.startsWith('/usr/')) return undefined;
  const namesakes = [...files.keys()].filter((other) => baseName(other) === baseName(path));
  return namesakes.length === 1 ? namesakes[0] : undefined;
}
