import { hexDigits } from '../../../formats/memory-layout.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Warn } from '../../../sim/warning.ts';
import {
  CHANNEL_COUNT,
  CHANNEL_STRIDE,
  type Channel,
  DMA_BASE,
  EN,
  INCR_READ,
  INCR_WRITE,
  RING_SEL,
} from './channel.ts';

export type Side = 'read' | 'write';

const SIO_BASE = 0xd0000000;

function addressRegister({ index }: Channel, side: Side): string {
  return `DMA.CH${index}_${side.toUpperCase()}_ADDR`;
}

function hex(address: number): string {
  return `0x${hexDigits(address)}`;
}

/** Warns of set-ups that the DMA obeys without complaint, and that are almost never what was meant. */
export class MistakeFinder {
  /** For each channel, where its ring was left by the last sequence that began well. */
  private readonly knownRings: Uint32Array;
  /** Channel 0 has been set up since a program last started it, so it may be waiting for a chain. */
  private readonly zeroPrepared: Uint8Array;

  constructor(
    arena: Arena,
    private readonly channels: readonly Channel[],
    private readonly warn: Warn,
  ) {
    this.knownRings = arena.u32(CHANNEL_COUNT);
    this.zeroPrepared = arena.u8(1);
  }

  reset(): void {
    this.knownRings.fill(0);
    this.zeroPrepared[0] = 0;
  }

  configured(channel: Channel): void {
    if (channel.index === 0) this.zeroPrepared[0] = 1;
  }

  started(channel: Channel, byChain: boolean): void {
    if (channel.index === 0 && !byChain) this.zeroPrepared[0] = 0;
    this.checkAlignment(channel, 'read', channel.state.readAddress);
    this.checkAlignment(channel, 'write', channel.state.writeAddress);
    this.checkRing(channel);
  }

  /** CHAIN_TO is 0 in any control word that leaves it out, and 0 names a channel like any other number. */
  finished(channel: Channel): void {
    const { index } = channel;
    if (index === 0 || channel.chainTo !== 0 || this.zeroExpects(channel)) return;
    const effect = this.channels[0].has(EN)
      ? 'starts channel 0 again'
      : 'will start channel 0 whenever that is enabled';
    this.warn({
      id: 'dma-chain-to-zero',
      message: `DMA channel ${index} has CHAIN_TO = 0, so finishing ${effect}.`,
      fix: `To chain to nothing, set CHAIN_TO to the channel's own number, ${index}.`,
      register: `DMA.CH${index}_CTRL_TRIG`,
    });
  }

  busError(channel: Channel, side: Side, address: number): void {
    const isPrivate = address >= SIO_BASE;
    const reason = isPrivate ? 'SIO and the processor registers belong to the cores' : 'nothing answers there';
    this.warn({
      id: 'dma-bus-error',
      message: `DMA channel ${channel.index} stopped because it could not ${side} ${hex(address)}: ${reason}.`,
      fix: isPrivate
        ? 'To move data to or from pins by DMA, go through a PIO state machine.'
        : `Check the address, the count and INCR_${side.toUpperCase()}, then write 1 to ${side.toUpperCase()}_ERROR.`,
      register: addressRegister(channel, side),
    });
  }

  private zeroExpects(channel: Channel): boolean {
    const { channels } = this;
    if (this.zeroPrepared[0] && channels[0].state.control !== 0) return true;
    const loadsControlBlocks = (channels[0].state.writeAddress - DMA_BASE) >>> 0 < CHANNEL_COUNT * CHANNEL_STRIDE;
    if (loadsControlBlocks) return true;
    let link: Channel | undefined = channels[0];
    for (let hops = 0; link && hops < CHANNEL_COUNT; hops++) {
      link = channels[link.chainTo];
      if (link === channel) return true;
    }
    return false;
  }

  private checkAlignment(channel: Channel, side: Side, address: number): void {
    const { index, size } = channel;
    if ((address & (size - 1)) === 0) return;
    this.warn({
      id: 'unaligned-access',
      message: `DMA channel ${index} moves ${size} bytes at a time, but its ${side} address is not a multiple of ${size}.`,
      fix: 'Align the buffer, or choose a smaller DATA_SIZE.',
      register: addressRegister(channel, side),
    });
  }

  private checkRing(channel: Channel): void {
    const { index, state, ringBytes } = channel;
    const side = channel.has(RING_SEL) ? 'write' : 'read';
    if (ringBytes === 0 || !channel.has(side === 'write' ? INCR_WRITE : INCR_READ)) return;
    const address = side === 'write' ? state.writeAddress : state.readAddress;
    const offset = address % ringBytes;
    const base = address - offset;
    // Carrying on from the middle of a ring is fine, and so is a sequence that ends before it wraps.
    if (offset === 0) this.knownRings[index] = base;
    if (this.knownRings[index] === base || offset + state.remaining * channel.size <= ringBytes) return;
    this.warn({
      id: 'dma-ring-misaligned',
      message:
        `DMA channel ${index} has a ${ringBytes}-byte ${side} ring that starts at ${hex(address)}, which is not a ` +
        `multiple of ${ringBytes}. It will wrap to ${hex(base)}, before the buffer.`,
      fix: `Declare the buffer with __attribute__((aligned(${ringBytes}))).`,
      register: addressRegister(channel, side),
    });
  }
}
