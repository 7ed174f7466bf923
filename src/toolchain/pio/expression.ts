// Expressions, in 32 bits. They are worked out late, because a name may be used above its definition.

import { type Line, PioError, type Token } from './tokens.ts';

export type Resolve = (name: Token) => number;

export interface Expression {
  readonly token: Token;
  readonly evaluate: (resolve: Resolve) => number;
}

/** Long chains and deep nesting would both overflow the stack. */
const MAX_TERMS = 100;
const SUM = 2;

/** pioasm's order, which is not C's: shifts bind least, and the bitwise operators most. */
const OPERATORS = new Map<string, readonly [precedence: number, apply: (a: number, b: number) => number]>([
  ['<<', [1, (a, b) => a << b]],
  ['>>', [1, (a, b) => a >> b]],
  ['+', [SUM, (a, b) => a + b]],
  ['-', [SUM, (a, b) => a - b]],
  ['*', [3, Math.imul]],
  ['/', [3, (a, b) => a / b]],
  ['&', [4, (a, b) => a & b]],
  ['|', [4, (a, b) => a | b]],
  ['^', [4, (a, b) => a ^ b]],
]);

function reverseBits(value: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 32; bit++) reversed = (reversed << 1) | ((value >>> bit) & 1);
  return reversed;
}

function numberOf(token: Token): number {
  const value = /^(\d+|0x[\da-f]+|0b[01]+)$/i.test(token.text) ? Number(token.text) : NaN;
  if (value < 2 ** 32) return value | 0;
  throw new PioError(`'${token.text.slice(0, 40)}' is not a whole number of at most 32 bits`, token);
}

export function parseExpression(line: Line): Expression {
  let terms = 0;
  const term = (): Expression['evaluate'] => {
    const token = line.peek();
    if (++terms > MAX_TERMS) throw new PioError('this expression is too long', token);
    const prefix = line.eat('(', '-', '::');
    if (prefix) {
      const inner = above(prefix === '-' ? SUM : 0);
      if (prefix === '(') line.oneOf([')']);
      if (prefix === '::') return (resolve) => reverseBits(inner(resolve));
      return prefix === '-' ? (resolve) => -inner(resolve) | 0 : inner;
    }
    const word = line.eat('zero', 'one');
    if (word) return () => Number(word === 'one');
    if (token.kind !== 'number') {
      line.name('a number or a name');
      return (resolve) => resolve(token);
    }
    const value = numberOf(line.take());
    return () => value;
  };
  const above = (floor: number): Expression['evaluate'] => {
    let result = term();
    for (let operator; (operator = OPERATORS.get(line.peek().text)) && operator[0] > floor;) {
      const [token, left, right, apply] = [line.take(), result, above(operator[0]), operator[1]];
      result = (resolve) => {
        const value = apply(left(resolve), right(resolve));
        if (!Number.isFinite(value)) throw new PioError('division by zero', token);
        return value | 0;
      };
    }
    return result;
  };
  return { token: line.peek(), evaluate: above(0) };
}

export function inRange(
  { token, evaluate }: Expression,
  resolve: Resolve,
  what: string,
  min: number,
  max: number,
  hint?: string,
): number {
  const value = evaluate(resolve);
  if (value >= min && value <= max) return value;
  throw new PioError(`${what} must be ${min === max ? min : `from ${min} to ${max}`}, not ${value}`, token, hint);
}
