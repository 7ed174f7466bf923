import { LR, PC, SP } from '../../isa/thumb.ts';
import type { Assembly } from './assembly.ts';
import type { Cursor } from './cursor.ts';
import { AssemblyError } from './error.ts';
import type { Expression } from './evaluate.ts';
import { parseExpression } from './expression.ts';

export interface Operands {
  /**
   * A letter for each operand, and the punctuation that matters: `r` a register, `i` a number or label, `l` a list,
   * `k` a keyword, `=` a constant for the literal pool. So `r0, [r1, #4]` is `r[ri]`.
   */
  shape: string;
  /** The expression's place here holds 0 until it is known. */
  readonly values: number[];
  /** Where each value is in the statement. */
  readonly places: number[];
  /** No instruction has more than one. */
  expression: Expression | null;
  expressionIndex: number;
}

const REGISTERS = new Map<string, number>([
  ...Array.from({ length: 16 }, (_, n): [string, number] => [`r${n}`, n]),
  ...Array.from({ length: 4 }, (_, n): [string, number] => [`a${n + 1}`, n]),
  ...Array.from({ length: 8 }, (_, n): [string, number] => [`v${n + 1}`, n + 4]),
  ...Object.entries({ sb: 9, sl: 10, fp: 11, ip: 12, sp: SP, lr: LR, pc: PC }),
]);

/** Leaves the cursor where it was if no register comes next. */
export function tryRegister(cursor: Cursor, { registerAliases }: Assembly): number | undefined {
  const start = cursor.mark();
  const name = cursor.word().toLowerCase();
  const register = REGISTERS.get(name) ?? registerAliases.get(name);
  if (register === undefined) cursor.position = start;
  return register;
}

export function parseRegister(cursor: Cursor, assembly: Assembly): number {
  return tryRegister(cursor, assembly) ?? cursor.expected('a register');
}

function parseList(cursor: Cursor, assembly: Assembly): number {
  let list = 0;
  do {
    const at = cursor.mark();
    const first = parseRegister(cursor, assembly);
    const last = cursor.eat('-') ? parseRegister(cursor, assembly) : first;
    if (last < first) throw new AssemblyError('a range of registers must run upwards', at);
    list |= (2 << last) - (1 << first);
  } while (cursor.eat(','));
  cursor.expect('}');
  return list;
}

/** `keywords` are the names, other than registers, that this instruction takes. */
export function parseOperands(cursor: Cursor, assembly: Assembly, keywords?: ReadonlyMap<string, number>): Operands {
  const operands: Operands = { shape: '', values: [], places: [], expression: null, expressionIndex: -1 };
  const add = (letter: string, value: number, at: number): void => {
    operands.shape += letter;
    operands.values.push(value);
    operands.places.push(at);
  };
  const simple = (): void => {
    const at = cursor.mark();
    const register = tryRegister(cursor, assembly);
    if (register !== undefined) return add('r', register, at);
    if (keywords && !/[#\d]/.test(cursor.peek())) {
      const value = keywords.get(cursor.word().toLowerCase());
      return add('k', value ?? cursor.expected(`one of ${[...keywords.keys()].join(', ')}`, at), at);
    }
    const shift = operands.shape.endsWith('rr') && cursor.match(/(lsl|lsr|asr|ror)\b(?=\s*[#\w])/iy);
    if (shift) {
      operands.shape += ` ${shift[1].toLowerCase()} `;
      return simple();
    }
    const literal = cursor.eat('=');
    if (!cursor.eat('#')) cursor.eat('$');
    operands.expression = parseExpression(cursor, assembly);
    operands.expressionIndex = operands.values.length;
    add(literal ? '=' : 'i', 0, at);
  };
  cursor.list(() => {
    const at = cursor.mark();
    if (cursor.eat('{')) add('l', parseList(cursor, assembly), at);
    else if (cursor.eat('[')) {
      operands.shape += '[';
      const baseAt = cursor.mark();
      add('r', parseRegister(cursor, assembly), baseAt);
      while (cursor.eat(',')) simple();
      cursor.expect(']');
      operands.shape += ']';
    } else simple();
    if (cursor.eat('!')) operands.shape += '!';
  });
  return operands;
}
