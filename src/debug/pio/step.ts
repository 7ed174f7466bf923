import type { Machine } from '../../board/machine.ts';
import { DELAY, DIVIDER_ONE, FRACTION, NO_WORD } from '../../chip/peripherals/pio/context.ts';
import { activityOf } from './report.ts';

/** Once the chip has been still for this many ticks, no change is left on its way through the synchroniser. */
const SETTLING_TICKS = 4;

/** How to run the chip until a state machine has finished one more instruction. */
export interface Step {
  reached(): boolean;
  /** The time to run to before asking again. Nothing in the chip can change before `quietUntil`. */
  nextLook(quietUntil: number): number;
}

/** A step ends when the next instruction has been issued or, for a stalled machine, when the stall is over. */
export function planStep({ chip }: Machine, block: number, index: number): Step {
  const { machines, clock } = chip.pio[block];
  const sm = machines[index];
  const { present, state } = sm;
  const activity = activityOf(sm);
  if (activity === 'off') throw new Error(`State machine ${index} of PIO${block} is off. Enable it first.`);
  if (activity === 'running') {
    const delay = present.words[FRACTION] + present.words[DELAY] * sm.program.settings.divider;
    const cycle = present.tick[0] + Math.floor(delay / DIVIDER_ONE);
    return { reached: () => clock.cycles >= cycle, nextLook: () => clock.timeOf(cycle) };
  }

  let stillTicks = 0;
  return {
    reached: () => activityOf(sm) !== 'stalled',
    nextLook(quietUntil) {
      const tick = clock.timeOf(state.forced === NO_WORD ? present.tick[0] : clock.cycles + 1);
      stillTicks = quietUntil > tick ? stillTicks + 1 : 0;
      if (stillTicks <= SETTLING_TICKS) return tick;
      stillTicks = 0;
      return quietUntil;
    },
  };
}
