// Thumb instructions as text, in the syntax that the assembler reads.

import { CONDITIONS, decodeThumb, isWide, SPECIAL_REGISTERS, THUMB, type ThumbInstruction } from './thumb.ts';

export interface Disassembly {
  /** In bytes. */
  readonly size: 2 | 4;
  /** `.inst.n` or `.inst.w` for an undefined instruction. */
  readonly mnemonic: string;
  readonly operands: string;
  /** Where a branch goes. */
  readonly target: number | null;
  /** The address that a load or an add makes from pc. */
  readonly literal: number | null;
}

const REGISTER_NAMES = [...Array.from({ length: 13 }, (_, n) => `r${n}`), 'sp', 'lr', 'pc'];
const FULL_SYSTEM = 15;

const hex = (value: number): string => `0x${value.toString(16)}`;

function operandText(name: string, instruction: ThumbInstruction): string {
  const { op, imm, cond, list } = instruction;
  switch (name) {
    case 'imm':
      // The number is a code for the debugger, such as 0xab for semihosting.
      return op === 'bkpt' ? hex(imm) : String(imm);
    case 'cond':
      return CONDITIONS[cond];
    case 'list':
      return `{${REGISTER_NAMES.filter((_, n) => list & (1 << n)).join(', ')}}`;
    case 'special':
      return Object.keys(SPECIAL_REGISTERS).find((special) => SPECIAL_REGISTERS[special] === imm) ?? `#${imm}`;
    case 'barrier':
      return imm === FULL_SYSTEM ? 'sy' : `#${imm}`;
    default:
      return REGISTER_NAMES[instruction[name as 'rd' | 'rn' | 'rm']];
  }
}

function syntaxOf({ op, rd, rm, rn, list }: ThumbInstruction): string {
  if (op === 'mov_high' && rd === 8 && rm === 8) return 'nop';
  return op === 'ldmia' && list & (1 << rn) ? THUMB.ldmia.syntax.replace('!', '') : THUMB[op].syntax;
}

/** `second` is the halfword after `first`. `nameOf` writes a branch's target, in hexadecimal unless given. */
export function disassembleThumb(first: number, second: number, address: number, nameOf = hex): Disassembly {
  const instruction = decodeThumb(first, second);
  if (!instruction) {
    const [size, mnemonic, word] = isWide(first)
      ? ([4, '.inst.w', first * 0x10000 + second] as const)
      : ([2, '.inst.n', first] as const);
    return { size, mnemonic, operands: hex(word), target: null, literal: null };
  }
  const { op, size, imm } = instruction;
  const syntax = syntaxOf(instruction);
  const target = (address + 4 + imm) >>> 0;
  const text = syntax.replace(/\{(\w+)\}/g, (_, name: string) =>
    name === 'target' ? nameOf(target) : operandText(name, instruction),
  );
  const [mnemonic] = text.split(' ', 1);
  return {
    size,
    mnemonic,
    operands: text.slice(mnemonic.length + 1),
    target: syntax.includes('{target}') ? target : null,
    literal: op === 'ldr_pc' || op === 'adr' ? (((address + 4) & ~3) + imm) >>> 0 : null,
  };
}
