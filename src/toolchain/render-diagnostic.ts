import { type Diagnostic, formatDiagnostic } from './diagnostic.ts';

const MAX_SHOWN_COLUMNS = 200;

/** The message, then the source line with a caret and any fix under it, then the hint. */
export function renderDiagnostic(diagnostic: Diagnostic, sourceLine: string): string {
  const { file, line, column, end, fixIts, hint } = diagnostic;
  const rows = [(file === undefined ? 'gcc: ' : '') + formatDiagnostic(diagnostic)];
  if (line !== undefined && sourceLine.trim() !== '' && sourceLine.length <= MAX_SHOWN_COLUMNS) {
    const shown = (text: string): string => text.replaceAll('\t', '    ').replace(/\p{Cc}/gu, '?');
    const width = (upTo: number): number => shown(sourceLine.padEnd(upTo).slice(0, upTo - 1)).length;
    const under = (at: number, text: string): string => `      | ${' '.repeat(width(at))}${text}`;
    rows.push(`${String(line).padStart(5)} | ${shown(sourceLine)}`);
    if (column !== undefined) {
      const length = end?.line === line ? width(end.column) - width(column) : 1;
      rows.push(under(column, '^'.padEnd(length, '~')));
    }
    const fix = fixIts?.length === 1 ? fixIts[0] : undefined;
    if (fix?.start.line === line && /^.+$/.test(fix.text.trim()) && !fix.text.includes('\n')) {
      rows.push(under(fix.start.column, fix.text));
    }
  }
  if (hint) rows.push(`hint: ${hint}`);
  return `${rows.join('\n')}\n`;
}

const COLOURS: Record<string, number> = { error: 31, warning: 35, note: 36, hint: 32 };

/** Colours the labels in rendered diagnostics, for a terminal. */
export function colourDiagnostics(text: string): string {
  return text.replace(
    /^(\S.*?: |)(error|warning|note|hint):/gm,
    (_, place: string, label: string) => `\x1b[1m${place}\x1b[${COLOURS[label]}m${label}:\x1b[0m`,
  );
}
