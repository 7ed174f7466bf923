// Macros and repeats, which work on text: `\name` in the body is replaced before the statement is read.

import type { Assembly, Directive } from '../assembly.ts';
import type { Cursor } from '../cursor.ts';
import { AssemblyError } from '../error.ts';
import { parseNumber } from '../expression.ts';
import { tooMuchExpansion } from '../input.ts';
import { splitStatements, type Statement } from '../statements.ts';

interface Parameter {
  readonly name: string;
  readonly fallback: string;
  readonly required: boolean;
  /** It takes the rest of the line, commas and all. */
  readonly variadic: boolean;
}

export interface Macro {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly body: readonly Statement[];
}

const MAX_GROWTH = 1_000_000;

/** An argument ends at a comma, or at a space that is neither in brackets nor beside an operator. */
function readArgument(cursor: Cursor): string {
  const quoted = cursor.match(/"((?:[^"\\]|\\.|"")*)"/y);
  if (quoted) return quoted[1].replace(/\\.|""/g, (pair) => (pair === '""' ? '"' : pair));
  let argument = '';
  for (let depth = 0, piece; (piece = cursor.match(/"(?:[^"\\]|\\.)*"|'\\?.'?|[\w.$]+|[^,]/y)?.[0]);) {
    argument += piece;
    if (piece === '(' || piece === '[') depth++;
    else if (piece === ')' || piece === ']') depth--;
    const end = cursor.position;
    if (cursor.mark() === end || cursor.done || cursor.peek() === ',') continue;
    if (/[-+*/%<>|&^~!=(]$/.test(piece) || /[-+*/%<>|&^=)]/.test(cursor.peek())) continue;
    if (depth <= 0) break;
    argument += ' ';
  }
  return argument;
}

function substitute(
  body: readonly Statement[],
  values: ReadonlyMap<string, string>,
  caller: Statement | null,
): Statement[] {
  let growth = 0;
  const replace = (whole: string, name: string): string => {
    const value = name === '()' ? '' : (values.get(name) ?? whole);
    if ((growth += value.length) > MAX_GROWTH) throw tooMuchExpansion();
    return value;
  };
  const statements: Statement[] = [];
  for (const { text: before, file, line, column } of body) {
    const text = before.includes('\\') ? before.replace(/\\(\(\)|@|[\w.$]+)/g, replace) : before;
    // An argument may bring separators or comments with it.
    const parts = text !== before && /[;@/]/.test(text) ? splitStatements(text, file) : [{ text }];
    for (const part of parts)
      statements.push({ text: part.text, file, line, column: text === before ? column : 0, caller });
  }
  return statements;
}

function readArguments({ name, parameters }: Macro, cursor: Cursor): Map<string, string> {
  const values = new Map<string, string>();
  for (let next = 0; !cursor.done; cursor.eat(',')) {
    const at = cursor.mark();
    const keyword = cursor.match(/([A-Za-z_][\w.$]*)\s*=(?!=)/y)?.[1];
    const parameter = keyword ? parameters.find((known) => known.name === keyword) : parameters.at(next++);
    if (!parameter) {
      const fault = keyword ? `has no parameter '${keyword}'` : `takes no more than ${parameters.length} arguments`;
      throw new AssemblyError(`the macro '${name}' ${fault}`, at);
    }
    values.set(parameter.name, parameter.variadic ? cursor.rest() : readArgument(cursor));
  }
  for (const parameter of parameters) {
    if (values.get(parameter.name)) continue;
    if (parameter.required) throw new AssemblyError(`the macro '${name}' needs a value for '${parameter.name}'`);
    values.set(parameter.name, parameter.fallback);
  }
  return values;
}

export function callMacro(macro: Macro, cursor: Cursor, assembly: Assembly): void {
  const values = readArguments(macro, cursor).set('@', String(assembly.macroCalls++));
  const statements = substitute(macro.body, values, assembly.statement);
  assembly.input.push('macro', () => statements);
}

const defineMacro: Directive = (cursor, { input, macros }) => {
  const body = input.readBlock('endm');
  const name = cursor.name("the macro's name");
  const parameters: Parameter[] = [];
  for (cursor.eat(','); !cursor.done; cursor.eat(',')) {
    if (parameters.length >= 100) throw new AssemblyError('a macro can have at most 100 parameters');
    const parameter = cursor.name("a parameter's name");
    const kind = cursor.eat(':') ? (cursor.match(/req\b|vararg\b/y)?.[0] ?? cursor.expected('req or vararg')) : '';
    const fallback = cursor.eat('=') ? readArgument(cursor) : '';
    parameters.push({ name: parameter, fallback, required: kind === 'req', variadic: kind === 'vararg' });
  }
  if (macros.has(name.toLowerCase())) throw new AssemblyError(`the macro '${name}' is already defined`);
  macros.set(name.toLowerCase(), { name, parameters, body });
};

function forEach(readValues: (cursor: Cursor) => string[]): Directive {
  return (cursor, { input, statement }) => {
    const body = input.readBlock('endr');
    const name = cursor.name();
    cursor.eat(',');
    const values = readValues(cursor);
    const round = (i: number): Statement[] => substitute(body, new Map([[name, values[i] ?? '']]), statement.caller);
    input.push('repeat', round, Math.max(values.length, 1));
  };
}

function stray(name: string, opener: string): Directive {
  return () => {
    throw new AssemblyError(`${name} has no ${opener} before it`);
  };
}

export const MACRO_DIRECTIVES: Readonly<Record<string, Directive>> = {
  '.macro': defineMacro,
  '.endm': stray('.endm', '.macro'),
  '.purgem': (cursor, { macros }) => void macros.delete(cursor.name().toLowerCase()),
  '.exitm': (_, { input, conditions }) => {
    const depth = input.leaveMacro();
    while ((conditions.at(-1)?.depth ?? 0) > depth) conditions.pop();
  },
  '.rept': (cursor, assembly) => {
    const body = assembly.input.readBlock('endr');
    assembly.input.push('repeat', () => body, parseNumber(cursor, assembly, 0));
  },
  '.irp': forEach((cursor) => {
    const values: string[] = [];
    for (; !cursor.done; cursor.eat(',')) values.push(readArgument(cursor));
    return values;
  }),
  '.irpc': forEach((cursor) => [...readArgument(cursor)]),
  '.endr': stray('.endr', '.rept or .irp'),
};
