// What a project is, wherever it is kept, and the limits that every way of opening one enforces.
import { z } from 'zod/mini';
import { boardSchema, EMPTY_BOARD } from '../board.ts';
import { FormatError } from '../format-error.ts';

export const MAX_PROJECT_FILES = 1000;
export const MAX_PROJECT_BYTES = 32 * 1024 * 1024;

const step = z.int().check(z.gte(0), z.lte(999));

export const settingsSchema = z.object({
  name: z.string().check(z.maxLength(200)),
  board: z._default(boardSchema, EMPTY_BOARD),
  /** The lesson that the project belongs to, the step in hand, and the steps that have been passed. */
  lesson: z.optional(z.object({ id: z.string().check(z.maxLength(100)), step, done: z.array(step) })),
});

/** By path from the project's top folder, as in `src/main.c`. A file that changes gets a new array. */
export type Files = ReadonlyMap<string, Uint8Array>;

export interface Project extends Readonly<z.infer<typeof settingsSchema>> {
  readonly files: Files;
}

export function checkSize(files: number, bytes: number): void {
  if (files > MAX_PROJECT_FILES) throw new FormatError('it has more than 1,000 files, which is the limit');
  if (bytes > MAX_PROJECT_BYTES) throw new FormatError('it holds more than 32 MB, which is the limit');
}

/** Refuses a path that leads out of the project, holds a control character, or is both a file and a folder. */
export function checkPaths(paths: readonly string[]): void {
  const all = new Set(paths);
  if (all.size < paths.length) throw new FormatError('it has two files with one name');
  for (const path of paths) {
    const parts = path.split('/');
    const unsound = path.length > 1000 || /\p{Cc}/u.test(path) || parts.some((part) => /^\.{0,2}$/.test(part));
    if (unsound || parts.some((_, n) => all.has(parts.slice(0, n).join('/'))))
      throw new FormatError(`a file in it cannot be called ${JSON.stringify(path.slice(0, 80))}`);
  }
}

/** Reads JSON that must fit `schema`. */
export function parseJson<Schema extends z.ZodMiniType>(schema: Schema, text: string, what: string): z.infer<Schema> {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw new FormatError(`${what} is damaged: it is not JSON`);
  }
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  throw new FormatError(`${what} is damaged: ${result.error.issues[0].path.join('.') || 'its content'} is not valid`);
}

export function newerVersion(version: number): FormatError {
  return new FormatError(`it was made by a newer Picopoke (format ${version}), so update this one or use a newer site`);
}
