// A phase-locked loop on the crystal. It gives its final frequency at once, and reports LOCK a little later.
//
// Not modelled: jitter, and failure outside the oscillator's range of 750 to 1600 MHz.
import { PLL } from '../../../registers/rp2040/pll.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';

const LOCK_REFERENCE_CYCLES = 500;
const FEEDBACK = { min: 16, max: 320 };

export interface Pll {
  readonly device: Device;
  readonly output: Clock;
}

export function createPll(arena: Arena, scheduler: Scheduler, reference: Clock): Pll {
  const device = new Device(arena, PLL);
  const output = new Clock(arena, scheduler);
  const state = arena.struct({ vcoHz: 'f64' });
  const [divider, bypass, lock] = ['REFDIV', 'BYPASS', 'LOCK'].map((name) => device.field('CS', name));
  const [off, vcoOff, postOff] = ['PD', 'VCOPD', 'POSTDIVPD'].map((name) => device.field('PWR', name));
  const [post1, post2] = ['POSTDIV1', 'POSTDIV2'].map((name) => device.field('PRIM', name));
  const feedback = device.register('FBDIV_INT');
  const locked = reference.event(() => (lock.on = true));

  function update(): void {
    const valid = divider.on && feedback.value >= FEEDBACK.min && feedback.value <= FEEDBACK.max;
    const vcoHz = valid && !off.on && !vcoOff.on ? (reference.hz * feedback.value) / divider.value : 0;
    if (vcoHz !== state.vcoHz) {
      state.vcoHz = vcoHz;
      lock.on = false;
      if (vcoHz > 0) locked.after(LOCK_REFERENCE_CYCLES);
      else locked.cancel();
    }
    const postDivisor = postOff.on ? 0 : post1.value * post2.value;
    output.setHz(bypass.on ? reference.hz : postDivisor === 0 ? 0 : vcoHz / postDivisor);
  }

  for (const register of device.registers) register.onWrite(update);
  reference.onChange(update);
  device.onReset(update);
  return { device, output };
}
