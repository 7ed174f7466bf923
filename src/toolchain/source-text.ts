import { BuildError } from './diagnostic.ts';

export const MAX_SOURCE_BYTES = 2 * 1024 * 1024;

const DOS_END_OF_FILE = '\x1a';

/** Where Windows-1252 differs from Latin-1: bytes 0x80 to 0x9f. Node 20's decoder gets these wrong. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The text of a file saved as UTF-8, UTF-16 or Windows-1252, without a byte-order mark and with `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes).replace(/\r\n?/g, '\n');
  return text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text;
}

/** As `decodeText`, refusing what is too large or is not text. */
export function decodeSource(bytes: Uint8Array, file: string): string {
  const refuse = (message: string): BuildError => new BuildError([{ severity: 'error', file, message }]);
  if (bytes.length > MAX_SOURCE_BYTES) {
    throw refuse(`this file is ${(bytes.length / 2 ** 20).toFixed(1)} MB, and a source file may be 2 MB at most`);
  }
  const text = decodeText(bytes);
  const kind = foreignKind(text);
  if (kind) throw refuse(`this file is ${kind}, not source code; save the code as plain text`);
  return text;
}

function foreignKind(text: string): string | undefined {
  if (text.startsWith('{\\rtf')) return 'a rich text (RTF) document';
  if (text.startsWith('PK\x03\x04')) return 'a zip file or a word processor document';
  if (text.startsWith('\x7fELF')) return 'a compiled program';
  if (/^\s*<(!doctype html|html)/i.test(text)) return 'a web page';
  return text.includes('\0') ? 'binary data' : undefined;
}

function decode(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('');
  }
}

/** By the byte-order mark or, without one, by the zero half of the ASCII characters that code mostly consists of. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 512);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const most = start.length / 4;
  if (zeros[1] > most && zeros[0] < zeros[1] / 8) return 'utf-16le';
  if (zeros[0] > most && zeros[1] < zeros[0] / 8) return 'utf-16be';
  return undefined;
}

/** The text of a C string in which bytes beyond ASCII are octal escapes. */
export function unescapeBytes(text: string): string {
  const named: Record<string, string | undefined> = { n: '\n', t: '\t' };
  const bytes = text.replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
    code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (named[code] ?? code),
  );
  return new TextDecoder().decode(Uint8Array.from(bytes, (character) => character.charCodeAt(0)));
}
