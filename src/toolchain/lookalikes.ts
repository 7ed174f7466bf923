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
  { pattern: /\p{Cc}\[/u, name: "a terminal's colour codes", plain: '', fix: 'nothing' },
];

/**
 * Strings, character constants and comments, where any character is welcome; a string with a curly quote at either
 * end; a colour code; or one character beyond ASCII.
 */
const TOKEN =
  /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\/\/.*|\/\*[^]*?(?:\*\/|$)|["“”„][^"“”„\n]*["“”]|(?=\S)\p{Cc}\[[\d;]*m|[^\0-\x7f]|\n/gu;

interface Lookalike extends FixIt {
  readonly kind: (typeof KINDS)[number];
}

function findLookalikes(text: string): Lookalike[] {
  const found: Lookalike[] = [];
  let [line, lineStart] = [1, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.includes('\n')) {
      line += token.split('\n').length - 1;
      lineStart = index + token.lastIndexOf('\n') + 1;
    }
    const quoted = /^["“”„]./s.test(token);
    const parts = /^['/]/.test(token) ? [] : quoted ? [token[0], token.at(-1)!] : [token];
    parts.forEach((part, last) => {
      const kind = KINDS.find(({ pattern }) => pattern.test(part));
      const column = index + last * (token.length - 1) - lineStart + 1;
      const end = { line, column: column + part.length };
      if (kind) found.push({ kind, start: { line, column }, end, text: kind.plain });
    });
  }
  return found;
}

function describe(found: readonly Lookalike[]): Omit<Diagnostic, 'severity'> {
  const { start } = found[0];
  const others = new Set(found.map((each) => each.start.line)).size - 1;
  const where = others ? `this line and ${others} more have` : 'this line has';
  const list = (key: 'name' | 'fix'): string => [...new Set(found.map(({ kind }) => kind[key]))].join(' and ');
  return {
    ...start,
    end: found.findLast((each) => each.start.line === start.line)!.end,
    fixIts: found.map(({ start, end, text }) => ({ start, end, text })),
    message: `${where} ${list('name')}, which code cannot use`,
    hint: `They come with text pasted or saved from elsewhere. Replace them with ${list('fix')}.`,
  };
}

/** For each file, puts one message that names and fixes its look-alikes in place of the confusion that they cause. */
export function explainLookalikes(
  diagnostics: readonly Diagnostic[],
  linesOf: (file: string) => readonly string[],
): readonly Diagnostic[] {
  for (const file of new Set(diagnostics.flatMap(({ file }) => file ?? []))) {
    const found = findLookalikes(linesOf(file).join('\n'));
    const lines = new Set(found.map(({ start }) => start.line));
    // Clang reads odd spaces as spaces, so its other messages about a file with only those are sound.
    const harmless = /\.[ch]$/i.test(file) && found.every(({ text }) => text === ' ');
    const caused = (diagnostic: Diagnostic): boolean =>
      diagnostic.file === file && (!harmless || /Unicode|<U\+/.test(diagnostic.message));
    const first = diagnostics.find((diagnostic) => caused(diagnostic) && lines.has(diagnostic.line!));
    if (!first) continue;
    const fails = diagnostics.some((diagnostic) => caused(diagnostic) && diagnostic.severity === 'error');
    const explanation: Diagnostic = { ...describe(found), file, severity: fails ? 'error' : 'warning' };
    diagnostics = diagnostics.flatMap((each) => (each === first ? explanation : caused(each) ? [] : each));
  }
  return diagnostics;
}
