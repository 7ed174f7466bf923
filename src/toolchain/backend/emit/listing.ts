// A function's assembly before its branches and literal pools are laid out.
import { REGISTER_NAMES } from '../registers.ts';
import { trailingZeros } from '../words/fold.ts';

export interface Text {
  readonly kind: 'text';
  readonly text: string;
  /** In bytes, and never too few. */
  readonly size: number;
  /** The constants that it loads from a pool. */
  readonly literals?: readonly string[];
  /** Control never passes to what follows, so a pool may go there. */
  readonly isBarrier?: boolean;
}

export interface Branch {
  readonly kind: 'branch';
  /** Empty for a branch that is always taken. */
  readonly condition: string;
  readonly target: string;
}

export type Line = Text | Branch | { readonly kind: 'label'; readonly name: string };

/** A number stands for a register, and a string for itself. */
export type Operand = number | string;

export const format = (mnemonic: string, ...operands: Operand[]): string =>
  `\t${mnemonic}${operands.length > 0 ? '\t' : ''}${operands.map(spell).join(', ')}`;

const spell = (operand: Operand): string => (typeof operand === 'number' ? REGISTER_NAMES[operand] : operand);

export const memory = (base: number, offset: Operand): string =>
  offset === '#0' ? `[${spell(base)}]` : `[${spell(base)}, ${spell(offset)}]`;

const SETS_FLAGS = new Set(
  'movs adds subs adcs sbcs muls ands orrs eors bics mvns negs lsls lsrs asrs rors'.split(' '),
);

export class Listing {
  readonly lines: Line[] = [];
  /** The register whose value the N and Z flags describe, if any. */
  flagsDescribe: number | undefined;
  /** Goes up with each instruction, so two equal readings mean the same address. */
  count = 0;

  private pending: (() => void) | undefined;

  constructor(readonly newLabel: () => string) {}

  /** Sets what to do just before the next instruction, if there turns out to be one. */
  pend(action: (() => void) | undefined): void {
    this.pending = action;
  }

  add(line: Line): void {
    this.pending?.();
    this.pending = undefined;
    this.lines.push(line);
    this.flagsDescribe = undefined;
    if (line.kind !== 'label') this.count++;
  }

  emit(mnemonic: string, ...operands: Operand[]): void {
    const before = this.flagsDescribe;
    this.add({ kind: 'text', text: format(mnemonic, ...operands), size: mnemonic === 'bl' ? 4 : 2 });
    if (SETS_FLAGS.has(mnemonic)) this.flagsDescribe = operands[0] as number;
    else if (mnemonic.startsWith('str') || (mnemonic.startsWith('ldr') && operands[0] !== before))
      this.flagsDescribe = before;
  }

  /** An instruction that does not come back. */
  leave(mnemonic: string, ...operands: Operand[]): void {
    this.add({ kind: 'text', text: format(mnemonic, ...operands), size: 2, isBarrier: true });
  }

  /** A line that makes no code, such as a directive or a label that nothing jumps to. */
  note(text: string): void {
    this.lines.push({ kind: 'text', text, size: 0 });
  }

  label(name: string): void {
    this.add({ kind: 'label', name });
  }

  branch(condition: string, target: string): void {
    this.add({ kind: 'branch', condition, target });
  }

  /** Runs what `body` emits unless the condition holds. */
  unless(condition: string, body: () => void): void {
    const end = this.newLabel();
    this.branch(condition, end);
    body();
    this.label(end);
  }

  /** Leaves the carry flag as it was. */
  copy(to: number, from: number): void {
    if (to !== from) this.emit(to < 8 && from < 8 ? 'movs' : 'mov', to, from);
  }

  loadLiteral(to: number, expression: string): void {
    this.add({ kind: 'text', text: format('ldr', to, `=${expression}`), size: 2, literals: [expression] });
  }

  loadNumber(to: number, number: number): void {
    const shift = trailingZeros(number);
    if (number >= 0 && number <= 255) return this.emit('movs', to, `#${number}`);
    if (number < 0 && number >= -255) {
      this.emit('movs', to, `#${-number}`);
      this.emit('negs', to, to);
    } else if (number >>> shift <= 255) {
      this.emit('movs', to, `#${number >>> shift}`);
      this.emit('lsls', to, to, `#${shift}`);
    } else this.loadLiteral(to, Math.abs(number) <= 1_000_000 ? String(number) : `0x${(number >>> 0).toString(16)}`);
  }
}
