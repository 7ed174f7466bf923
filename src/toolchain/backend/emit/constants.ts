// The initial values of variables, as data directives.
import type { MetadataNode } from '../ir/metadata.ts';
import type { Module, Operand } from '../ir/module.ts';
import { memberOffset, memberType, sizeOf, type Type } from '../ir/types.ts';
import { refuse } from '../refuse.ts';
import { addressLabel, quoteBytes, symbolName, withOffset } from '../symbols.ts';

const DIRECTIVES: Readonly<Record<number, string>> = { 1: '.byte', 2: '.hword', 4: '.word', 8: '.quad' };
const NUMBERS_PER_LINE = 12;

export function isAllZero(operand: Operand): boolean {
  if (operand.kind === 'aggregate') return operand.members.every(isAllZero);
  if (operand.kind === 'string') return !/[^\0]/.test(operand.bytes);
  return operand.kind === 'zero' || (operand.kind === 'number' && operand.value === 0n);
}

/** A scalar, as the assembler or linker can work it out. */
export function expressionOf(module: Module, operand: Operand, where?: MetadataNode): string {
  if (operand.kind === 'zero') return '0';
  if (operand.kind === 'number') return String(operand.value);
  if (operand.kind === 'global') return symbolName(module, operand.name);
  if (operand.kind === 'blockaddress') return addressLabel(operand.owner, operand.label);
  if (operand.kind === 'expression') {
    const { opcode, operands, objectType } = operand.instruction;
    const [first, second] = operands.map((each) => expressionOf(module, each, where));
    if (opcode === 'add' || opcode === 'sub') return `(${first} ${opcode === 'add' ? '+' : '-'} ${second})`;
    if (['ptrtoint', 'ptrtoaddr', 'inttoptr', 'bitcast', 'trunc'].includes(opcode)) return first;
    if (opcode === 'getelementptr') {
      let [type, offset]: [Type, number] = [{ kind: 'array', count: 0, element: objectType! }, 0];
      for (const index of operands.slice(1).map((each) => Number(expressionOf(module, each, where)))) {
        [type, offset] = [memberType(type, index), offset + memberOffset(type, index)];
      }
      if (!Number.isNaN(offset)) return withOffset(first, offset | 0);
    }
  }
  return refuse('this initial value cannot be worked out before the program runs', where);
}

export function writeConstant(module: Module, whole: Operand, where: MetadataNode | undefined): string[] {
  const lines: string[] = [];
  let [written, lastDirective, onLine] = [0, '', 0];
  const padTo = (offset: number): void => {
    if (offset <= written) return;
    lines.push(`\t.space\t${offset - written}`);
    [written, lastDirective] = [offset, ''];
  };
  const put = (offset: number, size: number, directive: string, text: string, mayShareLine = false): void => {
    padTo(offset);
    if (mayShareLine && directive === lastDirective && ++onLine < NUMBERS_PER_LINE)
      lines[lines.length - 1] += `, ${text}`;
    else {
      lines.push(`\t${directive}\t${text}`);
      onLine = 0;
    }
    [written, lastDirective] = [offset + size, mayShareLine ? directive : ''];
  };
  const write = (operand: Operand, offset: number): void => {
    const { type } = operand;
    const size = sizeOf(type);
    if (operand.kind === 'zero') return;
    if (operand.kind === 'aggregate')
      operand.members.forEach((member, at) => write(member, offset + memberOffset(type, at)));
    else if (operand.kind === 'string') {
      const text = operand.bytes.replace(/\0+$/, '');
      const isTerminated = text.length < size;
      if (text) put(offset, text.length + Number(isTerminated), isTerminated ? '.asciz' : '.ascii', quoteBytes(text));
    } else if (operand.kind === 'number') {
      const bits = BigInt.asUintN('bits' in type ? type.bits : 0, operand.value);
      const step = Math.min(size, 8);
      for (let at = 0; at < size; at += step) {
        const piece = BigInt.asUintN(8 * step, bits >> BigInt(8 * at));
        put(offset + at, step, DIRECTIVES[step], piece > 0xffffn ? `0x${piece.toString(16)}` : String(piece), true);
      }
    } else put(offset, Math.min(size, 4), DIRECTIVES[Math.min(size, 4)], expressionOf(module, operand, where));
  };
  if (!isAllZero(whole)) write(whole, 0);
  padTo(sizeOf(whole.type));
  return lines;
}
