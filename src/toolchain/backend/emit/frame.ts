// A function's stack frame. From the stack pointer up, it holds: outgoing arguments, spills, locals, saved high
// registers, saved low registers with lr, r0 to r3 if they are pushed, and then the caller's stack arguments.
import { FIRST_SLOT } from '../allocate/homes.ts';
import type { Schedule } from '../allocate/sequence.ts';
import { alignUp } from '../ir/types.ts';
import {
  CALLEE_SAVED_HIGH,
  CALLEE_SAVED_LOW,
  FP,
  has,
  IP,
  LR,
  membersOf,
  PC,
  REGISTER_NAMES,
  SP,
} from '../registers.ts';
import type { Code, Value } from '../words/code.ts';
import { type Listing, memory } from './listing.ts';

const MAX_SP_STEP = 508;
const MAX_SP_OFFSET = 1020;
const MAX_OFFSET = 124;
const PUSHED_ARGUMENT_BYTES = 16;

const registerList = (registers: readonly number[]): string =>
  `{${registers.map((register) => REGISTER_NAMES[register]).join(', ')}}`;

export interface StackAddress {
  readonly base: number;
  readonly offset: number;
}

export class Frame {
  readonly savesLr: boolean;
  /** From the bottom of the frame to the caller's stack pointer. */
  readonly size: number;
  private readonly low: number[];
  private readonly high: number[];
  private readonly localsStart: number;
  /** The part below the saved registers. */
  private readonly reserved: number;
  private readonly base: number;

  constructor(
    private readonly code: Code,
    { changed, slotCount }: Pick<Schedule, 'changed' | 'slotCount'>,
  ) {
    const localsAlign = code.locals.reduce((most, { align }) => Math.max(most, align), 4);
    this.base = code.hasFramePointer ? FP : SP;
    this.localsStart = alignUp(code.outgoingSize + 4 * slotCount, localsAlign);
    let reserved =
      this.localsStart +
      alignUp(
        code.locals.reduce((end, slot) => Math.max(end, slot.offset + slot.size), 0),
        4,
      );
    this.high = membersOf(changed & CALLEE_SAVED_HIGH);
    let low = (changed & CALLEE_SAVED_LOW) | (code.hasFramePointer ? 1 << FP : 0);
    // High registers reach the stack through low ones, and a large frame's size is held in r4.
    low |= ((1 << Math.max(this.high.length, reserved > 2 * MAX_SP_STEP - 8 ? 1 : 0)) - 1) << 4;
    this.savesLr = has(changed, LR) || low !== 0;
    const savedBytes = (): number => 4 * (membersOf(low).length + this.high.length + Number(this.savesLr));
    if ((reserved + savedBytes()) % 8 !== 0) {
      const unused = membersOf(CALLEE_SAVED_LOW & ~low);
      if (reserved === 0 && unused.length > 0) low |= has(changed, LR) ? 1 << unused[0] : 0;
      else if (reserved > 0 || has(changed, LR)) reserved += 4;
    }
    [this.low, this.reserved] = [membersOf(low), reserved];
    this.size = reserved + savedBytes() + (code.pushesArguments ? PUSHED_ARGUMENT_BYTES : 0);
  }

  /** Of a spill slot, or of an `address` or `stacked` value. */
  addressOf(place: number | Value, extra = 0): StackAddress {
    const { base, code } = this;
    if (typeof place === 'number') return { base, offset: code.outgoingSize + 4 * (place - FIRST_SLOT) };
    const { area, offset } = place.slot!;
    const start = area === 'local' ? this.localsStart : area === 'incoming' ? this.size : 0;
    return { base: area === 'outgoing' ? SP : base, offset: start + offset + place.number + extra };
  }

  enter(out: Listing): void {
    let depth = 0;
    const push = (registers: readonly number[], standFor: readonly number[]): void => {
      if (registers.length === 0) return;
      out.emit('push', registerList(registers));
      out.note(`\t.cfi_def_cfa_offset ${(depth += 4 * registers.length)}`);
      standFor.forEach((register, index) => out.note(`\t.cfi_offset ${register}, ${4 * index - depth}`));
    };
    if (this.code.pushesArguments) push([0, 1, 2, 3], []);
    const saved = this.savesLr ? [...this.low, LR] : this.low;
    push(saved, saved);
    this.high.forEach((register, index) => out.copy(this.low[index], register));
    push(this.low.slice(0, this.high.length), this.high);
    this.moveStack(out, -this.reserved, depth);
    if (this.base !== FP) return;
    out.emit('mov', FP, SP);
    out.note(`\t.cfi_def_cfa_register ${FP}`);
  }

  /** `resultCount` registers must come through unchanged. */
  leave(out: Listing, resultCount: number): void {
    const { low, high, code } = this;
    if (this.size === 0) return out.leave('bx', LR);
    out.note('\t.cfi_remember_state');
    if (this.base === FP) {
      out.emit('mov', SP, FP);
      out.note(`\t.cfi_def_cfa_register ${SP}`);
    }
    this.moveStack(out, this.reserved, this.size);
    let depth = this.size - this.reserved;
    const pop = (registers: readonly number[]): void => {
      if (registers.length === 0) return;
      out.emit('pop', registerList(registers));
      out.note(`\t.cfi_def_cfa_offset ${(depth -= 4 * registers.length)}`);
    };
    pop(low.slice(0, high.length));
    high.forEach((register, index) => out.copy(register, low[index]));
    if (this.savesLr && !code.pushesArguments) out.leave('pop', registerList([...low, PC]));
    else {
      pop(low);
      if (this.savesLr) {
        if (resultCount > 3) out.copy(IP, 3);
        pop([3]);
        out.copy(LR, 3);
        out.note(`\t.cfi_restore ${[...low, ...high, LR].join(', ')}`);
        if (resultCount > 3) out.copy(3, IP);
      }
      this.moveStack(out, depth, depth);
      out.leave('bx', LR);
    }
    out.note('\t.cfi_restore_state');
  }

  private moveStack(out: Listing, bytes: number, depth: number): void {
    while (bytes !== 0) {
      const isLarge = Math.abs(bytes) > 2 * MAX_SP_STEP;
      const step = isLarge ? bytes : Math.max(-MAX_SP_STEP, Math.min(MAX_SP_STEP, bytes));
      if (isLarge) out.loadNumber(4, step);
      out.emit(step < 0 && !isLarge ? 'sub' : 'add', SP, isLarge ? 4 : `#${Math.abs(step)}`);
      out.note(`\t.cfi_def_cfa_offset ${(depth -= step)}`);
      bytes -= step;
    }
  }

  loadAddress(out: Listing, to: number, { base, offset }: StackAddress): void {
    if (offset === 0) return out.emit('mov', to, base);
    if (base === SP && offset > 0 && offset <= MAX_SP_OFFSET + 255) {
      const words = Math.min(offset & ~3, MAX_SP_OFFSET);
      out.emit('add', to, SP, `#${words}`);
      if (offset > words) out.emit('adds', to, `#${offset - words}`);
    } else {
      out.loadNumber(to, offset);
      out.emit('add', to, base);
    }
  }

  access(out: Listing, mnemonic: 'ldr' | 'str', register: number, { base, offset }: StackAddress): void {
    if (offset >= 0 && offset <= (base === SP ? MAX_SP_OFFSET : MAX_OFFSET)) {
      return out.emit(mnemonic, register, memory(base, `#${offset}`));
    }
    if (mnemonic === 'ldr') {
      this.loadAddress(out, register, { base, offset });
      return out.emit('ldr', register, memory(register, '#0'));
    }
    // A far store needs a second register, and borrows one.
    const spare = register === 0 ? 1 : 0;
    out.emit('push', registerList([spare]));
    if (this.base === SP) out.note('\t.cfi_adjust_cfa_offset 4');
    this.loadAddress(out, spare, { base, offset: offset + (base === SP ? 4 : 0) });
    out.emit('str', register, memory(spare, '#0'));
    out.emit('pop', registerList([spare]));
    if (this.base === SP) out.note('\t.cfi_adjust_cfa_offset -4');
  }
}
