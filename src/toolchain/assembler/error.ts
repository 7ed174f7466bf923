import type { Diagnostic } from '../diagnostic.ts';
import type { Statement } from './statements.ts';

/** A fault in the statement being assembled. `at` is an index into its text. */
export class AssemblyError extends Error {
  constructor(
    message: string,
    readonly at?: number,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** One after which reading on would be pointless or endless. */
export class FatalAssemblyError extends AssemblyError {}

const MAX_CALLER_NOTES = 3;

function placeOf({ text, file, line, column }: Statement, at = text.search(/\S/)): Partial<Diagnostic> {
  return column ? { file, line, column: column + Math.max(at, 0) } : { file, line };
}

/** The message, and a note for the macro calls that led to it. */
export function diagnose(severity: 'error' | 'warning', error: AssemblyError, statement: Statement): Diagnostic[] {
  const { message, at, hint } = error;
  const callers: Statement[] = [];
  for (let { caller } = statement; caller; caller = caller.caller) callers.push(caller);
  return [
    { severity, message, ...placeOf(statement, at), ...(hint ? { hint } : {}) },
    ...callers
      .slice(-MAX_CALLER_NOTES)
      .map((caller): Diagnostic => ({ severity: 'note', message: 'in the macro used here', ...placeOf(caller) })),
  ];
}
