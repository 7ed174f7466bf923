// The toolchain in Node: Clang from its package, the headers and libraries from built/.
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { BuildError } from '../toolchain/diagnostic.ts';
import { type Manifest, openBundle } from '../toolchain/sysroot.ts';
import { createToolchain } from '../toolchain/toolchain.ts';
import type { FileReader, Toolchain } from '../toolchain/types.ts';
import { loadClang } from './clang-package.ts';

/** From src/cli in a checkout, then from dist/cli in the package. */
const BUILT_FOLDERS = ['../../public/built/', '../web/built/'];

let shared: Toolchain | undefined;

export function nodeToolchain(): Toolchain {
  return (shared ??= createToolchain({
    clang: async () => loadClang(),
    headers: async () => readBundle('headers'),
    libraries: async () => readBundle('libraries'),
  }));
}

function readBundle(part: 'headers' | 'libraries'): FileReader {
  const folders = BUILT_FOLDERS.map((folder) => path.resolve(path.dirname(fileURLToPath(import.meta.url)), folder));
  const folder = folders.find((candidate) => existsSync(path.join(candidate, 'manifest.json')));
  if (!folder) throw new Error('The C library has not been built. Run: npm run build:firmware');
  const manifest = JSON.parse(readFileSync(path.join(folder, 'manifest.json'), 'utf8')) as Manifest;
  return openBundle(readFileSync(path.join(folder, manifest[part].name)));
}

/** The toolchain's paths start with a slash and use only slashes, so `C:\pico` is `/C:/pico`. */
export function toToolchainPath(native: string): string {
  const slashed = path.resolve(native).replaceAll(path.sep, '/');
  return slashed.startsWith('/') ? slashed : `/${slashed}`;
}

export function toNativePath(toolchainPath: string): string {
  return path.sep === '/' ? toolchainPath : toolchainPath.replace(/^\/(?=[a-z]:)/i, '');
}

/** This computer's files, except its own C headers, which are for another processor. */
export const diskFiles: FileReader = {
  get(toolchainPath) {
    if (toolchainPath.startsWith('/usr/include/')) return undefined;
    const file = toNativePath(toolchainPath);
    try {
      return existsSync(file) && statSync(file).isFile() ? readFileSync(file) : undefined;
    } catch (error) {
      const message = `this file cannot be read (${(error as Error).message})`;
      throw new BuildError([{ severity: 'error', file: toolchainPath, message }]);
    }
  },
};
