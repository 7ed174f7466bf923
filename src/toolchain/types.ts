import type { Diagnostic } from './diagnostic.ts';

/** Files by absolute path, with `/` between folders. A Map is one. */
export interface FileReader {
  get(path: string): Uint8Array | undefined;
}

/** What one call of `gcc` did. It is plain data, so it can cross to another thread. */
export interface GccResult {
  /** 0 for success, 1 for a fault in the sources or arguments. */
  readonly status: number;
  readonly stdout: string;
  /** The diagnostics as GCC would print them, with source lines and hints. */
  readonly stderr: string;
  /** `file` is absolute, and columns count UTF-16 code units, as an editor's do. */
  readonly diagnostics: readonly Diagnostic[];
  /** The files to write, by absolute path. */
  readonly outputs: readonly GccOutput[];
}

export interface GccOutput {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly executable: boolean;
}

/** The large parts of the toolchain. Each is asked for when first needed, and again if that failed. */
export interface ToolchainHost {
  clang(): Promise<WebAssembly.Module>;
  /** The files under /usr/include. */
  headers(): Promise<FileReader>;
  /** The files under /usr/lib. */
  libraries(): Promise<FileReader>;
  /** A compilation or a linked program stored ahead of time under this key, if there is one. */
  prebuilt?(key: string): Promise<Uint8Array | undefined>;
  /** Offers each fresh one for `prebuilt` to return later. */
  compiled?(key: string, record: Uint8Array): void;
}

export interface Toolchain {
  /** Runs one command line. It rejects only when a part of the toolchain could not be loaded. */
  gcc(args: readonly string[], files: FileReader, cwd: string): Promise<GccResult>;
}
