import { closeSync, openSync, writeSync } from 'node:fs';
import type { Machine } from '../board/machine.ts';
import { PCAP_HEADER, pcapRecords } from '../formats/usb/pcap.ts';
import { writeUserFile } from './usage-error.ts';

/** Writes every USB packet but the start-of-frame ones. Gives the way to finish. */
export function captureToFile(machine: Machine, path: string): () => void {
  writeUserFile(path, PCAP_HEADER);
  const file = openSync(path, 'a');
  machine.usb.controller.transactions.add((transaction) => writeSync(file, Buffer.concat(pcapRecords(transaction))));
  return () => closeSync(file);
}
