// Directives that define symbols and describe them.

import { STB, STT, STV } from '../../../formats/elf/types.ts';
import type { Assembly, Directive } from '../assembly.ts';
import type { Cursor } from '../cursor.ts';
import { combine, evaluate, type Expression, isConstant, requireConstant } from '../evaluate.ts';
import { parseExpression, parseNumber } from '../expression.ts';
import { AsmSymbol } from '../symbols.ts';
import { moveTo, named, parseAlignment } from './data.ts';
import { usualSection } from './sections.ts';

const TYPES = new Map<string, number>(
  Object.entries({ function: STT.FUNC, func: STT.FUNC, object: STT.OBJECT, common: STT.OBJECT, notype: STT.NOTYPE }),
);

/** Folded as far as can be, so that a symbol that is set again and again does not grow a long chain. */
function simplify(expression: Expression): Expression {
  const value = evaluate(expression);
  if (value?.plus && !value.minus && !(expression instanceof AsmSymbol)) return combine('+', value.plus, value.addend);
  return isConstant(value) ? value.addend : expression;
}

export function assign(name: string, cursor: Cursor, assembly: Assembly): void {
  if (name === '.') return moveTo(cursor, assembly);
  const expression = simplify(parseExpression(cursor, assembly));
  assembly.symbols.redefine(name, assembly.statement).expression = expression;
}

/** Once every label is known, makes labels and numbers of the symbols that stand for them. */
export function settleAliases(assembly: Assembly): void {
  for (const symbol of assembly.symbols.named.values()) {
    if (symbol.expression === null || typeof symbol.expression === 'bigint') continue;
    try {
      const value = evaluate(symbol);
      const target = value && !value.minus ? value.plus : null;
      if (value && target?.section) {
        symbol.expression = null;
        symbol.section = target.section;
        symbol.offset = target.offset + Number(value.addend);
        symbol.type ||= target.type;
        symbol.size ||= target.size;
      } else if (isConstant(value)) symbol.expression = value.addend;
    } catch (error) {
      assembly.statement = symbol.definition ?? assembly.statement;
      assembly.report(error);
    }
  }
}

function nameAndComma(cursor: Cursor): string {
  const name = cursor.name();
  cursor.expect(',');
  return name;
}

function mark(change: (symbol: AsmSymbol) => void): Directive {
  return (cursor, { symbols }) => {
    do change(symbols.get(cursor.name()));
    while (cursor.eat(','));
  };
}

function common(local: boolean): Directive {
  return (cursor, assembly) => {
    const name = nameAndComma(cursor);
    const size = parseNumber(cursor, assembly, 0, 2 ** 30);
    const natural = size >= 8 ? 8 : size >= 4 ? 4 : size >= 2 ? 2 : 1;
    const alignment = cursor.eat(',') ? parseAlignment(cursor, assembly) : natural;
    const known = assembly.symbols.get(name);
    const symbol = known.commonAlignment && !local ? known : assembly.symbols.fresh(name, assembly.statement);
    symbol.type = STT.OBJECT;
    symbol.size = Math.max(symbol.size, size);
    if (!local && symbol.binding !== STB.LOCAL) return void (symbol.commonAlignment = alignment);
    const bss = usualSection('.bss', assembly);
    bss.pad(alignment);
    symbol.section = bss;
    symbol.offset = bss.size;
    bss.fill(size);
  };
}

export const SYMBOL_DIRECTIVES: Readonly<Record<string, Directive>> = {
  ...named('.set .equ', (cursor, assembly) => assign(nameAndComma(cursor), cursor, assembly)),
  ...named('.equiv .eqv', (cursor, assembly) => {
    const name = nameAndComma(cursor);
    const expression = simplify(parseExpression(cursor, assembly));
    assembly.symbols.fresh(name, assembly.statement).expression = expression;
  }),
  '.thumb_set': (cursor, assembly) => {
    const name = nameAndComma(cursor);
    assign(name, cursor, assembly);
    assembly.symbols.get(name).type = STT.FUNC;
  },
  ...named(
    '.global .globl',
    mark((symbol) => (symbol.binding = symbol.binding === STB.WEAK ? STB.WEAK : STB.GLOBAL)),
  ),
  '.weak': mark((symbol) => (symbol.binding = STB.WEAK)),
  '.local': mark((symbol) => (symbol.binding = STB.LOCAL)),
  '.extern': mark(() => undefined),
  '.hidden': mark((symbol) => (symbol.visibility = STV.HIDDEN)),
  '.internal': mark((symbol) => (symbol.visibility = STV.INTERNAL)),
  '.protected': mark((symbol) => (symbol.visibility = STV.PROTECTED)),
  '.type': (cursor, { symbols }) => {
    const symbol = symbols.get(cursor.name());
    cursor.eat(',');
    const at = cursor.mark();
    if (!cursor.eat('%')) cursor.eat('#');
    const type = cursor.done ? '' : cursor.name().toLowerCase().replace('stt_', '');
    symbol.type = TYPES.get(type) ?? cursor.expected('%function or %object', at);
  },
  '.size': (cursor, assembly) => {
    const symbol = assembly.symbols.get(nameAndComma(cursor));
    const at = cursor.mark();
    const size = simplify(parseExpression(cursor, assembly));
    if (typeof size === 'bigint') symbol.size = Number(size);
    else assembly.defer(() => (symbol.size = Number(requireConstant(size, at))));
  },
  '.comm': common(false),
  '.lcomm': common(true),
};
