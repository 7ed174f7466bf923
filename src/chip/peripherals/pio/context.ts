import type { Arena } from '../../../sim/arena.ts';

/** Dividers count in 256ths of a cycle. */
export const DIVIDER_ONE = 256;
/** In the EXEC latch: no instruction waits there. */
export const NO_WORD = -1;

// Places in a context's words. Those before FRACTION decide what the machine does next.
export const PC = 0;
export const X = 1;
export const Y = 2;
export const ISR = 3;
export const OSR = 4;
export const ISR_COUNT = 5;
export const OSR_COUNT = 6;
/** The instruction that OUT EXEC or MOV EXEC left for the next tick. */
export const LATCH = 7;
/** Ticks to sit out before the next instruction. */
export const DELAY = 8;
/** The present instruction has been issued and has stalled: its side-set is done, and so is IRQ WAIT's flag. */
export const STALLED = 9;
/** The block's output levels and directions, as this machine last left them. */
export const LEVELS = 10;
export const DIRECTIONS = 11;
/** How far the divider's next tick lies past a whole cycle. */
export const FRACTION = 12;
/** Pins that have risen and fallen without the IO bank being told. */
export const ROSE = 13;
export const FELL = 14;
const WORDS = 15;

/** All that one state machine keeps to itself, at one moment. */
export class Context {
  readonly words: Int32Array;
  /** The cycle of the divider's next tick. */
  readonly tick: Float64Array;

  /** Without an arena it is a scratch copy, and no part of the state. */
  constructor(arena?: Arena) {
    this.words = arena?.i32(WORDS) ?? new Int32Array(WORDS);
    this.tick = arena?.f64(1) ?? new Float64Array(1);
  }

  copy(other: Context): void {
    const { words } = this;
    const source = other.words;
    for (let i = 0; i < WORDS; i++) words[i] = source[i];
    this.tick[0] = other.tick[0];
  }

  clear(): void {
    this.words.fill(0);
    this.tick[0] = 0;
  }

  /** Whether both will go on to do the same, given the same inputs. */
  repeats(other: Context): boolean {
    for (let i = 0; i < FRACTION; i++) if (this.words[i] !== other.words[i]) return false;
    return true;
  }

  /** How long after `other` its next tick comes, in 256ths of a cycle. */
  since(other: Context): number {
    return (this.tick[0] - other.tick[0]) * DIVIDER_ONE + this.words[FRACTION] - other.words[FRACTION];
  }

  /** Moves the next tick by `span` 256ths of a cycle. */
  shift(span: number): void {
    const total = this.words[FRACTION] + span;
    const cycles = Math.floor(total / DIVIDER_ONE);
    this.tick[0] += cycles;
    this.words[FRACTION] = total - cycles * DIVIDER_ONE;
  }

  /** Moves the next tick on by whole steps of `step` 256ths, to the first that comes after `cycle`. */
  skipPast(cycle: number, step: number): void {
    const cycles = cycle - this.tick[0];
    if (cycles < 0) return;
    // 256 steps are `step` whole cycles. Taking those out first keeps the arithmetic exact over any length of time.
    const rest = cycles < step ? cycles : cycles % step;
    this.tick[0] += cycles - rest;
    this.shift(Math.ceil(((rest + 1) * DIVIDER_ONE - this.words[FRACTION]) / step) * step);
  }
}
