// Finds the library header that a program forgot to include.
import type { Diagnostic, FixIt } from './diagnostic.ts';
import { decodeText } from './source-text.ts';
import { CLANG_INCLUDE_FOLDER, INCLUDE_FOLDER } from './sysroot.ts';
import type { FileReader } from './types.ts';

const UNDECLARED =
  /^(?:call to undeclared (?:library )?function|use of undeclared identifier|unknown type name) '(\w+)'/;

/** Those that others include come before them. */
const USUAL_HEADERS = [
  ...['stddef', 'stdbool', 'stdint', 'limits', 'stdio', 'stdlib', 'string', 'ctype', 'math', 'time', 'assert'],
  ...['errno', 'setjmp', 'inttypes', 'unistd', 'pico/stdlib', 'hardware/sync', 'pico/multicore', 'pico/sync'],
  ...['pico/util/queue', 'pico/stdio_usb', 'usb/usbus', 'usb/usbus/hid', 'usb/usbus/msc', 'net/net', 'net/unicoap'],
].map((name) => `${name}.h`);

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;
const INCLUDE = /^\s*#\s*include\s*[<"](.+?)[>"]/gm;

/** Adds a hint and a fix-it if the message is about a name that a library header declares. */
export function suggestHeader(diagnostic: Diagnostic, files: FileReader): Diagnostic | undefined {
  const name = UNDECLARED.exec(diagnostic.message)?.[1];
  if (!name) return undefined;
  // The SDK's names start with their header's: adc_read, PWM_CHAN_A, dma_hw.
  const block = /^[a-z]+(?:2c)?/.exec(name.toLowerCase())?.[0];
  const candidates = [...USUAL_HEADERS, `hardware/${block}.h`, `hardware/structs/${block}.h`];
  const seen = new Set<string>();
  const header = candidates.find((candidate) => declares(candidate, name, files, seen));
  if (!header) return undefined;
  const top = { line: 1, column: 1 };
  const fixIt: FixIt = { start: top, end: top, text: `#include <${header}>\n` };
  return { ...diagnostic, fixIts: [fixIt], hint: `${name} comes from ${header}. Add #include <${header}> at the top.` };
}

/** Whether the header, or one that it includes and that has not been `seen`, declares the name. */
function declares(header: string, name: string, files: FileReader, seen: Set<string>): boolean {
  if (seen.has(header)) return false;
  seen.add(header);
  const text = [CLANG_INCLUDE_FOLDER, INCLUDE_FOLDER]
    .map((folder) => decodeText(files.get(`${folder}/${header}`) ?? new Uint8Array()).replace(COMMENT, ''))
    .join('\n');
  // A macro; a function, type or variable on a line that is not indented; or a constant in capitals.
  const forms = [`^#\\s*define ${name}\\b`, `^[\\w}][\\w *]*[ *]${name}[(;[]`];
  if (name === name.toUpperCase()) forms.push(`^\\s+${name}\\s*[=,]`);
  if (new RegExp(forms.join('|'), 'm').test(text)) return true;
  return [...text.matchAll(INCLUDE)].some(([, included]) => declares(included, name, files, seen));
}
