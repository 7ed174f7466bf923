import { BuildError } from './diagnostic.ts';
import { assemblePio } from './pio/assemble-pio.ts';
import { decodeSource, decodeText } from './source-text.ts';
import type { FileReader } from './types.ts';

/** Other files, such as data for `#embed`, reach the compiler byte for byte. */
const SOURCE_ENDING = /\.([chis]|sx|asm|inc|inl|def|pio)$/i;

/** The user's files as the compiler sees them: sources in UTF-8, and each `name.pio.h` made from `name.pio`. */
export function sourceView(files: FileReader, mainFile?: string): FileReader {
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
  return {
    get(path) {
      const bytes = files.get(path);
      if (bytes) return path === mainFile || SOURCE_ENDING.test(path) ? encode(decodeSource(bytes, path)) : bytes;
      const pioFile = path.slice(0, -'.h'.length);
      const pio = /\.pio\.h$/i.test(path) ? files.get(pioFile) : undefined;
      return pio && encode(assemblePio(decodeSource(pio, pioFile), pioFile).header);
    },
  };
}

/** Reads from the first of these that has the file. */
export function layered(...readers: FileReader[]): FileReader {
  return { get: (path) => readers.reduce<Uint8Array | undefined>((found, next) => found ?? next.get(path), undefined) };
}

/** Looks up the lines of sources for messages, decoding each file once. */
export function lineReader(files: FileReader): (path: string) => readonly string[] {
  const lines = new Map<string, string[]>();
  const load = (path: string): string[] => {
    try {
      return decodeText(files.get(path) ?? new Uint8Array()).split('\n');
    } catch (error) {
      if (error instanceof BuildError) return [];
      throw error;
    }
  };
  return (path) => {
    if (!lines.has(path)) lines.set(path, load(path));
    return lines.get(path)!;
  };
}
