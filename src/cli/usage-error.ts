import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';

export const WRONG_CALL = 2;

/** A wrong call or an unreadable file. Its message is all that the user sees. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

function reasonFor(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

/** Refuses a file larger than `limit` before reading it. */
export function readUserFile(path: string, limit: number): Uint8Array {
  try {
    if (statSync(path).size > limit)
      throw new Error(`it is larger than the limit of ${limit >> 20 ? `${limit >> 20} MB` : `${limit} bytes`}`);
    return readFileSync(path);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${reasonFor(error)}`);
  }
}

export function writeUserFile(path: string, content: string | Uint8Array, { append = false } = {}): void {
  try {
    writeFileSync(path, content, { flag: append ? 'a' : 'w' });
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${reasonFor(error)}`);
  }
}
