// Intel HEX: lines of text that each hold an address, some bytes and a checksum.

import MemoryMap from 'nrf-intel-hex';
import { FormatError } from './format-error.ts';
import { hexDigits } from './memory-layout.ts';
import { joinSegments } from './segments.ts';
import type { Segment } from './segments.ts';

export interface HexImage {
  readonly segments: readonly Segment[];
  readonly entry: number | null;
}

const END_RECORD = ':00000001FF';
const ENTRY_RECORD = '04000005';

export function isHex(text: string): boolean {
  return /^\s*:[\da-f]{8}/i.test(text);
}

export function readHex(text: string): HexImage {
  // The library takes nothing between records but one line end.
  const lines = text.toUpperCase().split(/\s+/).filter(Boolean);
  const count = lines.indexOf(END_RECORD) + 1;
  if (count === 0) throw new FormatError('the HEX file is truncated: it has no end record');
  const bad = lines.findIndex((line, i) => i < count && (line.length > 521 || !/^:([\dA-F]{2}){5,}$/.test(line)));
  if (bad >= 0) throw new FormatError(`the HEX file is damaged: record ${bad + 1} is not pairs of hexadecimal digits`);

  let blocks: MemoryMap;
  try {
    blocks = MemoryMap.fromHex(lines.slice(0, count).join('\n'));
  } catch (error) {
    throw new FormatError(`the HEX file is damaged: ${(error as Error).message}`);
  }
  const entry = lines.find((line) => line.startsWith(ENTRY_RECORD, 1))?.slice(9, 17);
  return {
    segments: joinSegments([...blocks].map(([address, bytes]) => ({ address, bytes }))),
    entry: entry ? parseInt(entry, 16) : null,
  };
}

function entryRecord(entry: number): string {
  const body = ENTRY_RECORD + hexDigits(entry);
  const sum = (body.match(/../g) ?? []).reduce((total, pair) => total + parseInt(pair, 16), 0);
  return `:${body}${hexDigits(-sum & 0xff, 2)}\n`.toUpperCase();
}

export function writeHex({ segments, entry }: HexImage): string {
  const blocks = new MemoryMap(new Map(joinSegments(segments).map(({ address, bytes }) => [address, bytes])));
  const text = blocks.asHexString();
  return `${text.slice(0, -END_RECORD.length)}${entry === null ? '' : entryRecord(entry)}${END_RECORD}\n`;
}
