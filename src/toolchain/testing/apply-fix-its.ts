import type { Diagnostic, Position } from '../diagnostic.ts';

export function applyFixIts(source: string, diagnostics: readonly Diagnostic[]): string {
  const lines = source.split('\n');
  const offset = ({ line, column }: Position) =>
    lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
  return diagnostics
    .flatMap(({ fixIts = [] }) => fixIts)
    .toSorted((a, b) => offset(b.start) - offset(a.start))
    .reduce((text, fix) => text.slice(0, offset(fix.start)) + fix.text + text.slice(offset(fix.end)), source);
}
