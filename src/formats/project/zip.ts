// Projects as zip files. docs/formats.md describes the format.
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { z } from 'zod/mini';
import { EMPTY_BOARD } from '../board.ts';
import { FormatError } from '../format-error.ts';
import { checkPaths, checkSize, type Files, newerVersion, parseJson, type Project, settingsSchema } from './project.ts';

const VERSION = 1;
const MANIFEST = 'picopoke.json';
const CLUTTER = /(^|\/)(__MACOSX\/|\.git\/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)|\/$/;
/** Bytes 0x80 to 0xaf of the code page in which Windows writes names that it does not mark as UTF-8. */
const CODE_PAGE_437 = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»';

const manifestSchema = z.extend(settingsSchema, { generated: z._default(z.array(z.string()), []) });

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 6;
}

/** `extras` go in for other tools' sake, unless the project has files of those names, and are left out on reading. */
export function writeZip({ name, board, lesson, files }: Project, extras: Files = new Map()): Uint8Array {
  if (files.has(MANIFEST)) throw new FormatError(`rename ${MANIFEST} first: a zip keeps the project's settings there`);
  const generated = [...extras.keys()].filter((path) => !files.has(path));
  const manifest = JSON.stringify({ version: VERSION, name, board, lesson, generated }, null, 2);
  return zipSync(Object.fromEntries([...extras, ...files, [MANIFEST, strToU8(`${manifest}\n`)]]));
}

/** An unmarked name arrives as Latin-1. It is UTF-8 if it came from macOS, and otherwise in Windows' code page. */
function decodeName(name: string, marked: boolean): string {
  if (marked) return name;
  const bytes = strToU8(name, true);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => CODE_PAGE_437[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
}

function unpack(bytes: Uint8Array): [string, Uint8Array][] {
  const raw = strFromU8(bytes, true);
  const pathOf = (name: string): string =>
    decodeName(name, /[^ -~]/.test(name) && raw.includes(strFromU8(strToU8(name), true)))
      .normalize()
      .replaceAll('\\', '/')
      .replace(/^\.\//, '');
  let [count, size] = [0, 0];
  try {
    // A file is never inflated past the size that it claims.
    const entries = unzipSync(bytes, {
      filter({ name, size: stored, originalSize }) {
        if (CLUTTER.test(name.replaceAll('\\', '/'))) return false;
        checkSize(name.endsWith(MANIFEST) ? count : ++count, (size += Math.max(originalSize, stored)));
        return true;
      },
    });
    return Object.entries(entries).map(([name, content]) => [pathOf(name), content]);
  } catch (error) {
    if (error instanceof FormatError) throw error;
    throw new FormatError(`the zip file is truncated or damaged (${(error as Error).message})`);
  }
}

/** Any zip of sources will do. `name` is for one that Picopoke did not write. */
export function readZip(bytes: Uint8Array, name: string): Project {
  let entries = unpack(bytes);
  if (entries.length === 0) throw new FormatError('the zip file is empty');
  checkPaths(entries.map(([path]) => path));
  for (;;) {
    const wrapper = entries[0][0].slice(0, entries[0][0].indexOf('/') + 1);
    if (wrapper === '' || !entries.every(([path]) => path.startsWith(wrapper))) break;
    entries = entries.map(([path, content]) => [path.slice(wrapper.length), content]);
  }
  const files = new Map(entries);
  if (!files.has(MANIFEST)) return { name: name.replace(/\.zip$/i, ''), board: EMPTY_BOARD, files };
  const text = new TextDecoder().decode(files.get(MANIFEST));
  const { version } = parseJson(z.object({ version: z.int() }), text, MANIFEST);
  if (version > VERSION) throw newerVersion(version);
  const { generated, ...settings } = parseJson(manifestSchema, text, MANIFEST);
  for (const path of [MANIFEST, ...generated]) files.delete(path);
  return { ...settings, files };
}
