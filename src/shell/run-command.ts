import { baseName, withEnding } from '../toolchain/paths.ts';

const SOURCE = /\.(c|s)$/i;

/** A word as it must be typed for the shell to leave it whole. */
export function quoteWord(word: string): string {
  return /^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/**
 * The line that builds and runs a project's sources, given their paths from the project's top folder.
 * The program is named after the first of them.
 */
export function runCommand(paths: readonly string[]): string {
  const sources = paths.filter((path) => SOURCE.test(path));
  const program = withEnding(baseName(sources[0] ?? 'main.c'), '');
  return `gcc ${[...sources, '-o', program].map(quoteWord).join(' ')} && ${quoteWord(`./${program}`)}`;
}
