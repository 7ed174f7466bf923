import { Level } from '../../sim/net.ts';

/** At nine bytes each, all 30 pins together never hold more than 18 MB. */
export const MOST_CHANGES = 1 << 16;
const FIRST_CAPACITY = 64;
const HIGH_BIT = 8;

/** One pin's recent history. When it is full, it forgets its older half. */
export class Wave {
  length = 0;
  times = new Float64Array(FIRST_CAPACITY);
  /** A copy knows nothing after this time. */
  until = Infinity;
  /** Called when it is full, just before it forgets. */
  onFull: (() => void) | null = null;
  private states = new Uint8Array(FIRST_CAPACITY);

  get bytes(): number {
    return this.times.byteLength + this.states.byteLength;
  }

  /** `high` is what a digital input reads, which a floating or in-between level leaves as it was. */
  add(time: number, level: Level, high: boolean): void {
    const state = high ? level | HIGH_BIT : level;
    if (this.length > 0 && this.times[this.length - 1] === time) this.length--;
    if (this.length > 0 && this.states[this.length - 1] === state) return;
    if (this.length === this.times.length) this.makeRoom();
    this.times[this.length] = time;
    this.states[this.length++] = state;
  }

  /** An even number of edges from rail to rail. Those that it would only forget again are left out. */
  addTrain(count: number, timeOf: (edge: number) => number): void {
    const startsHigh = this.high(this.length - 1);
    const first = Math.max(0, count - MOST_CHANGES / 2);
    for (let edge = 0; edge < count; edge++) {
      if (edge < first && this.length === MOST_CHANGES) {
        this.onFull?.();
        [edge, this.length] = [first, 0];
      }
      const high = startsHigh === (edge % 2 === 1);
      this.add(timeOf(edge), high ? Level.High : Level.Low, high);
    }
  }

  level(index: number): Level {
    return this.states[index] & ~HIGH_BIT;
  }

  high(index: number): boolean {
    return (this.states[index] & HIGH_BIT) !== 0;
  }

  /** The last change at or before `time`, or -1 if the history starts later. */
  indexAt(time: number): number {
    let [before, after] = [-1, this.length];
    while (after - before > 1) {
      const middle = (before + after) >> 1;
      if (this.times[middle] <= time) before = middle;
      else after = middle;
    }
    return before;
  }

  highAt(time: number): boolean {
    return this.high(Math.max(0, this.indexAt(time)));
  }

  /** Whether the change at `index` takes an input to `high`. */
  isEdge(index: number, high: boolean): boolean {
    return index > 0 && this.high(index) === high && this.high(index - 1) !== high;
  }

  /** The first such edge after `time`, or the last before it. */
  findEdge(time: number, high: boolean | null, direction: 1 | -1): number | null {
    for (
      let i = direction > 0 ? this.indexAt(time) + 1 : this.indexAt(time - 0.5);
      i >= 0 && i < this.length;
      i += direction
    ) {
      if (this.isEdge(i, high ?? this.high(i))) return this.times[i];
    }
    return null;
  }

  forgetAfter(time: number): void {
    this.length = this.indexAt(time) + 1;
  }

  /** As it is now, up to its last change. */
  copy(): Wave {
    const copy = new Wave();
    [copy.times, copy.states, copy.length] = [this.times.slice(), this.states.slice(), this.length];
    copy.until = this.times[this.length - 1];
    return copy;
  }

  private makeRoom(): void {
    if (this.length === MOST_CHANGES) {
      this.onFull?.();
      this.length /= 2;
      this.times.copyWithin(0, this.length);
      this.states.copyWithin(0, this.length);
      return;
    }
    const [times, states] = [new Float64Array(2 * this.length), new Uint8Array(2 * this.length)];
    times.set(this.times);
    states.set(this.states);
    [this.times, this.states] = [times, states];
  }
}
