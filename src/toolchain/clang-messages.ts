import type { Diagnostic, FixIt, Position } from './diagnostic.ts';
import { unescapeBytes } from './source-text.ts';

/** Make Clang print ranges and fix-its as `parseClangMessages` reads them. It gives fix-its only with a quoted line. */
export const MESSAGE_FLAGS: readonly string[] = [
  ...['-fcaret-diagnostics-max-lines=1', '-fno-diagnostics-fixit-info', '-fdiagnostics-parseable-fixits'],
  ...['-fdiagnostics-print-source-range-info', '-ferror-limit', '20', '-fmacro-backtrace-limit=2'],
];

const MESSAGE = /^(?:(.+?):(\d+):(\d+):((?:\{[\d:-]+\})*):? )?(fatal error|error|warning|note): (.*)$/;
const QUOTED_LINE = /^ *\d* \| /;
const RANGE = /\{(\d+):(\d+)-(\d+):(\d+)\}/g;
const FIX_IT = /^fix-it:".*?":\{(\d+):(\d+)-(\d+):(\d+)\}:"(.*)"$/;

/** `lineOf` gives a line's text, since Clang's columns count bytes and ours count UTF-16 code units. */
export function parseClangMessages(stderr: string, lineOf: (file: string, line: number) => string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const position = (file: string, line: string, column: string): Position => {
    const before = new TextEncoder().encode(lineOf(file, +line).padEnd(+column)).subarray(0, +column - 1);
    return { line: +line, column: new TextDecoder().decode(before).length + 1 };
  };

  for (const text of stderr.split('\n')) {
    if (QUOTED_LINE.test(text)) continue;
    const fix = FIX_IT.exec(text);
    const last = diagnostics.at(-1);
    if (fix && last?.file) {
      const [start, end] = [position(last.file, fix[1], fix[2]), position(last.file, fix[3], fix[4])];
      const fixIt: FixIt = { start, end, text: unescapeBytes(fix[5]) };
      diagnostics[diagnostics.length - 1] = { ...last, fixIts: [...(last.fixIts ?? []), fixIt] };
    }
    const match = fix ? null : MESSAGE.exec(text);
    if (!match) continue;
    const [, file, line, column, ranges, kind, message] = match;
    const severity = kind === 'fatal error' ? 'error' : (kind as Diagnostic['severity']);
    if (file === undefined || file.startsWith('<')) {
      diagnostics.push({ severity, message });
      continue;
    }
    const start = position(file, line, column);
    const range = [...ranges.matchAll(RANGE)].find((r) => r[1] === line && +r[2] <= +column && +r[4] > +column);
    const word = /^\w*/.exec(lineOf(file, start.line).slice(start.column - 1))![0];
    const end = range ? position(file, range[3], range[4]) : { ...start, column: start.column + (word.length || 1) };
    diagnostics.push({ severity, message, file, ...start, end });
  }
  return diagnostics;
}
