// Works a DMA channel from outside, by the same bus writes that a program would make.
import type { Machine } from '../../board/machine.ts';
import { type AccessSize, Master } from '../../chip/bus-types.ts';
import * as bits from '../../chip/peripherals/dma/channel.ts';
import { hexDigits } from '../../formats/memory-layout.ts';
import { findRegister } from '../../registers/lookup.ts';
import { pokeRegister } from '../register-access.ts';

export interface ChannelSetUp {
  readonly source: number;
  readonly destination: number;
  readonly count: number;
  readonly size: AccessSize;
  readonly incrementsSource: boolean;
  readonly incrementsDestination: boolean;
  /** TREQ_SEL. */
  readonly request: number;
  readonly chainTo: number | null;
  readonly ring: { readonly end: 'source' | 'destination'; readonly bytes: number } | null;
  readonly swapsBytes: boolean;
}

/** Throws, with the reason, if the channel could not do as it is told. */
export function checkSetUp(machine: Machine, index: number, setUp: ChannelSetUp): void {
  const { bus, dma } = machine.chip;
  if (dma.channels[index].has(bits.BUSY)) throw new Error(`Channel ${index} is busy. Abort it, or choose another.`);
  if (setUp.count === 0) throw new RangeError('The count must be 1 or more.');
  for (const end of ['source', 'destination'] as const) {
    const address = setUp[end];
    const what = `The ${end}, 0x${hexDigits(address)},`;
    if (address % setUp.size !== 0) throw new RangeError(`${what} is not a multiple of ${setUp.size} bytes.`);
    if (bus.mappingAt(address, Master.Core0) && !bus.mappingAt(address, Master.Dma))
      throw new RangeError(`${what} belongs to the cores alone. The DMA cannot reach it.`);
    if (machine.peek(address, setUp.size) < 0) throw new RangeError(`${what} is an address where nothing answers.`);
  }
}

/** Takes the DMA out of reset if need be, and leaves the channel ready for a trigger. */
export function setUpChannel(machine: Machine, index: number, setUp: ChannelSetUp): void {
  const { size, ring } = setUp;
  const poke = (name: string, value: number): void => pokeRegister(machine, findRegister(name), value);
  const control = [
    bits.EN | bits.READ_ERROR | bits.WRITE_ERROR,
    Math.log2(size) << bits.DATA_SIZE.lsb,
    setUp.request << bits.TREQ_SEL.lsb,
    (setUp.chainTo ?? index) << bits.CHAIN_TO.lsb,
    setUp.incrementsSource ? bits.INCR_READ : 0,
    setUp.incrementsDestination ? bits.INCR_WRITE : 0,
    setUp.swapsBytes ? bits.BSWAP : 0,
    ring ? Math.log2(ring.bytes) << bits.RING_SIZE.lsb : 0,
    ring?.end === 'destination' ? bits.RING_SEL : 0,
  ].reduce((word, part) => word | part);
  if (machine.chip.dma.device.held) poke('RESETS.RESET.DMA', 0);
  poke(`DMA.CH${index}_AL1_CTRL`, control);
  poke(`DMA.CH${index}_READ_ADDR`, setUp.source);
  poke(`DMA.CH${index}_WRITE_ADDR`, setUp.destination);
  poke(`DMA.CH${index}_TRANS_COUNT`, setUp.count);
}

export type ChannelCommand = 'trigger' | 'pause' | 'resume' | 'abort' | 'clear-error';

export function commandChannel(machine: Machine, index: number, command: ChannelCommand): void {
  const { bit, state } = machine.chip.dma.channels[index];
  const errors = bits.READ_ERROR | bits.WRITE_ERROR;
  const control = state.control & ~errors;
  const writes: Record<ChannelCommand, [register: string, value: number]> = {
    trigger: ['MULTI_CHAN_TRIGGER', bit],
    abort: ['CHAN_ABORT', bit],
    pause: [`CH${index}_AL1_CTRL`, control & ~bits.EN],
    resume: [`CH${index}_AL1_CTRL`, control | bits.EN],
    'clear-error': [`CH${index}_AL1_CTRL`, control | errors],
  };
  const [register, value] = writes[command];
  pokeRegister(machine, findRegister(`DMA.${register}`), value);
}
