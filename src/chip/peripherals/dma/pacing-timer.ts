import type { Arena } from '../../../sim/arena.ts';
import type { Clock, ClockEvent } from '../../../sim/clock.ts';
import type { Field, Register } from '../../../sim/register.ts';

/** Makes X requests in every Y cycles, evenly spread. It runs freely, but is simulated only while a channel listens. */
export class PacingTimer {
  private readonly x: Field;
  private readonly y: Field;
  private readonly state;
  private readonly event: ClockEvent;

  constructor(
    arena: Arena,
    private readonly clock: Clock,
    register: Register,
    pulse: () => void,
  ) {
    this.x = register.field('X');
    this.y = register.field('Y');
    this.state = arena.struct({ origin: 'f64', wanted: 'bool' });
    this.event = clock.event((cycle) => {
      this.schedule(cycle);
      pulse();
    });
    register.onWrite((written, before) => {
      if (written === before) return;
      this.state.origin = clock.cycles;
      this.schedule(clock.cycles);
    });
  }

  setWanted(wanted: boolean): void {
    if (wanted === this.state.wanted) return;
    this.state.wanted = wanted;
    this.schedule(this.clock.cycles);
  }

  private schedule(now: number): void {
    const x = this.x.value;
    const y = this.y.value;
    if (!this.state.wanted || x === 0) return this.event.cancel();
    if (x >= y) return this.event.at(now + 1);
    // An accumulator gains X on each cycle, and gives up Y for each request.
    const accumulator = (((now - this.state.origin) % y) * x) % y;
    this.event.at(now + Math.ceil((y - accumulator) / x));
  }
}
