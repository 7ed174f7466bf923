// Everything between the bus and the flash chip: XIP window and stream, then the SSI, then the pins.

import { XIP_CTRL } from '../../../registers/rp2040/xip-ctrl.ts';
import { Device } from '../../../sim/device.ts';
import type { MemoryWindow, XipWindow } from '../../bus-types.ts';
import type { Dreq } from '../../dreq.ts';
import { FlashReader } from './flash-reader.ts';
import { type PinsWiring, QspiPins } from './pins.ts';
import { Shifter } from './shifter.ts';
import { createSsi, type SsiWiring } from './ssi.ts';
import { createStream } from './stream.ts';
import { createXip } from './xip.ts';

export interface QspiWiring extends PinsWiring, SsiWiring {
  readonly streamDreq: Dreq;
}

export interface Qspi {
  readonly xip: XipWindow;
  /** The stream's FIFO, at 0x50400000. */
  readonly aux: MemoryWindow;
  readonly xipCtrl: Device;
  readonly ssi: Device;
  readonly io: Device;
  readonly pads: Device;
  /** For SIO's GPIO_HI registers. */
  readonly sio: { inputs(): number; drive(levels: number, enables: number): void };
}

export function createQspi(wiring: QspiWiring): Qspi {
  const { arena, clock, flash, streamDreq, warn } = wiring;
  const pins = new QspiPins(wiring);
  const shifter = new Shifter(arena, pins);
  const review = (): void => reader.review();
  const ssi = createSsi(wiring, shifter, review);
  const reader = new FlashReader({ arena, flash, pins, shifter, ssi, warn });
  const device = new Device(arena, XIP_CTRL);
  pins.onSetup = review;
  flash.onChange(review);
  ssi.device.reset();

  return {
    xip: createXip({ arena, device, memory: flash.memory, reader, warn }),
    aux: createStream({ arena, clock, device, reader, dreq: streamDreq }),
    xipCtrl: device,
    ssi: ssi.device,
    io: pins.io,
    pads: pins.pads,
    sio: { inputs: () => pins.inputs, drive: (levels, enables) => pins.driveFromSio(levels, enables) },
  };
}
