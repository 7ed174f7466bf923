import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';

/** A file of @yowasp/clang. Its own entry point is not used, since that unpacks a C library for WebAssembly. */
export function clangPackageFile(name: 'llvm.core.wasm' | 'llvm-resources.tar'): string {
  return path.join(path.dirname(createRequire(import.meta.url).resolve('@yowasp/clang')), name);
}

const MEMORY_SECTION = 5;
/** 512 MB as a count of 64 KB pages, in three bytes of LEB128 like the 4 GB that it replaces. */
const MOST_PAGES = [0x80, 0xc0, 0x00];

/** Clang's module with a lower limit on its memory, so that a runaway macro fails before it can exhaust a laptop. */
export function clangBytes(): Buffer<ArrayBuffer> {
  const bytes = readFileSync(clangPackageFile('llvm.core.wasm'));
  for (let at = 8; ;) {
    const section = bytes[at++];
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7, more = bytes[at++] > 0x7f) size |= (bytes[at] & 0x7f) << shift;
    at += size;
    if (section !== MEMORY_SECTION) continue;
    bytes.set(MOST_PAGES, at - MOST_PAGES.length);
    return bytes;
  }
}

let clang: WebAssembly.Module | undefined;

export function loadClang(): WebAssembly.Module {
  // A run calls a small part of the 75 MB module, so check each function only when it is first called.
  setFlagsFromString('--wasm-lazy-validation');
  return (clang ??= new WebAssembly.Module(clangBytes()));
}

/** V8's default for how much a WebAssembly function runs before it is optimised. */
const USUAL_TIERING_BUDGET = 1_800_000;

/** Optimising Clang itself costs more than a short-lived process gets back, so during `work` V8 does little of it. */
export async function withoutOptimisingClang<T>(work: () => Promise<T>): Promise<T> {
  setFlagsFromString(`--wasm-tiering-budget=${USUAL_TIERING_BUDGET * 500}`);
  try {
    return await work();
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${USUAL_TIERING_BUDGET}`);
  }
}
