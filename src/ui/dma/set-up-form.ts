// What the form for a channel holds, and how that becomes a set-up.
import type { AccessSize } from '../../chip/bus-types.ts';
import { DREQ_NAMES } from '../../chip/dreq.ts';
import { FIRST_TIMER_REQUEST, PERMANENT_REQUEST } from '../../chip/peripherals/dma/channel.ts';
import type { ChannelSetUp } from '../../debug/dma/set-up.ts';
import type { NamedChannel } from '../../workers/emulator/features/dma.ts';
import { formatHex, parseNumber } from '../controls/numbers.ts';
import { ask } from '../machine/connection.ts';

export interface Form extends Omit<ChannelSetUp, 'source' | 'destination' | 'count' | 'ring'> {
  readonly source: string;
  readonly destination: string;
  readonly count: string;
  readonly ringEnd: 'source' | 'destination';
  /** 0 for no ring. */
  readonly ringBytes: number;
}

export const REQUESTS = [
  { value: PERMANENT_REQUEST, label: 'Nothing: full speed' },
  ...[0, 1, 2, 3].map((timer) => ({ value: FIRST_TIMER_REQUEST + timer, label: `TIMER${timer}` })),
  ...DREQ_NAMES.map((label, value) => ({ value, label })),
];

export const SIZES: readonly { value: AccessSize; label: string }[] = [
  { value: 1, label: 'Bytes' },
  { value: 2, label: 'Halfwords' },
  { value: 4, label: 'Words' },
];

export const RINGS = Array.from({ length: 16 }, (_, bits) =>
  bits === 0 ? { value: 0, label: 'No ring' } : { value: 1 << bits, label: `${1 << bits} bytes` },
);

/** The boot ROM is the one memory that always holds something, and few programs reach this far into SRAM. */
const FIRST_COPY: Form = {
  source: '0x0000_0000',
  destination: '0x2003_0000',
  count: '12',
  size: 4,
  incrementsSource: true,
  incrementsDestination: true,
  request: PERMANENT_REQUEST,
  chainTo: null,
  ringEnd: 'source',
  ringBytes: 0,
  swapsBytes: false,
};

export function formFor(channel: NamedChannel): Form {
  if (!channel.used) return FIRST_COPY;
  const { source, destination, size, chainTo, swapsBytes } = channel;
  return {
    source: channel.sourceName ?? formatHex(source.first),
    destination: channel.destinationName ?? formatHex(destination.first),
    count: String(channel.length),
    size,
    incrementsSource: source.increments,
    incrementsDestination: destination.increments,
    request: REQUESTS.find(({ label }) => label === channel.request)?.value ?? PERMANENT_REQUEST,
    chainTo,
    ringEnd: destination.ring ? 'destination' : 'source',
    ringBytes: (source.ring ?? destination.ring)?.bytes ?? 0,
    swapsBytes,
  };
}

/** Takes a number, or a symbol or register with an optional offset. */
async function readAddress(text: string, end: string): Promise<number> {
  if (text.trim() === '') throw new Error(`The ${end} is empty. Write an address, a variable or a register.`);
  const [, name, offset = '0'] = /^\s*&?([a-z_][\w.]*)\s*(?:\+(.*))?$/i.exec(text) ?? [];
  return name ? ((await ask('dma.addressOf', name)) + parseNumber(offset)) >>> 0 : parseNumber(text);
}

/** Rejects with a message fit to show. */
export async function readForm({ ringEnd, ringBytes, ...form }: Form): Promise<ChannelSetUp> {
  return {
    ...form,
    source: await readAddress(form.source, 'source'),
    destination: await readAddress(form.destination, 'destination'),
    count: parseNumber(form.count),
    ring: ringBytes > 0 ? { end: ringEnd, bytes: ringBytes } : null,
  };
}
