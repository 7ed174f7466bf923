import type { Arena } from '../../sim/arena.ts';
import { Level, type Net } from '../../sim/net.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import { MILLISECOND } from '../../sim/time.ts';

/** About as long as the eye blends light together. */
const WINDOW = 20 * MILLISECOND;
/** A pad's own pull resistor passes far too little current to be seen. */
const WEAKEST_OHMS = 5e3;

/** Whether a net is held at this level by something strong enough to light an LED. */
export function supplies(net: Net, high: boolean): boolean {
  return net.level === (high ? Level.High : Level.Low) && net.drivers.some(({ ohms }) => ohms < WEAKEST_OHMS);
}

/**
 * How bright a light looks, from 0 to 1. A slow blink is simply on or off, and anything faster is its share of time on.
 * Returns the way to look. It is lit while its net supplies the level `litWhenHigh` names.
 */
export function createGlow(arena: Arena, scheduler: Scheduler, net: Net, litWhenHigh: boolean): () => number {
  const state = arena.struct({
    on: 'bool',
    changedAt: 'f64',
    roseAt: 'f64',
    windowStart: 'f64',
    onTime: 'f64',
    share: 'f64',
    flickering: 'bool',
  });

  function update(): void {
    if (supplies(net, litWhenHigh) === state.on) return;
    const { now } = scheduler;
    if (state.on) state.onTime += now - state.changedAt;
    else {
      // A window runs from one rise to another, so that it holds whole periods.
      const slow = now - state.roseAt > WINDOW * 1.5 || state.roseAt === 0;
      const elapsed = now - state.windowStart;
      if (elapsed > 0 && (!state.flickering || elapsed >= WINDOW)) state.share = state.onTime / elapsed;
      if (slow || !state.flickering || elapsed >= WINDOW) {
        state.windowStart = now;
        state.onTime = 0;
      }
      state.flickering = !slow;
      state.roseAt = now;
    }
    state.on = !state.on;
    state.changedAt = now;
  }

  net.observe(update);
  update();
  return () => (state.flickering && scheduler.now - state.changedAt < WINDOW ? state.share : Number(state.on));
}
