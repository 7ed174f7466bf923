// PWM: eight slices, which share an enable register and an interrupt.
//
// Not modelled: the two cycles that pin B's input takes to reach a counter.

import { PWM } from '../../registers/rp2040/pwm.ts';
import { Device } from '../../sim/device.ts';
import { interruptStatus } from '../../sim/interrupt-status.ts';
import type { Line } from '../../sim/line.ts';
import type { Dreq } from '../dreq.ts';
import { createSlice, type SliceWiring } from './pwm-slice.ts';

export interface PwmWiring extends SliceWiring {
  readonly irq: Line;
  /** One for each slice. */
  readonly dreqs: readonly Dreq[];
}

export function createPwm(wiring: PwmWiring): { device: Device } {
  const device = new Device(wiring.arena, PWM);
  const wrapped = device.register('INTR');
  const updateIrq = interruptStatus(device, (status) => wiring.irq.set(status !== 0));
  const slices = wiring.dreqs.map((dreq, index) =>
    createSlice(wiring, device, index, () => {
      wrapped.value |= 1 << index;
      updateIrq();
      dreq.pulse();
    }),
  );

  device
    .register('EN')
    .computed(() => slices.reduce((bits, { enable }, index) => bits | (enable.value << index), 0))
    .onWrite((written) =>
      slices.forEach((slice, index) => {
        slice.enable.value = written >>> index;
        slice.refresh();
      }),
    );
  device.reset();
  return { device };
}
