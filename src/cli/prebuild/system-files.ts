// The contents of /usr/include and /usr/src.
import { gzipSync, zipSync } from 'fflate';
import { generateRegisterHeaders } from '../../firmware/headers/generate.ts';
import { INCLUDE_FOLDER, SOURCE_FOLDER } from '../../toolchain/sysroot.ts';
import { compilerHeaders } from './compiler.ts';
import { readFolder } from './folders.ts';

export type Files = Map<string, Uint8Array>;

const PARTS = ['start', 'boot2', 'runtime', 'libc', 'sdk', 'bootsel'];

export function systemFiles(): Files {
  const files = compilerHeaders();
  for (const [name, text] of generateRegisterHeaders()) files.set(`${INCLUDE_FOLDER}/${name}`, Buffer.from(text));
  for (const part of PARTS) {
    for (const [name, bytes] of readFolder(`src/firmware/${part}`)) {
      if (name.startsWith('include/')) files.set(name.replace('include', INCLUDE_FOLDER), bytes);
      else if (!name.endsWith('.ts')) files.set(`${SOURCE_FOLDER}/${part}/${name}`, bytes);
    }
  }
  return files;
}

/** The same files give the same bytes, whenever and wherever they are zipped. */
export function bundle(files: Files): Uint8Array {
  const entries = [...files].map(([path, bytes]) => [path.slice(1), bytes] as const);
  // Compressing the zip whole, and not file by file, makes it a quarter smaller.
  return gzipSync(zipSync(Object.fromEntries(entries), { level: 0, mtime: new Date(2000, 0, 1) }), {
    level: 9,
    mtime: 0,
  });
}
