import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';

/** A file of @yowasp/clang. Its own entry point is not used, since that unpacks a C library for WebAssembly. */
export function clangPackageFile(name: 'llvm.core.wasm' | 'llvm-resources.tar'): string {
  return path.join(path.dirname(createRequire(import.meta.url).resolve('@yowasp/clang')), name);
}

let clang: WebAssembly.Module | undefined;

export function loadClang(): WebAssembly.Module {
  // A run calls a small part of the 75 MB module, so check each function only when it is first called.
  setFlagsFromString('--wasm-lazy-validation');
  return (clang ??= new WebAssembly.Module(readFileSync(clangPackageFile('llvm.core.wasm'))));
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
