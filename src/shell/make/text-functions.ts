// The functions that only turn text into other text.
import { ending, withEnding } from '../../toolchain/paths.ts';
import { MakeError } from './error.ts';
import { folderPart, stemOf, strip, substitute, words } from './text.ts';

function each(text: string, change: (word: string, index: number) => string): string {
  return words(text).map(change).join(' ');
}

function filter(patterns: string, text: string, keep: boolean): string {
  const all = words(patterns);
  const [exact, wild] = [new Set(all), all.filter((pattern) => pattern.includes('%'))];
  const matches = (word: string): boolean => exact.has(word) || wild.some((pattern) => stemOf(pattern, word) !== null);
  return words(text)
    .filter((word) => matches(word) === keep)
    .join(' ');
}

function position(text: string, name: string, least: number): number {
  const value = /^\s*\d+\s*$/.test(text) ? Number(text) : -1;
  if (value < least) throw new MakeError(`'${name}' counts words from 1, and cannot take '${text}'`);
  return value;
}

function join(first: string, second: string): string {
  const [a, b] = [words(first), words(second)];
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) => (a[i] ?? '') + (b[i] ?? '')).join(' ');
}

/** Each takes as many arguments as it has parameters. */
export const TEXT_FUNCTIONS = new Map<string, (...args: string[]) => string>(
  Object.entries({
    subst: (from: string, to: string, text: string) => (from ? text.replaceAll(from, () => to) : text + to),
    patsubst: substitute,
    strip,
    findstring: (part: string, text: string) => (text.includes(part) ? part : ''),
    filter: (patterns: string, text: string) => filter(patterns, text, true),
    'filter-out': (patterns: string, text: string) => filter(patterns, text, false),
    sort: (text: string) => [...new Set(words(text))].sort().join(' '),
    word: (n: string, text: string) => words(text)[position(n, 'word', 1) - 1] ?? '',
    wordlist: (first: string, last: string, text: string) =>
      words(text)
        .slice(position(first, 'wordlist', 1) - 1, position(last, 'wordlist', 0))
        .join(' '),
    words: (text: string) => String(words(text).length),
    firstword: (text: string) => words(text).at(0) ?? '',
    lastword: (text: string) => words(text).at(-1) ?? '',
    dir: (text: string) => each(text, (word) => folderPart(word) || './'),
    notdir: (text: string) => each(text, (word) => word.slice(folderPart(word).length)),
    suffix: (text: string) => strip(each(text, ending)),
    basename: (text: string) => each(text, (word) => withEnding(word, '')),
    addprefix: (prefix: string, text: string) => each(text, (word) => prefix + word),
    addsuffix: (suffix: string, text: string) => each(text, (word) => word + suffix),
    join,
  }),
);
