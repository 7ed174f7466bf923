// A capture file of USB packets, which Wireshark opens.
import { packetsOf, type Transaction } from './packets.ts';

const NANOSECOND_MAGIC = 0xa1b23c4d;
const VERSION_2_4 = 0x00040002;
const LINKTYPE_USB_2_0 = 288;

const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

export const PCAP_HEADER = words(NANOSECOND_MAGIC, VERSION_2_4, 0, 0, 0xffff, LINKTYPE_USB_2_0);

export function pcapRecords(transaction: Transaction): Uint8Array[] {
  let { time } = transaction;
  return packetsOf(transaction).flatMap((packet) => {
    const header = words(Math.floor(time / 1e9), time % 1e9, packet.length, packet.length);
    time += Math.round((8000 * (packet.length + 2)) / 12);
    return [header, packet];
  });
}
