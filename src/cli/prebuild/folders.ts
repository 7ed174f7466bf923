// Where the prebuild reads and writes, and which sources each of its results depends on.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
export const BUILT = path.join(ROOT, 'public/built');
export const CACHE = path.join(ROOT, 'node_modules/.cache/picopoke');
export const ROM_MODULE = path.join(ROOT, 'src/firmware/built/rom.ts');

const CLANG = ['node_modules/@yowasp/clang/package.json', 'src/cli/clang-package.ts'];
const TOOLCHAIN = [...CLANG, 'src/toolchain', 'src/formats', 'src/isa'];

export const SOURCES = {
  clang: CLANG,
  toolchain: TOOLCHAIN,
  rom: [...TOOLCHAIN, 'src/firmware', 'src/registers', 'src/cli/prebuild'],
  all: [...TOOLCHAIN, 'src/firmware', 'src/registers', 'src/lessons', 'src/cli/prebuild'],
};

const NOT_SOURCE = /\.(test|oracle)\.ts$|(^|\/)(testing\/|built\/|\.)/;

/** The files under a folder of the project, tests aside, by their paths from that folder. */
export function readFolder(folder: string): Map<string, Uint8Array> {
  const top = path.join(ROOT, folder);
  const names = existsSync(top) ? readdirSync(top, { recursive: true, encoding: 'utf8' }) : [];
  const files = names
    .map((name) => name.replaceAll(path.sep, '/'))
    .filter((name) => !NOT_SOURCE.test(name) && statSync(path.join(top, name)).isFile());
  return new Map(files.sort().map((name) => [name, readFileSync(path.join(top, name))]));
}

export function hashSources(sources: readonly string[]): string {
  const hash = createHash('sha256');
  for (const source of sources) {
    if (path.extname(source)) hash.update(readFileSync(path.join(ROOT, source)));
    else for (const [name, bytes] of readFolder(source)) hash.update(`${name}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest('hex').slice(0, 16);
}
