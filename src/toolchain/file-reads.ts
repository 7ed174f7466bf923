// Which files a compilation looked at, so that its result can be reused while they stay the same.
import { contentHash } from './content-hash.ts';
import type { FileReader } from './types.ts';

/** A hash for each path looked up, or null where there was no file: a new one there would change the result too. */
export type FileReads = Record<string, string | null>;

const hashOf = (bytes: Uint8Array | undefined): string | null => (bytes ? contentHash(bytes) : null);

export function recordReads(files: FileReader, reads: FileReads): FileReader {
  return {
    get(path) {
      const bytes = files.get(path);
      reads[path] = hashOf(bytes);
      return bytes;
    },
  };
}

export function stillCurrent(reads: FileReads, files: FileReader): boolean {
  return Object.entries(reads).every(([path, hash]) => hashOf(files.get(path)) === hash);
}
