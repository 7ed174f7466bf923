import { reverseBits, reverseBytes } from '../../../sim/bits.ts';
import type { Device } from '../../../sim/device.ts';
import type { AccessSize } from '../../bus-types.ts';

export enum Checksum {
  Crc32,
  Crc32Reversed,
  Crc16,
  Crc16Reversed,
  Parity = 14,
  Sum,
}

const CRC32_POLYNOMIAL = 0x04c11db7;
const CRC16_POLYNOMIAL = 0x1021;

export interface Sniffer {
  /** The channel it watches, or -1 while it is off. */
  readonly channel: number;
  /** Takes one transfer's data, after the channel's own byte swap. */
  feed(data: number, size: AccessSize): void;
}

/** Swaps the bytes of a transfer, which leaves a single byte as it is. */
export function swapBytes(data: number, size: AccessSize): number {
  return reverseBytes(data) >>> (32 - 8 * size);
}

/** The CRC and the data both have their first bit in bit 31. */
function advanceCrc(crc: number, polynomial: number, data: number, bits: number): number {
  let remainder = crc ^ data;
  for (let i = 0; i < bits; i++) remainder = (remainder << 1) ^ (polynomial & (remainder >> 31));
  return remainder;
}

function accumulate(checksum: Checksum, total: number, data: number, bits: number): number {
  const ordered = checksum & 1 ? reverseBits(data) : data << (32 - bits);
  switch (checksum) {
    case Checksum.Crc32:
    case Checksum.Crc32Reversed:
      return advanceCrc(total, CRC32_POLYNOMIAL, ordered, bits);
    case Checksum.Crc16:
    case Checksum.Crc16Reversed:
      return advanceCrc(total << 16, CRC16_POLYNOMIAL << 16, ordered, bits) >>> 16;
    case Checksum.Parity:
      // Parity is the CRC whose polynomial is x + 1.
      return advanceCrc(total << 31, 1 << 31, ordered, bits) >>> 31;
    case Checksum.Sum:
      return total + data;
    default:
      return total;
  }
}

export function createSniffer(device: Device): Sniffer {
  const control = device.register('SNIFF_CTRL');
  const [enable, channel, checksum, swap, reverse, invert] = ['EN', 'DMACH', 'CALC', 'BSWAP', 'OUT_REV', 'OUT_INV'].map(
    (name) => control.field(name),
  );
  const total = device.register('SNIFF_DATA');
  total.computed(() => (reverse.on ? reverseBits(total.value) : total.value) ^ (invert.on ? -1 : 0));

  return {
    get channel() {
      return enable.on ? channel.value : -1;
    },
    feed(data, size) {
      total.value = accumulate(checksum.value, total.value, swap.on ? swapBytes(data, size) : data, 8 * size);
    },
  };
}
