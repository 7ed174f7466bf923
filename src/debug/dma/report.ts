// What each DMA channel is doing, in terms fit to show. Looking changes nothing.
import type { Machine } from '../../board/machine.ts';
import type { AccessSize } from '../../chip/bus-types.ts';
import { DREQ_NAMES } from '../../chip/dreq.ts';
import * as control from '../../chip/peripherals/dma/channel.ts';
import { Checksum } from '../../chip/peripherals/dma/sniffer.ts';

type Channel = control.Channel;

export type ChannelState = 'idle' | 'running' | 'waiting' | 'paused' | 'done' | 'aborted' | 'error';

/** The source or the destination, over the sequence in progress, or else the last one or the one set up. */
export interface End {
  readonly first: number;
  /** Where the next transfer will go. */
  readonly address: number;
  readonly increments: boolean;
  /** Transfers made since `first`, and in all. */
  readonly moved: number;
  readonly length: number;
  readonly ring: { readonly start: number; readonly bytes: number } | null;
}

export interface ChannelReport {
  readonly index: number;
  readonly state: ChannelState;
  /** False while its registers are as reset left them. */
  readonly used: boolean;
  readonly enabled: boolean;
  readonly failed: 'read' | 'write' | null;
  readonly source: End;
  readonly destination: End;
  readonly size: AccessSize;
  readonly moved: number;
  readonly length: number;
  /** Bytes in a simulated second, over the latest sequence. */
  readonly rate: number | null;
  /** Null when nothing paces it. */
  readonly request: string | null;
  readonly chainTo: number | null;
  readonly highPriority: boolean;
  readonly swapsBytes: boolean;
  readonly sniffer: { readonly checksum: string; readonly value: number } | null;
  readonly interrupt: { readonly quiet: boolean; readonly raised: boolean; readonly lines: readonly number[] };
}

const CHECKSUMS: Record<number, string | undefined> = {
  [Checksum.Crc32]: 'CRC-32',
  [Checksum.Crc32Reversed]: 'CRC-32, bits reversed',
  [Checksum.Crc16]: 'CRC-16',
  [Checksum.Crc16Reversed]: 'CRC-16, bits reversed',
  [Checksum.Parity]: 'parity',
  [Checksum.Sum]: 'sum',
};

/** The name of a value of TREQ_SEL, or null for the permanent request. */
export function requestName(request: number): string | null {
  if (request === control.PERMANENT_REQUEST) return null;
  if (request >= control.FIRST_TIMER_REQUEST) return `TIMER${request - control.FIRST_TIMER_REQUEST}`;
  return DREQ_NAMES[request] ?? `unused request ${request}`;
}

export function reportChannel({ chip: { dma } }: Machine, index: number): ChannelReport {
  const channel = dma.channels[index];
  const { state, size, chainTo } = channel;
  const peek = (name: string): number => dma.device.register(name).peek() >>> 0;
  const sniff = (name: string): number => dma.device.field('SNIFF_CTRL', name).value;
  const [source, destination] = [endOf(channel, false), endOf(channel, true)];
  // Once either address has been set afresh, the last sequence is history.
  const history = state.length === 0 || Math.min(source.moved, destination.moved) < state.moved;
  const fresh = history && !channel.has(control.BUSY);
  const moved = fresh ? 0 : state.moved;
  const cycles = (channel.has(control.BUSY) ? dma.clock.cycles : state.endedAt) - state.startedAt;
  const sniffed = channel.has(control.SNIFF_EN) && sniff('EN') === 1 && sniff('DMACH') === index;
  const configured = state.control !== 0;
  return {
    index,
    state: stateOf(channel, dma.isRequested(channel), fresh),
    used: configured || (state.readAddress | state.writeAddress | state.reload) !== 0,
    enabled: channel.has(control.EN),
    failed: channel.has(control.READ_ERROR) ? 'read' : channel.has(control.WRITE_ERROR) ? 'write' : null,
    source,
    destination,
    size,
    moved,
    length: fresh ? state.reload : state.length,
    rate: moved > 0 && cycles > 0 ? (moved * size * dma.clock.hz) / cycles : null,
    request: requestName(channel.request),
    chainTo: configured && chainTo !== index && chainTo < control.CHANNEL_COUNT ? chainTo : null,
    highPriority: channel.has(control.HIGH_PRIORITY),
    swapsBytes: channel.has(control.BSWAP),
    sniffer: sniffed ? { checksum: CHECKSUMS[sniff('CALC')] ?? 'reserved mode', value: peek('SNIFF_DATA') } : null,
    interrupt: {
      quiet: channel.has(control.IRQ_QUIET),
      raised: (peek('INTR') & channel.bit) !== 0,
      lines: [0, 1].filter((line) => peek(`INTE${line}`) & channel.bit),
    },
  };
}

function stateOf(channel: Channel, requested: boolean, fresh: boolean): ChannelState {
  if (channel.has(control.AHB_ERROR)) return 'error';
  if (channel.has(control.BUSY)) return !channel.active ? 'paused' : requested ? 'running' : 'waiting';
  if (fresh) return 'idle';
  return channel.state.moved < channel.state.length ? 'aborted' : 'done';
}

function endOf(channel: Channel, writes: boolean): End {
  const { state, size } = channel;
  const [first, address] = writes ? [state.firstWrite, state.writeAddress] : [state.firstRead, state.readAddress];
  const increments = channel.has(writes ? control.INCR_WRITE : control.INCR_READ);
  const bytes = increments && channel.has(control.RING_SEL) === writes ? channel.ringBytes : 0;
  const ring = bytes > 0 ? { start: (address & -bytes) >>> 0, bytes } : null;
  const after = (transfers: number): number =>
    control.stepped(first, increments ? transfers * size : 0, bytes - 1) >>> 0;
  // A write that fails has already moved the addresses on.
  const followed = address === after(state.moved + (channel.has(control.WRITE_ERROR) ? 1 : 0));
  if (followed && state.length > 0)
    return { first, address: after(state.moved), increments, moved: state.moved, length: state.length, ring };
  const length = channel.has(control.BUSY) ? state.remaining : state.reload;
  return { first: address, address, increments, moved: 0, length, ring };
}
