import type { Arena } from '../../sim/arena.ts';

const RANGE = 0x10000;

/**
 * A PWM slice's 16-bit counter, moved many ticks at a time.
 *
 * It counts from 0 to TOP and wraps. In phase-correct mode it then counts from TOP down to 0, so each value comes
 * twice, and wraps there. A count above TOP first runs on to 65535 and rolls over, which is not a wrap.
 */
export class PwmCounter {
  readonly state;

  constructor(arena: Arena) {
    this.state = arena.struct({ count: 'i32', top: 'i32', down: 'bool', phaseCorrect: 'bool' });
  }

  /** In ticks. */
  get period(): number {
    return (this.state.top + 1) * (this.state.phaseCorrect ? 2 : 1);
  }

  get ticksToWrap(): number {
    const { count, top, down, phaseCorrect } = this.state;
    return down ? count + 1 : this.ticksToTop + 1 + (phaseCorrect ? top + 1 : 0);
  }

  /** Ticks for which `count < level` surely stays as it is, unless a wrap comes first. */
  ticksToCross(level: number): number {
    const { count, top, down, phaseCorrect } = this.state;
    if (down) return count >= level ? count - level + 1 : Infinity;
    if (count < level) return level - count;
    if (count > top) return RANGE - count;
    return phaseCorrect ? this.ticksToTop + 2 + top - level : Infinity;
  }

  countAfter(ticks: number): number {
    const { count, top, down } = this.state;
    if (ticks >= this.ticksToWrap) return 0;
    if (down) return count - ticks;
    return ticks <= this.ticksToTop ? (count + ticks) % RANGE : top - (ticks - this.ticksToTop - 1);
  }

  /** Goes no further than the next wrap, and says whether it got there. */
  advance(ticks: number): boolean {
    const { state } = this;
    const wraps = ticks >= this.ticksToWrap;
    const count = this.countAfter(ticks);
    state.down = !wraps && (state.down || ticks > this.ticksToTop);
    state.count = count;
    return wraps;
  }

  private get ticksToTop(): number {
    return (this.state.top - this.state.count) & (RANGE - 1);
  }
}
