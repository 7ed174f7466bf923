// Projects as the command line takes them: a zip, a folder, a link, or a text file that holds a link.
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { EMPTY_BOARD } from '../formats/board.ts';
import { isLink, readLink, type Shared } from '../formats/project/link.ts';
import { checkSize, type Files, MAX_PROJECT_BYTES } from '../formats/project/project.ts';
import { isZip, readZip } from '../formats/project/zip.ts';
import { decodeText } from '../toolchain/source-text.ts';
import { readUserFile } from './usage-error.ts';

const MAX_PROJECT_FILE_BYTES = 2 * MAX_PROJECT_BYTES;

export const isFolder = (given: string): boolean =>
  given.length < 1000 && statSync(given, { throwIfNoEntry: false })?.isDirectory() === true;

export function readFolder(folder: string): Files {
  const files = new Map<string, Uint8Array>();
  let size = 0;
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    const inside = name.replaceAll(path.sep, '/');
    if (/(^|\/)\./.test(inside) || isFolder(path.join(folder, name))) continue;
    const bytes = readUserFile(path.join(folder, name), MAX_PROJECT_BYTES);
    checkSize(files.size + 1, (size += bytes.length));
    files.set(inside, bytes);
  }
  return files;
}

/** Null for a file of some other kind. */
export function readProject(given: string): Shared | null {
  if (/^(\w+:\/\/.*)?#|^v\d+\.\d+\./.test(given)) return readLink(given);
  if (isFolder(given)) return { name: path.basename(given), board: EMPTY_BOARD, files: readFolder(given) };
  const bytes = readUserFile(given, MAX_PROJECT_FILE_BYTES);
  if (isZip(bytes)) return readZip(bytes, path.basename(given));
  const opening = decodeText(bytes.subarray(0, 2048));
  return /^\s*(\w+:\/\/|#v)/.test(opening) && isLink(opening) ? readLink(decodeText(bytes)) : null;
}
