import { MICROSECOND, SECOND } from '../../sim/time.ts';
import type { PartKind } from './types.ts';

const SHORTEST = 500 * MICROSECOND;
const LONGEST = 2500 * MICROSECOND;
const TRAVEL = 180;
const DEGREES_PER_SECOND = 600;
/** Pulses further out of range than this are ignored. */
const MARGIN = 200 * MICROSECOND;

export const SERVO: PartKind<'signal', Record<never, never>, { degrees: number; pulseMicroseconds: number }> = {
  title: 'Servo',
  description: 'Turns to 0° for a pulse of 0.5 ms and to 180° for one of 2.5 ms. Send one every 20 ms.',
  terminals: { signal: { label: 'Signal', pin: 16 } },
  options: {},
  create({ arena, scheduler, nets }) {
    const state = arena.struct({ high: 'bool', roseAt: 'f64', pulse: 'f64', from: 'f64', to: 'f64', since: 'f64' });
    state.from = state.to = TRAVEL / 2;

    function degrees(): number {
      const reach = ((scheduler.now - state.since) * DEGREES_PER_SECOND) / SECOND;
      return Math.min(state.from + reach, Math.max(state.from - reach, state.to));
    }

    nets.signal.observe(() => {
      if (nets.signal.high === state.high) return;
      state.high = nets.signal.high;
      if (state.high) return void (state.roseAt = scheduler.now);
      state.pulse = scheduler.now - state.roseAt;
      if (state.pulse < SHORTEST - MARGIN || state.pulse > LONGEST + MARGIN) return;
      state.from = degrees();
      state.since = scheduler.now;
      state.to = TRAVEL * Math.min(1, Math.max(0, (state.pulse - SHORTEST) / (LONGEST - SHORTEST)));
    });
    return { state: () => ({ degrees: degrees(), pulseMicroseconds: state.pulse / MICROSECOND }) };
  },
};
