// A strip of WS2812 LEDs. Each takes the first 24 bits that reach it, green first, and passes the rest on.
import { MICROSECOND } from '../../sim/time.ts';
import type { PartKind } from './types.ts';

/** A 0 is high for about 400 ns and a 1 for about 800. */
const ONE_ABOVE = 550;
const LATCH_AFTER = 50 * MICROSECOND;
const BYTES_PER_LED = 3;
const [EDGE_AT, BITS, HIGH] = [0, 1, 2];

export const WS2812: PartKind<'data', { count: number }, { colours: number[] }> = {
  title: 'WS2812 strip',
  description: 'Colour LEDs on one wire, at 800 kbit/s. They show new colours once the wire has been low for 50 µs.',
  terminals: { data: { label: 'Data', pin: 2 } },
  options: { count: { label: 'LEDs', initial: 8, min: 1, max: 300 } },
  create({ arena, scheduler, nets: { data }, options }) {
    const state = arena.f64(3);
    const [arriving, shown] = [0, 1].map(() => arena.u8(options.count * BYTES_PER_LED));
    const latchedAt = (time: number): boolean => state[HIGH] === 0 && time - state[EDGE_AT] >= LATCH_AFTER;
    const wholeBytes = (): number => Math.min(options.count, Math.floor(state[BITS] / 24)) * BYTES_PER_LED;

    function hearEdge(time: number): void {
      if (latchedAt(time)) {
        shown.set(arriving.subarray(0, wholeBytes()));
        state[BITS] = 0;
      } else if (state[HIGH] === 1) {
        const at = state[BITS]++ >>> 3;
        if (at < arriving.length) arriving[at] = (arriving[at] << 1) | (time - state[EDGE_AT] > ONE_ABOVE ? 1 : 0);
      }
      state[HIGH] = 1 - state[HIGH];
      state[EDGE_AT] = time;
    }
    data.observe(
      () => {
        if (data.high !== (state[HIGH] === 1)) hearEdge(scheduler.now);
      },
      (count, timeOf) => {
        for (let edge = 0; edge < count; edge++) hearEdge(timeOf(edge));
      },
    );

    return {
      /** Each colour is 0xRRGGBB. */
      state() {
        const fresh = latchedAt(scheduler.now) ? wholeBytes() : 0;
        const colours = Array.from({ length: options.count }, (_, led) => {
          const at = led * BYTES_PER_LED;
          const [green, red, blue] = (at < fresh ? arriving : shown).subarray(at);
          return (red << 16) | (green << 8) | blue;
        });
        return { colours };
      },
    };
  },
};
