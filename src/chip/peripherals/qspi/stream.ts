// The XIP stream: reads a run of flash words in the background, into a FIFO of two that paces a DMA channel.

import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import type { Device } from '../../../sim/device.ts';
import { Fifo } from '../../../sim/fifo.ts';
import type { MemoryWindow } from '../../bus-types.ts';
import type { Dreq } from '../../dreq.ts';
import type { FlashReader } from './flash-reader.ts';
import { bytesOf } from './xip.ts';

export interface StreamWiring {
  readonly arena: Arena;
  readonly clock: Clock;
  readonly device: Device;
  readonly reader: FlashReader;
  readonly dreq: Dreq;
}

/** Gives the XIP_AUX window, where every address is the FIFO. */
export function createStream({ arena, clock, device, reader, dreq }: StreamWiring): MemoryWindow {
  const fifo = new Fifo(arena, 2);
  const [address, remaining] = [device.register('STREAM_ADDR'), device.register('STREAM_CTR')];
  const arrival = clock.event(() => {
    fifo.push(reader.read(address.value));
    address.value += 4;
    remaining.value--;
    update();
  });

  function update(): void {
    if (remaining.value === 0) arrival.cancel();
    else if (!fifo.full && !arrival.pending) arrival.after(reader.cyclesPerWord);
    dreq.setLevel(fifo.length);
  }

  remaining.onWrite(update);
  const output = device
    .register('STREAM_FIFO')
    .computed(() => fifo.peek())
    .afterRead(() => {
      fifo.pop();
      update();
    });
  const [ready, empty, full] = ['FLUSH_READY', 'FIFO_EMPTY', 'FIFO_FULL'].map((name) => device.field('STAT', name));
  device.register('STAT').computed(() => ready.mask | empty.place(fifo.empty) | full.place(fifo.full));
  device.onReset(() => {
    fifo.clear();
    update();
  });

  return {
    read: (at, size) => bytesOf(output.read(), at, size),
    peek: (at, size) => bytesOf(output.peek(), at, size),
    write: () => true,
  };
}
