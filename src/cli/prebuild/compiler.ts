// Clang as the page gets it: the module in gzipped pieces, and those of its own headers that suit the RP2040.
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { type BuiltFile, CLANG_INCLUDE_FOLDER } from '../../toolchain/sysroot.ts';
import { clangBytes, clangPackageFile } from '../clang-package.ts';
import { hashSources, SOURCES } from './folders.ts';
import { isPublished, publish, recall, remember } from './store.ts';

/** Static hosts commonly refuse a file over 25 MB. A piece is under that even before it is compressed. */
const PIECE_BYTES = 20_000_000;

export async function publishCompiler(): Promise<BuiltFile[]> {
  const version = hashSources(SOURCES.clang);
  const known = recall<BuiltFile[]>('compiler', version);
  if (known?.every(isPublished)) return known;
  const module = clangBytes();
  const pieces: BuiltFile[] = [];
  for (let start = 0; start < module.length; start += PIECE_BYTES) {
    pieces.push(publish('clang', 'bin', await promisify(gzip)(module.subarray(start, start + PIECE_BYTES))));
  }
  remember('compiler', version, pieces);
  return pieces;
}

const WANTED =
  /^include\/((__)?(stdarg|stddef|float)\w*|std(align|atomic|bool|ckdint|countof|noreturn)|iso646|limits|arm_acle)\.h$/;
const TAR_BLOCK = 512;

export function compilerHeaders(): Map<string, Uint8Array> {
  const tar = readFileSync(clangPackageFile('llvm-resources.tar'));
  const field = (start: number, length: number): string => tar.toString('utf8', start, start + length).split('\0')[0];
  const headers = new Map<string, Uint8Array>();
  for (let at = 0; at < tar.length && tar[at] !== 0;) {
    const [name, size] = [field(at, 100), parseInt(field(at + 124, 12), 8)];
    at += TAR_BLOCK;
    if (WANTED.test(name)) headers.set(name.replace('include', CLANG_INCLUDE_FOLDER), tar.subarray(at, at + size));
    at += Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }
  return headers;
}
