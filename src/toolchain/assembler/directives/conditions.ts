// .if and its kin.

import type { Assembly, Directive } from '../assembly.ts';
import type { Cursor } from '../cursor.ts';
import { AssemblyError } from '../error.ts';
import { parseNumber } from '../expression.ts';
import type { Statement } from '../statements.ts';

export interface Condition {
  readonly statement: Statement;
  /** How many files and macros were open, so that `.exitm` can close the conditions that it leaves. */
  readonly depth: number;
  active: boolean;
  /** No later branch may be taken. */
  settled: boolean;
  hadElse: boolean;
}

type Test = (cursor: Cursor, assembly: Assembly) => boolean;

function tryBranch(condition: Condition, test: Test, cursor: Cursor, assembly: Assembly): void {
  condition.active = false;
  if (condition.settled) return void cursor.rest();
  // If the test has an error, neither branch is assembled.
  condition.settled = true;
  condition.settled = condition.active = test(cursor, assembly);
}

function opening(test: Test): Directive {
  return (cursor, assembly) => {
    const { conditions, statement, input } = assembly;
    const settled = conditions.at(-1)?.active === false;
    const condition = { statement, depth: input.depth, active: false, settled, hadElse: false };
    conditions.push(condition);
    tryBranch(condition, test, cursor, assembly);
  };
}

function continuing(name: string, test: Test): Directive {
  return (cursor, assembly) => {
    const condition = assembly.conditions.at(-1);
    if (!condition) throw new AssemblyError(`${name} has no .if before it`);
    if (condition.hadElse) throw new AssemblyError(`${name} comes after this .if's .else`);
    condition.hadElse = name === '.else';
    tryBranch(condition, test, cursor, assembly);
  };
}

const number =
  (holds: (value: number) => boolean): Test =>
  (cursor, assembly) =>
    holds(parseNumber(cursor, assembly));
const not =
  (test: Test): Test =>
  (cursor, assembly) =>
    !test(cursor, assembly);
const nonZero = number((value) => value !== 0);
const defined: Test = (cursor, { symbols }) => symbols.named.get(cursor.name())?.defined ?? false;
const blank: Test = (cursor) => cursor.rest() === '';

const sameText: Test = (cursor) => {
  const first = cursor.match(/'[^']*'|"[^"]*"|[^,]*/y)?.[0].trim();
  cursor.expect(',');
  return first === cursor.rest();
};

const sameString: Test = (cursor) => {
  const first = cursor.string();
  cursor.expect(',');
  return first === cursor.string();
};

export const CONDITION_DIRECTIVES: Readonly<Record<string, Directive>> = {
  '.if': opening(nonZero),
  '.ifne': opening(nonZero),
  '.ifeq': opening(not(nonZero)),
  '.ifgt': opening(number((value) => value > 0)),
  '.ifge': opening(number((value) => value >= 0)),
  '.iflt': opening(number((value) => value < 0)),
  '.ifle': opening(number((value) => value <= 0)),
  '.ifdef': opening(defined),
  '.ifndef': opening(not(defined)),
  '.ifnotdef': opening(not(defined)),
  '.ifb': opening(blank),
  '.ifnb': opening(not(blank)),
  '.ifc': opening(sameText),
  '.ifnc': opening(not(sameText)),
  '.ifeqs': opening(sameString),
  '.ifnes': opening(not(sameString)),
  '.elseif': continuing('.elseif', nonZero),
  '.else': continuing('.else', () => true),
  '.endif': (_, { conditions }) => {
    if (!conditions.pop()) throw new AssemblyError('.endif has no .if before it');
  },
};

export function checkConditionsClosed(assembly: Assembly): void {
  const open = assembly.conditions.at(-1);
  if (!open) return;
  assembly.statement = open.statement;
  assembly.report(new AssemblyError('this .if has no .endif'));
}
