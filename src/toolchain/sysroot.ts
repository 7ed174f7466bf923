// The built headers and libraries, as `npm run build:firmware` leaves them in built/.
import { gunzipSync, unzipSync } from 'fflate';
import type { FileReader } from './types.ts';

export const INCLUDE_FOLDER = '/usr/include';
/** The compiler's own headers, such as stdarg.h. They come first and defer to the C library's. */
export const CLANG_INCLUDE_FOLDER = '/usr/include/clang';
export const LIBRARY_FOLDER = '/usr/lib';
export const SOURCE_FOLDER = '/usr/src';

/** A file in built/. Its name holds a hash of its content, so it can be cached for ever. */
export interface BuiltFile {
  readonly name: string;
  readonly size: number;
}

/** built/manifest.json. */
export interface Manifest {
  /** Clang's WebAssembly module, in gzipped pieces. */
  readonly compiler: readonly BuiltFile[];
  /** A zip of /usr/include, and of the libraries' sources in /usr/src. */
  readonly headers: BuiltFile;
  /** A zip of /usr/lib. */
  readonly libraries: BuiltFile;
  /** Gzipped objects and programs of the lessons and examples, by key. */
  readonly prebuilt: Readonly<Record<string, BuiltFile | undefined>>;
}

export interface Bundle extends FileReader {
  readonly paths: readonly string[];
}

/** Reads a zip as if it were unpacked at `/`. A file is inflated when it is first asked for. */
export function openBundle(gzipped: Uint8Array): Bundle {
  const zip = gunzipSync(gzipped);
  const files = new Map<string, Uint8Array | undefined>();
  unzipSync(zip, { filter: ({ name }) => !files.set(`/${name}`, undefined) });
  return {
    paths: [...files.keys()],
    get(path) {
      if (files.has(path) && !files.get(path)) {
        files.set(path, unzipSync(zip, { filter: ({ name }) => `/${name}` === path })[path.slice(1)]);
      }
      return files.get(path);
    },
  };
}
