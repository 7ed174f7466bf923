// The changes to files that a step's solution makes, written as a diff of one stretch of lines.
import { FormatError } from '../formats/format-error.ts';
import type { Files } from '../formats/project/project.ts';
import { decodeText } from '../toolchain/source-text.ts';

export interface Edit {
  readonly path: string;
  /** Empty for a new file. */
  readonly before: string;
  readonly after: string;
}

export function parseEdit(path: string, lines: readonly string[]): Edit {
  const without = (mark: string): string =>
    lines.flatMap((line) => (line.startsWith(mark) ? [] : `${line.slice(1)}\n`)).join('');
  if (path === '') throw new FormatError('a diff must name its file, as in ```diff main.c');
  return { path, before: without('+'), after: without('-') };
}

export function applyEdit(files: Files, { path, before, after }: Edit): Files {
  const text = before === '' ? '' : decodeText(files.get(path) ?? new Uint8Array());
  if (!text.includes(before)) throw new FormatError(`${path} does not have these lines:\n${before}`);
  return new Map(files).set(path, new TextEncoder().encode(text.replace(before, () => after)));
}
