// PWM: eight slices, which share an enable register and an interrupt.
//
// Not modelled: the two cycles that pin B's input takes to reach a counter.

import { PWM } from '../../registers/rp2040/pwm.ts';
import { Device } from '../../sim/device.ts';
import { interruptStatus } from '../../sim/interrupt-status.ts';
import type { Line } from '../../sim/line.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import type { Dreq } from '../dreq.ts';
import { createSlice, type SliceWiring } from './pwm-slice.ts';

export interface PwmWiring extends SliceWiring {
  readonly scheduler: Scheduler;
  readonly irq: Line;
  /** One for each slice. */
  readonly dreqs: readonly Dreq[];
}

export function createPwm(wiring: PwmWiring): { device: Device } {
  const device = new Device(wiring.arena, PWM);
  const wrapped = device.register('INTR');
  const updateIrq = interruptStatus(device, (status) => wiring.irq.set(status !== 0));
  const interrupts = device.register('INTE');
  const recall = (): void => slices.forEach((slice) => slice.recall());
  const setHeldBack = wiring.port.late.join({ catchUp: recall, recall });
  const slices = wiring.dreqs.map((dreq, index) =>
    createSlice(wiring, device, index, {
      wrapped(late) {
        wrapped.value |= 1 << index;
        updateIrq();
        if (!late) dreq.pulse();
      },
      awaitsWrap: () => (interrupts.value & (1 << index)) !== 0 || dreq.awaited,
      heldBackChanged: () => setHeldBack(slices.reduce((pins, slice) => pins | slice.heldBack(), 0)),
    }),
  );
  const catchUp = (): void => slices.forEach((slice) => slice.catchUp());
  wiring.dreqs.forEach((dreq, index) => (dreq.onAwaited = slices[index].recall));
  device.beforeAccess = recall;
  wiring.scheduler.onSettle(catchUp);
  wiring.clock.beforeChange(catchUp);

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
