// Characters that word processors and web pages put in place of the plain ones that code needs.
import type { Diagnostic, FixIt } from './diagnostic.ts';

const KINDS = [
  { pattern: /[“”„‟″«»]/, name: 'curly quotes', plain: '"', fix: 'straight double quotes (")' },
  { pattern: /[‘’‚‛′´]/, name: 'curly quotes', plain: "'", fix: "straight single quotes (')" },
  { pattern: /[\u00a0\u2007\u202f]/, name: 'non-breaking spaces', plain: ' ', fix: 'ordinary spaces' },
  { pattern: /[\u2000-\u200a\u3000]/, name: 'typographic spaces', plain: ' ', fix: 'ordinary spaces' },
  { pattern: /[\u200b\u2060\ufeff\u00ad]/, name: 'invisible characters', plain: '', fix: 'nothing' },
  { pattern: /[‐‑‒–—−]/, name: 'typographic dashes', plain: '-', fix: 'minus signs (-)' },
  { pattern: /[\u037e；]/, name: 'a character that only looks like a semicolon', plain: ';', fix: 'a plain one (;)' },
];

/** Strings, character constants and comments, where any character is welcome; or else one non-ASCII character. */
const TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)'|\/\/.*|\/\*.*?(?:\*\/|$)|[^\0-\x7f]/g;

/** Names the look-alikes in one line of code, and offers to replace them all. */
export function findLookalikes(text: string, line: number): Omit<Diagnostic, 'severity'> | undefined {
  const found = [...text.matchAll(TOKEN)].flatMap(({ 0: token, index }) => {
    const kind = token.length === 1 ? KINDS.find(({ pattern }) => pattern.test(token)) : undefined;
    return kind ? [{ kind, column: index + 1 }] : [];
  });
  if (found.length === 0) return undefined;
  const fixIts = found.map(({ kind, column }): FixIt => {
    return { start: { line, column }, end: { line, column: column + 1 }, text: kind.plain };
  });
  const list = (key: 'name' | 'fix'): string => [...new Set(found.map(({ kind }) => kind[key]))].join(' and ');
  return {
    ...{ line, column: found[0].column, end: fixIts.at(-1)!.end, fixIts },
    message: `this line has ${list('name')}, which code cannot use`,
    hint: `They come with text pasted from a web page or a document. Replace them with ${list('fix')}.`,
  };
}

/** Puts one message that names the look-alikes in place of the confusion that they cause on their line. */
export function explainLookalikes(
  diagnostics: readonly Diagnostic[],
  lineOf: (file: string, line: number) => string,
): Diagnostic[] {
  const explained = new Set<string>();
  let dropNotes = false;
  return diagnostics.flatMap((diagnostic): Diagnostic[] => {
    const { file, line, severity, message } = diagnostic;
    if (severity === 'note') return dropNotes ? [] : [diagnostic];
    const found = file !== undefined && line !== undefined ? findLookalikes(lineOf(file, line), line) : undefined;
    // Clang reads odd spaces as spaces, so any other message about such a line is a fault of its own.
    const harmless = /\.[ch]$/i.test(file ?? '') && found?.fixIts?.every(({ text }) => text === ' ');
    dropNotes = found !== undefined && (!harmless || /Unicode|<U\+/.test(message));
    if (!found || !dropNotes) return [diagnostic];
    const place = `${file}:${line}`;
    if (explained.has(place)) return [];
    explained.add(place);
    const fails = diagnostics.some((other) => other.file === file && other.line === line && other.severity === 'error');
    return [{ ...found, file, severity: fails && !harmless ? 'error' : severity }];
  });
}
