// What the Tab key offers: commands, files, or what a command says its arguments can be.
import { resolvePath } from '../../toolchain/paths.ts';
import { RUN_FILE } from '../bash/rewrite.ts';
import type { Command } from '../command.ts';
import type { ShellFiles } from '../files.ts';
import { HOME } from '../types.ts';

const BUILT_INS = ['cd', 'exit', 'export', 'read', 'set', 'source', 'test', 'type', 'unset'];
/** A word, in which a backslash keeps the next character. */
const WORDS = /(?:\\.|[^\s\\<>])+/g;

export interface Completion {
  /** The text before the cursor, made as long as is certain. */
  readonly text: string;
  /** What could follow, when there is more than one choice. */
  readonly choices: readonly string[];
}

export interface Surroundings {
  readonly files: ShellFiles;
  readonly cwd: string;
  readonly commands: readonly Command[];
}

async function paths(word: string, { files, cwd }: Surroundings): Promise<string[]> {
  const folder = word.slice(0, word.lastIndexOf('/') + 1);
  const entries = await files.readdirWithFileTypes(resolvePath(cwd, folder.replace(/^~/, HOME))).catch(() => []);
  return entries
    .filter(({ name }) => !name.startsWith('.') || word.startsWith('.', folder.length))
    .map(({ name, isDirectory }) => folder + name + (isDirectory ? '/' : ''));
}

async function candidates(word: string, [name, ...earlier]: string[], around: Surroundings): Promise<string[]> {
  if (name === undefined && !word.includes('/')) {
    return [...BUILT_INS, ...(await around.files.readdir('/usr/bin')).filter((other) => other !== RUN_FILE)];
  }
  const offered = around.commands.find(({ names }) => names.includes(name))?.complete?.(word, earlier);
  if (offered) return [...offered];
  const found = await paths(word, around);
  if (name === 'cd') return found.filter((path) => path.endsWith('/'));
  if (name !== undefined) return found;
  const modeOf = async (path: string): Promise<number> =>
    (await around.files.stat(resolvePath(around.cwd, path)).catch(() => null))?.mode ?? 0;
  const modes = await Promise.all(found.map(modeOf));
  return found.filter((path, index) => modes[index] & 0o111 || path.endsWith('.uf2'));
}

function commonStart(words: readonly string[]): string {
  const [first, last] = [words[0], words.at(-1)!];
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, length);
}

export async function complete(text: string, around: Surroundings): Promise<Completion> {
  const current = text.split(/(?<!\\)[;|&(]/).at(-1)!;
  const words: string[] = current.match(WORDS) ?? [];
  const typed = words.length > 0 && current.endsWith(words.at(-1)!) ? words.pop()! : '';
  const word = typed.replace(/\\(.)/g, '$1');
  const all = [...new Set(await candidates(word, words, around))].sort();
  const exact = all.filter((choice) => choice.startsWith(word));
  const matches = exact.length ? exact : all.filter((choice) => choice.toLowerCase().startsWith(word.toLowerCase()));
  if (matches.length === 0 || commonStart(matches).length < word.length) return { text, choices: matches };
  const certain = commonStart(matches).replace(/[\s\\'"`$&|;()<>*?[\]#]/g, '\\$&');
  const finished = matches.length === 1 && !/[/.]$/.test(certain);
  return {
    text: text.slice(0, text.length - typed.length) + certain + (finished ? ' ' : ''),
    choices: matches.length > 1 ? matches.map((choice) => choice.slice(word.lastIndexOf('/') + 1)) : [],
  };
}

/** Words in as many columns as fit. */
export function inColumns(words: readonly string[], columns: number): string {
  const width = words.reduce((widest, { length }) => Math.max(widest, length), 0) + 2;
  const across = Math.max(1, Math.floor(columns / width));
  const endsRow = (index: number): boolean => index % across === across - 1 || index === words.length - 1;
  return words.map((word, index) => (endsRow(index) ? `${word}\n` : word.padEnd(width))).join('');
}
