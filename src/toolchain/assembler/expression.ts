// Parses expressions, folding what is already constant.

import type { Assembly } from './assembly.ts';
import { type Cursor, escapedByte, isDigit } from './cursor.ts';
import { AssemblyError } from './error.ts';
import { combine, type Expression, OPERATORS, requireConstant } from './evaluate.ts';

const MAX_NESTING = 200;
const OPERATOR = /<<|>>|[=!<>]=|<>|&&|\|\||[-+*/%|&^!<>]/y;
const CHARACTER = /'(?:\\(.)|(.))'?/y;
/** C's suffixes are allowed, since the same headers serve both languages. */
const NUMBER = /^(?:(0x[\da-f]+|0b[01]+|[1-9]\d*)|0([0-7]*))u?l{0,2}$/i;

function numberOrLabel(word: string, at: number, assembly: Assembly): Expression {
  if (/^(0|[1-9]\d{0,14})$/.test(word)) return BigInt(Number(word));
  if (/^\d+[fb]$/.test(word)) {
    const number = parseInt(word, 10);
    const symbol = word.endsWith('f') ? assembly.symbols.next(number) : assembly.symbols.previous(number);
    if (!symbol) throw new AssemblyError(`there is no label '${number}:' before this line`, at);
    return symbol;
  }
  const found = word.length < 100 ? NUMBER.exec(word) : null;
  if (!found) throw new AssemblyError(`'${word.slice(0, 40)}' is not a number`, at);
  const value = BigInt(found[1] ?? `0o0${found[2]}`);
  if (value >> 64n) throw new AssemblyError(`${word} does not fit in 64 bits`, at);
  return BigInt.asIntN(64, value);
}

function operand(cursor: Cursor, assembly: Assembly, depth: number): Expression {
  const at = cursor.mark();
  if (depth > MAX_NESTING) throw new AssemblyError('this expression is nested too deeply', at);
  const first = cursor.peek();
  if (isDigit(first)) return numberOrLabel(cursor.word(), at, assembly);
  if (cursor.eat('(')) {
    const inside = binary(cursor, assembly, 0, depth + 1);
    cursor.expect(')');
    return inside;
  }
  if (first !== '' && '+-~!'.includes(first)) {
    cursor.position++;
    const value = operand(cursor, assembly, depth + 1);
    if (first === '!') return combine('&', combine('==', value, 0n), 1n);
    return first === '~' ? combine('^', value, -1n) : combine(first, 0n, value);
  }
  const character = first === "'" && cursor.match(CHARACTER);
  if (character) return BigInt(character[1] ? escapedByte(character[1]) : character[2].charCodeAt(0));
  const name = cursor.name('a number or a label');
  if (name === '.') return assembly.here();
  const symbol = assembly.symbols.get(name);
  return typeof symbol.expression === 'bigint' ? symbol.expression : symbol;
}

function binary(cursor: Cursor, assembly: Assembly, above: number, depth: number): Expression {
  let left = operand(cursor, assembly, depth);
  while (!cursor.done && cursor.peek() !== ',') {
    const at = cursor.position;
    const operator = cursor.match(OPERATOR)?.[0];
    if (!operator || OPERATORS[operator][0] <= above) {
      cursor.position = at;
      break;
    }
    left = combine(operator, left, binary(cursor, assembly, OPERATORS[operator][0], depth + 1));
  }
  return left;
}

export function parseExpression(cursor: Cursor, assembly: Assembly): Expression {
  return binary(cursor, assembly, 0, 0);
}

/** An expression whose value must be known by this line. */
export function parseNumber(cursor: Cursor, assembly: Assembly, min = -Infinity, max = Infinity): number {
  const at = cursor.mark();
  const value = Number(requireConstant(parseExpression(cursor, assembly), at));
  if (value >= min && value <= max) return value;
  throw new AssemblyError(
    `${value} is out of range: it must be ${value < min ? `at least ${min}` : `at most ${max}`}`,
    at,
  );
}
