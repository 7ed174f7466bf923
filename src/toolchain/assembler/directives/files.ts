// Directives that read other files, end this one, or speak to the user.

import { decodeSource } from '../../source-text.ts';
import type { Assembly, Directive } from '../assembly.ts';
import type { Cursor } from '../cursor.ts';
import { AssemblyError } from '../error.ts';
import { parseNumber } from '../expression.ts';
import { splitStatements } from '../statements.ts';

function readFile(cursor: Cursor, assembly: Assembly): { path: string; bytes: Uint8Array } {
  const at = cursor.mark();
  const path = cursor.string();
  const bytes = assembly.options.readInclude?.(path);
  if (!bytes) throw new AssemblyError(`cannot find the file '${path}'`, at);
  return { path, bytes };
}

export const FILE_DIRECTIVES: Readonly<Record<string, Directive>> = {
  '.include': (cursor, assembly) => {
    const { path, bytes } = readFile(cursor, assembly);
    assembly.reserve(bytes.length);
    assembly.input.push('file', () => splitStatements(decodeSource(bytes, path), path));
  },
  '.incbin': (cursor, assembly) => {
    const { bytes } = readFile(cursor, assembly);
    const skip = cursor.eat(',') ? parseNumber(cursor, assembly, 0, bytes.length) : 0;
    const count = cursor.eat(',') ? parseNumber(cursor, assembly, 0, bytes.length - skip) : bytes.length - skip;
    assembly.reserve(count);
    assembly.section.data().bytes(bytes.subarray(skip, skip + count));
  },
  '.end': (_, { input }) => input.stop(),
  '.err': () => {
    throw new AssemblyError('.err was reached');
  },
  '.error': (cursor) => {
    throw new AssemblyError(cursor.done ? '.error was reached' : cursor.string());
  },
  '.warning': (cursor, assembly) => assembly.warn(cursor.done ? '.warning was reached' : cursor.string()),
  '.print': (cursor, assembly) => assembly.warn(cursor.string()),
};
