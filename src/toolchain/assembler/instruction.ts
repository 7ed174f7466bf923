// Assembles one instruction: picks its form, checks that the operands fit, and measures the way to its label.

import { R_ARM, STB } from '../../formats/elf/types.ts';
import { encodeThumb, immediateRange, THUMB, THUMB_ENCODINGS, type ThumbOp } from '../../isa/thumb.ts';
import { unknownInstruction, wrongOperands } from './advice.ts';
import type { Assembly } from './assembly.ts';
import type { Cursor } from './cursor.ts';
import { AssemblyError } from './error.ts';
import { type Expression, requireConstant } from './evaluate.ts';
import { type Choice, FORMS, KEYWORDS } from './forms.ts';
import { addLiteral } from './literal-pool.ts';
import { type Operands, parseOperands } from './operands.ts';
import { finalValue, notDefined, relocate } from './references.ts';
import type { Section } from './section.ts';

const RANGES = THUMB_ENCODINGS.map(immediateRange);
const WIDE = new Set(['bl', 'mrs', 'msr', 'dsb', 'dmb', 'isb', 'udf.w']);
const BRANCHES: Partial<Record<ThumbOp, number>> = { bl: R_ARM.THM_CALL, b: R_ARM.THM_JUMP11, b_cond: R_ARM.THM_JUMP8 };
const LOAD_A_CONSTANT = 'Any constant or address can be loaded with ldr r0, =value.';
const OUT_OF_REACH: Partial<Record<ThumbOp, string>> = {
  b_cond: 'Branch on the opposite condition over a plain b, which reaches 2 KB.',
  b: 'bl reaches much further, but it changes lr.',
};

function takesLabel(mnemonic: string, shape: string): boolean {
  if (mnemonic === 'ldr' || mnemonic === 'adr') return shape === 'ri' || shape === 'r=';
  return shape === 'i' && mnemonic.startsWith('b') && mnemonic !== 'bkpt';
}

function encode([op, fields]: Choice, operands: Operands): number {
  const encoding = THUMB[op];
  for (const { name, width } of encoding.fields) {
    const value = fields[name] ?? 0;
    if (name === 'imm') {
      const { min, max, step } = RANGES[encoding.index];
      if (value >= min && value <= max && value % step === 0) continue;
      const rule = `${step > 1 ? `a multiple of ${step} ` : ''}from ${min} to ${max}`;
      const hint = op === 'movs_imm' ? LOAD_A_CONSTANT : undefined;
      throw new AssemblyError(
        `${value} does not fit here: it must be ${rule}`,
        operands.places[operands.expressionIndex],
        hint,
      );
    }
    if (name !== 'list' && value >> width) {
      const at = operands.places[operands.values.indexOf(value)];
      throw new AssemblyError('only r0 to r7 can be used here', at, 'Of the others, mov, add and cmp can use any.');
    }
  }
  return encodeThumb(encoding, fields);
}

/** What the instruction at `offset` must hold to reach the label. */
function distanceTo(label: Expression, op: ThumbOp, section: Section, offset: number, operands: Operands): number {
  const at = operands.places[operands.expressionIndex];
  const { plus, minus, addend } = finalValue(label, at);
  const relocation = BRANCHES[op];
  if (!plus || minus) {
    const hint = relocation
      ? 'To go to a fixed address, load it with ldr r0, =address and use bx or blx.'
      : LOAD_A_CONSTANT;
    throw new AssemblyError('a label is needed here, not a number', at, hint);
  }
  if (relocation && (plus.section !== section || plus.binding === STB.WEAK)) {
    // The label's offset might not fit in the instruction, so the relocation names the label itself.
    if (op === 'bl') return Number(addend) - 4 + relocate(section, offset, relocation, plus);
    section.relocations.push({ offset, type: relocation, symbol: plus });
    return Number(addend) - 4;
  }
  if (plus.section !== section) {
    const hint = `Load its address with ldr r0, =${plus.name}.`;
    const { message } = plus.defined ? { message: `'${plus.name}' is in another section` } : notDefined(plus);
    throw new AssemblyError(`${message}, so it cannot be reached from here`, at, hint);
  }
  const distance = plus.offset + Number(addend) - (relocation ? offset + 4 : (offset + 4) & ~3);
  if (!relocation) section.align = Math.max(section.align, 4);
  checkReach(distance, op, operands.shape.endsWith('='), at);
  return distance;
}

function checkReach(distance: number, op: ThumbOp, literal: boolean, at: number): void {
  const { min, max, step } = RANGES[THUMB[op].index];
  if (distance % step) {
    throw new AssemblyError(`the label is not on a ${step}-byte boundary`, at, `Put .balign ${step} before it.`);
  }
  if (distance >= min && distance <= max) return;
  const away = `${Math.abs(distance)} bytes ${distance < 0 ? 'back' : 'ahead'}`;
  const reach = min === 0 && distance < 0 ? 'only reaches forwards' : `reaches ${distance < 0 ? -min : max}`;
  const hint = literal ? 'Put .ltorg nearer, at a place that is never run, such as after a branch.' : OUT_OF_REACH[op];
  const what = literal ? 'literal pool' : 'label';
  throw new AssemblyError(`out of range: the ${what} is ${away}, and this instruction ${reach}`, at, hint);
}

/** In divided syntax an instruction on r0 to r7 sets the flags, though its name does not say so. */
function unify(mnemonic: string, operands: Operands): string {
  const { shape, values, expressionIndex } = operands;
  if (!FORMS.get(`${mnemonic}s`)?.has(shape) || values.some((value, i) => value > 7 && i !== expressionIndex)) {
    return mnemonic;
  }
  if (mnemonic !== 'mov' || shape !== 'rr') return `${mnemonic}s`;
  operands.shape = 'mov';
  return mnemonic;
}

const dividedMove = (rd: number, rn: number): Choice => ['adds_imm3', { rd, rn }];

function withoutWidth(written: string, at: number): string {
  if (FORMS.has(written) || !/\.[nw]$/.test(written)) return written;
  const mnemonic = written.slice(0, -2);
  if (WIDE.has(mnemonic) === written.endsWith('w')) return mnemonic;
  throw new AssemblyError(`the Cortex-M0+ has no ${WIDE.has(mnemonic) ? 16 : 32}-bit form of '${mnemonic}'`, at);
}

/** A 32-bit instruction is stored as two halfwords, the top one first. */
export function patchInstruction(section: Section, offset: number, size: number, word: number): void {
  section.patch(offset, size, size === 4 ? (word << 16) | (word >>> 16) : word);
}

/** Sets aside room for an instruction, and returns its offset. */
export function startInstruction(size: number, assembly: Assembly): number {
  const { section } = assembly;
  if (section.size % 2) {
    section.fill(1);
    throw new AssemblyError('this instruction is at an odd address', undefined, 'Put .balign 2 after the data above.');
  }
  const out = section.code();
  assembly.lines.instruction(assembly);
  return (size === 4 ? out.u32(0) : out.u16(0)).length - size;
}

export function assembleInstruction(written: string, at: number, cursor: Cursor, assembly: Assembly): void {
  let mnemonic = withoutWidth(written, at);
  if (!FORMS.has(mnemonic) && !FORMS.has(`${mnemonic}s`)) throw unknownInstruction(mnemonic, at);
  const { section } = assembly;
  const size = WIDE.has(mnemonic) ? 4 : 2;
  const operands = parseOperands(cursor, assembly, KEYWORDS.get(mnemonic));
  cursor.expectEnd();
  const offset = startInstruction(size, assembly);
  if (!assembly.unified) mnemonic = unify(mnemonic, operands);
  const { shape, values, expression, expressionIndex, places } = operands;
  const choose = shape === 'mov' ? dividedMove : FORMS.get(mnemonic)?.get(shape);
  if (!choose) throw wrongOperands(mnemonic, shape, at, takesLabel);

  const finish = (value: number): void => {
    if (expression !== null) values[expressionIndex] = value;
    patchInstruction(section, offset, size, encode(choose(values[0], values[1], values[2]), operands));
  };
  if (expression === null) return finish(0);
  if (takesLabel(mnemonic, shape)) {
    const label = shape === 'r=' ? addLiteral(expression, places[expressionIndex], assembly) : expression;
    const [op] = choose(0, 0, 0);
    assembly.defer(() => finish(distanceTo(label, op, section, offset, operands)));
  } else if (typeof expression === 'bigint') finish(Number(expression));
  else assembly.defer(() => finish(Number(requireConstant(expression, places[expressionIndex], LOAD_A_CONSTANT))));
}
