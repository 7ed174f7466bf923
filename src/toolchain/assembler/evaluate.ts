// Works out expressions, in 64 bits as GNU as does.

import { AssemblyError } from './error.ts';
import { AsmSymbol } from './symbols.ts';

export type Expression = bigint | AsmSymbol | Operation;

export interface Operation {
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

/** `plus - minus + addend`: the most that a relocation can express. */
export interface Value {
  readonly plus: AsmSymbol | null;
  readonly minus: AsmSymbol | null;
  readonly addend: bigint;
}

const MAX_DEPTH = 1000;

function divisor(value: bigint): bigint {
  if (value === 0n) throw new AssemblyError('division by zero');
  return value;
}

const truth = (holds: boolean): bigint => (holds ? -1n : 0n);
const shiftCount = (value: bigint): bigint => (value < 0n || value > 64n ? 64n : value);

type Operator = readonly [precedence: number, apply: (a: bigint, b: bigint) => bigint];

/** Unlike C, the bitwise operators bind more tightly than + and -, and a true comparison gives -1. */
export const OPERATORS: Readonly<Record<string, Operator>> = {
  '*': [6, (a, b) => a * b],
  '/': [6, (a, b) => a / divisor(b)],
  '%': [6, (a, b) => a % divisor(b)],
  '<<': [6, (a, b) => a << shiftCount(b)],
  '>>': [6, (a, b) => BigInt.asUintN(64, a) >> shiftCount(b)],
  '|': [5, (a, b) => a | b],
  '&': [5, (a, b) => a & b],
  '^': [5, (a, b) => a ^ b],
  '!': [5, (a, b) => a | ~b],
  '+': [4, (a, b) => a + b],
  '-': [4, (a, b) => a - b],
  '==': [3, (a, b) => truth(a === b)],
  '!=': [3, (a, b) => truth(a !== b)],
  '<>': [3, (a, b) => truth(a !== b)],
  '<': [3, (a, b) => truth(a < b)],
  '>': [3, (a, b) => truth(a > b)],
  '<=': [3, (a, b) => truth(a <= b)],
  '>=': [3, (a, b) => truth(a >= b)],
  '&&': [2, (a, b) => (a && b ? 1n : 0n)],
  '||': [1, (a, b) => (a || b ? 1n : 0n)],
};

export function combine(operator: string, left: Expression, right: Expression): Expression {
  if (typeof left !== 'bigint' || typeof right !== 'bigint') return { operator, left, right };
  return BigInt.asIntN(64, OPERATORS[operator][1](left, right));
}

function add(a: Value, b: Value): Value | null {
  const plus = [a.plus, b.plus];
  const minus = [a.minus, b.minus];
  let addend = a.addend + b.addend;
  for (let i = 0; i < 4; i++) {
    const [p, m] = [plus[i & 1], minus[i >> 1]];
    if (!p || !m || (p !== m && (!p.section || p.section !== m.section))) continue;
    addend += BigInt(p.offset - m.offset);
    plus[i & 1] = minus[i >> 1] = null;
  }
  if ((plus[0] && plus[1]) || (minus[0] && minus[1])) return null;
  return { plus: plus[0] ?? plus[1], minus: minus[0] ?? minus[1], addend: BigInt.asIntN(64, addend) };
}

function operate(operator: string, a: Value, b: Value): Value | null {
  if (operator === '+') return add(a, b);
  const difference = add(a, { plus: b.minus, minus: b.plus, addend: -b.addend });
  if (operator === '-') return difference;
  const number = (x: bigint, y: bigint): Value => ({
    plus: null,
    minus: null,
    addend: combine(operator, x, y) as bigint,
  });
  if (isConstant(a) && isConstant(b)) return number(a.addend, b.addend);
  const compares = OPERATORS[operator][0] === OPERATORS['=='][0];
  return compares && isConstant(difference) ? number(difference.addend, 0n) : null;
}

function visit(expression: Expression, depth: number, known: Map<AsmSymbol, Value | null> | null): Value | null {
  if (typeof expression === 'bigint') return { plus: null, minus: null, addend: expression };
  if (depth > MAX_DEPTH) throw new AssemblyError('this expression depends on itself, or is nested too deeply');
  if (!(expression instanceof AsmSymbol)) {
    const left = visit(expression.left, depth + 1, known);
    const right = left && visit(expression.right, depth + 1, known);
    return left && right && operate(expression.operator, left, right);
  }
  if (expression.expression === null) return { plus: expression, minus: null, addend: 0n };
  // Symbols that each use the one before twice would otherwise take exponential time.
  known ??= new Map();
  let value = known.get(expression);
  if (value === undefined) known.set(expression, (value = visit(expression.expression, depth + 1, known)));
  return value;
}

/** Null if the symbols in it cannot be combined that way, at least with what is defined so far. */
export function evaluate(expression: Expression): Value | null {
  return visit(expression, 0, null);
}

export function isConstant(value: Value | null): value is Value & { plus: null; minus: null } {
  return value !== null && !value.plus && !value.minus;
}

export function constantOf(expression: Expression): bigint | null {
  if (typeof expression === 'bigint') return expression;
  const value = evaluate(expression);
  return isConstant(value) ? value.addend : null;
}

/** The first symbol in the expression that has no value. */
export function findUndefined(expression: Expression): AsmSymbol | null {
  const waiting = new Set([expression]);
  for (const part of waiting) {
    if (typeof part === 'bigint') continue;
    if (!(part instanceof AsmSymbol)) waiting.add(part.left).add(part.right);
    else if (part.expression !== null) waiting.add(part.expression);
    else if (!part.defined) return part;
  }
  return null;
}

export function requireConstant(expression: Expression, at?: number, hint?: string): bigint {
  const value = constantOf(expression);
  if (value !== null) return value;
  const missing = findUndefined(expression);
  if (missing) throw new AssemblyError(`'${missing.name}' is not defined, and a number is needed here`, at, hint);
  throw new AssemblyError('a number is needed here, and an address is not known until the program is linked', at, hint);
}
