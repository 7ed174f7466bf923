import type { Arena } from './arena.ts';

const FIRST = 0;
const LENGTH = 1;
const DEPTH = 2;

/** A hardware queue of words. */
export class Fifo {
  private readonly state: Int32Array;
  private readonly words: Uint32Array;

  constructor(arena: Arena, capacity: number) {
    this.state = arena.i32(3);
    this.words = arena.u32(capacity);
    this.state[DEPTH] = capacity;
  }

  get length(): number {
    return this.state[LENGTH];
  }

  /** How many words it accepts: less than its capacity while it is switched off or lent out. */
  get depth(): number {
    return this.state[DEPTH];
  }

  set depth(depth: number) {
    this.state[DEPTH] = depth;
  }

  get empty(): boolean {
    return this.state[LENGTH] === 0;
  }

  get full(): boolean {
    return this.state[LENGTH] >= this.state[DEPTH];
  }

  /** False, and the word is dropped, when full. */
  push(word: number): boolean {
    if (this.full) return false;
    this.words[(this.state[FIRST] + this.state[LENGTH]++) % this.words.length] = word;
    return true;
  }

  /** The word `index` places behind the oldest, or 0 if there is none. */
  peek(index = 0): number {
    return index < this.length ? this.words[(this.state[FIRST] + index) % this.words.length] : 0;
  }

  /** 0 when empty. */
  pop(): number {
    if (this.empty) return 0;
    const word = this.words[this.state[FIRST]];
    this.state[FIRST] = (this.state[FIRST] + 1) % this.words.length;
    this.state[LENGTH]--;
    return word;
  }

  clear(): void {
    this.state[FIRST] = this.state[LENGTH] = 0;
  }

  /** Oldest first. */
  toArray(): number[] {
    return Array.from({ length: this.length }, (_, index) => this.peek(index));
  }
}
