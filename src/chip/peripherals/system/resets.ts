// Holds each peripheral in reset. One with a clock of its own comes out only once that clock runs.
import { RESETS } from '../../../registers/rp2040/resets.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import type { Warn } from '../../../sim/warning.ts';

/** This many reads of RESET_DONE with nothing changing are a wait that will never end. */
const ENDLESS_POLLS = 100;

export interface ResetTarget {
  /** Its field in RESETS.RESET. */
  readonly name: string;
  readonly device: Device;
  /** The clock that it needs besides clk_sys, and the name of that clock's generator. */
  readonly needs?: { readonly name: string; readonly clock: Clock };
}

export interface Resets {
  readonly device: Device;
  /** Puts the peripherals chosen in WDSEL back into reset. */
  watchdogFired(): void;
}

export function createResets(arena: Arena, targets: readonly ResetTarget[], warn: Warn): Resets {
  const device = new Device(arena, RESETS);
  const state = arena.struct({ polls: 'u32' });
  const [reset, done] = [device.register('RESET'), device.register('RESET_DONE')];
  const lines = targets.map((target) => ({ ...target, bit: reset.field(target.name) }));

  function update(): void {
    state.polls = 0;
    done.value = ~reset.value & reset.def.reset;
    for (const { device: target, bit, needs } of lines) {
      target.hold(bit.on || (target.held && needs?.clock.hz === 0));
      if (target.held) done.value &= ~bit.mask;
    }
  }

  done.afterRead(() => {
    if (state.polls > ENDLESS_POLLS || ++state.polls < ENDLESS_POLLS) return;
    state.polls++;
    for (const { name, device: target, bit, needs } of lines) {
      if (bit.on || !target.held || !needs) continue;
      warn({
        id: 'clock-stopped',
        message: `${name} cannot finish leaving reset, because clk_${needs.name} is stopped.`,
        fix: `Start clk_${needs.name} before you wait for RESET_DONE.`,
        register: `CLOCKS.CLK_${needs.name.toUpperCase()}_CTRL`,
      });
    }
  });
  reset.onWrite(update);
  for (const clock of new Set(targets.map(({ needs }) => needs?.clock))) clock?.onChange(update);
  device.onReset(update);
  return {
    device,
    watchdogFired() {
      reset.value |= device.register('WDSEL').value;
      update();
    },
  };
}
