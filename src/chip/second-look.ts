import type { Arena } from '../sim/arena.ts';
import type { Clock } from '../sim/clock.ts';
import type { Warn, Warning } from '../sim/warning.ts';

/** Set-up code passes through wrong states on its way to the right one. It gets this long to arrive. */
const GRACE_CYCLES = 5000;

export interface SecondLook {
  /** Something looks wrong. Does nothing if a look is due already. */
  suspect(): void;
  dismiss(): void;
}

/** Makes a check that runs a little after a suspicion, and blames the instruction that raised it. */
export type SecondLooks = (check: () => Warning | null, cycles?: number) => SecondLook;

/** `blame` gives the address of the instruction that is now using the bus, if there is one. */
export function createSecondLooks(arena: Arena, clock: Clock, blame: () => number | null, warn: Warn): SecondLooks {
  return (check, cycles = GRACE_CYCLES) => {
    const culprit = arena.f64(1);
    const event = clock.event(() => {
      const warning = check();
      if (warning) warn({ ...warning, pc: culprit[0] < 0 ? null : culprit[0] });
    });
    return {
      suspect() {
        if (event.pending) return;
        culprit[0] = blame() ?? -1;
        event.after(cycles);
      },
      dismiss: () => event.cancel(),
    };
  };
}
