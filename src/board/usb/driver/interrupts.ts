// Starts the host controller, and serves its interrupt.
import { HOST_CHANNELS } from '../../../registers/dwc2.ts';
import { bitsOf } from '../../../sim/bits.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import { MICROSECOND } from '../../../sim/time.ts';
import type { Controller } from '../dwc2/controller.ts';
import type { Hub } from './hub.ts';
import type { Schedule } from './schedule.ts';

const LATENCY = 2 * MICROSECOND;

export function startDriver(scheduler: Scheduler, controller: Controller, schedule: Schedule, hub: Hub): void {
  const { device, irq } = controller;
  const [status, mask, channels, channelMask] = ['GINTSTS', 'GINTMSK', 'HAINT', 'HAINTMSK'].map((name) =>
    device.register(name),
  );
  const handlers = Object.entries({
    DISCONNINT: () => hub.disconnected(),
    PRTINT: () => hub.portChanged(),
    WKUPINT: () => hub.resume(),
    HCHINT: () => bitsOf(channels.read() & channelMask.read()).forEach((channel) => schedule.channelHalted(channel)),
    SOF: () => schedule.frameStarted(),
  }).map(([name, handle]) => ({ name, bit: status.field(name).mask, handle }));

  const service = scheduler.event(() => {
    if (!irq.high) return;
    const pending = status.read() & mask.read();
    controller.write(status, pending);
    for (const { bit, handle } of handlers) if (pending & bit) handle();
    if (irq.high) service.after(LATENCY);
  });
  irq.onChange((high) => high && !service.pending && service.after(LATENCY));

  const set = (name: string, ...fields: string[]): void =>
    controller.write(
      device.register(name),
      fields.reduce((word, field) => word | (1 << device.field(name, field).lsb), device.register(name).read()),
    );
  set('GUSBCFG', 'FORCEHSTMODE');
  set('HCFG', 'FSLSPCLKSEL', 'FSLSSUPP');
  controller.write(channelMask, (1 << HOST_CHANNELS) - 1);
  set('GINTMSK', ...handlers.map(({ name }) => name));
  set('GAHBCFG', 'DMAEN', 'HBSTLEN', 'GLBLINTRMSK');
  set('HPRT', 'PRTPWR');
}
