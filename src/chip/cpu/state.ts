import type { Arena } from '../../sim/arena.ts';

// A core's words. The first sixteen are r0 to r15.
/** The N flag is this word's sign. */
export const FLAG_N = 16;
/** The Z flag is set when this word is zero. */
export const FLAG_Z = 17;
/** 0 or 1. */
export const FLAG_C = 18;
/** The V flag is this word's sign. */
export const FLAG_V = 19;
/** Always 0. It stands in for the operand that an instruction lacks. */
export const ZERO = 20;
/** Cycles left in the burst. An instruction starts only while this is positive. */
export const LEFT = 21;
/** Instructions finished in the burst. */
export const COUNT = 22;
export const PRIMASK = 23;
/** The exception that would be taken if PRIMASK were clear, or 0. */
export const READY = 24;
export const STACK_LIMIT = 25;
export const CONTROL = 26;
export const IPSR = 27;
export const THUMB_BIT = 28;
/** Whichever of MSP and PSP is not r13 at present. */
const OTHER_SP = 29;
export const EVENT = 30;
export const MODE = 31;
export const EXIT_CODE = 32;
const WORDS = 33;

const CYCLE = 0;
const INSTRUCTIONS = 1;
const DIVERSIONS = 2;

export const CONTROL_UNPRIVILEGED = 1;
export const CONTROL_USE_PSP = 2;

export enum Mode {
  Off,
  Running,
  WaitingForInterrupt,
  WaitingForEvent,
  Breakpoint,
  Lockup,
  Exited,
}

/** Short enough for compiled code to keep both LEFT and COUNT in one small integer. */
export const LONGEST_BURST = 0x3fff;

/**
 * One core's registers and its place in time.
 *
 * A core runs in bursts: it is given a number of cycles in which nothing else can happen, and whatever makes that untrue
 * cuts the burst short. So neither engine looks at interrupts or at the scheduler between instructions.
 */
export class CoreState {
  readonly words: Int32Array;
  inBurst = false;
  /** During a burst, CYCLE holds the cycle at which LEFT reaches zero. */
  private readonly totals: Float64Array;

  constructor(
    arena: Arena,
    readonly index: number,
  ) {
    this.words = arena.i32(WORDS);
    this.totals = arena.f64(3);
    this.words[FLAG_Z] = 1;
  }

  /** The clk_sys cycle at which the present instruction starts. */
  get cycle(): number {
    return this.totals[CYCLE] - this.words[LEFT];
  }

  set cycle(cycle: number) {
    this.totals[CYCLE] = cycle + this.words[LEFT];
  }

  /** Where in the arena the cycle at which the burst ends is kept. */
  get burstEndAddress(): number {
    return this.totals.byteOffset + 8 * CYCLE;
  }

  get instructions(): number {
    return this.totals[INSTRUCTIONS];
  }

  /** Instructions, exception entries and halts: every step by which a core's history grows. */
  get steps(): number {
    return this.totals[INSTRUCTIONS] + this.totals[DIVERSIONS];
  }

  get running(): boolean {
    return this.words[MODE] === Mode.Running;
  }

  get privileged(): boolean {
    return this.words[IPSR] !== 0 || (this.words[CONTROL] & CONTROL_UNPRIVILEGED) === 0;
  }

  get apsr(): number {
    const { words } = this;
    const zero = words[FLAG_Z] === 0 ? 1 << 30 : 0;
    return (words[FLAG_N] & (1 << 31)) | zero | (words[FLAG_C] << 29) | ((words[FLAG_V] >>> 31) << 28);
  }

  set apsr(value: number) {
    const { words } = this;
    words[FLAG_N] = value >> 31;
    words[FLAG_Z] = value & (1 << 30) ? 0 : value >> 31 ? -1 : 1;
    words[FLAG_C] = (value >> 29) & 1;
    words[FLAG_V] = (value << 3) >> 31;
  }

  get xpsr(): number {
    return this.apsr | (this.words[THUMB_BIT] << 24) | this.words[IPSR];
  }

  /** Where MSP or PSP is kept at present. */
  stackWord(process: boolean): number {
    return process === ((this.words[CONTROL] & CONTROL_USE_PSP) !== 0) ? 13 : OTHER_SP;
  }

  selectStack(process: boolean): void {
    const { words } = this;
    if (this.stackWord(process) === 13) return;
    const other = words[OTHER_SP];
    words[OTHER_SP] = words[13];
    words[13] = other;
    words[CONTROL] ^= CONTROL_USE_PSP;
  }

  beginBurst(cycles: number): void {
    this.totals[CYCLE] += cycles;
    this.words[LEFT] = cycles;
    this.inBurst = true;
  }

  endBurst(): void {
    const { totals, words } = this;
    totals[CYCLE] -= words[LEFT];
    totals[INSTRUCTIONS] += words[COUNT];
    words[LEFT] = words[COUNT] = 0;
    this.inBurst = false;
  }

  /** Makes the burst end within `cycles`; with 0, after the present instruction. */
  shorten(cycles: number): void {
    const { words } = this;
    if (words[LEFT] <= cycles) return;
    this.totals[CYCLE] -= words[LEFT] - cycles;
    words[LEFT] = cycles;
  }

  /** Lets any number of cycles pass, without taking LEFT far below zero. */
  spend(cycles: number): void {
    if (cycles < this.words[LEFT]) {
      this.words[LEFT] -= cycles;
    } else {
      this.shorten(0);
      this.totals[CYCLE] += cycles;
    }
  }

  /** Counts a step that is not an instruction. */
  countDiversion(): void {
    this.totals[DIVERSIONS]++;
  }

  /** The engines leave different words for the same flags. This makes equal states equal byte for byte. */
  normalise(): void {
    const { apsr } = this;
    this.apsr = apsr;
  }

  reset(): void {
    const { words } = this;
    words.fill(0, 0, ZERO).fill(0, CONTROL);
    words[PRIMASK] = words[READY] = 0;
    words[FLAG_Z] = words[THUMB_BIT] = 1;
    words[14] = -1;
  }
}
