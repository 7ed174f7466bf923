// The four clocks that can be sent to a pin. One makes edges only while its pin selects it, and always at half duty.
import type { Arena } from '../../../sim/arena.ts';
import { Clock } from '../../../sim/clock.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import { SECOND } from '../../../sim/time.ts';
import type { FunctionPort } from '../gpio/port.ts';
import type { ClockTree } from './clocks.ts';

export const CLOCK_INPUT_PINS = [20, 22];
const OUTPUT_PINS = { gpout0: 21, gpout1: 23, gpout2: 24, gpout3: 25 } as const;

export function createClockOutputs(
  arena: Arena,
  scheduler: Scheduler,
  { clocks }: ClockTree,
  port: FunctionPort,
): void {
  for (const [name, pin] of Object.entries(OUTPUT_PINS)) {
    const source = clocks[name as keyof typeof OUTPUT_PINS];
    const signal = port.signal([pin], false);
    const halves = new Clock(arena, scheduler);
    const edge = halves.event((half) => {
      edge.at(half + 1);
      signal.drive(half % 2 === 1);
    });
    const update = (): void => {
      if (!signal.routed) edge.cancel();
      else if (!edge.pending) edge.after(1);
    };
    source.onChange(() => halves.setHz(Math.min(2 * source.hz, SECOND)));
    port.onChange(signal.mask, update);
    signal.drive(false);
  }
}
