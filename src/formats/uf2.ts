// UF2, the format that the boot ROM's USB drive takes: 512-byte blocks that each say where their data goes.

import { blockSize, decodeBlock, encodeBlock, familyMap, magicValues, UF2DecodeError, UF2Flags } from 'uf2';
import type { UF2BlockData } from 'uf2';
import { getInteger } from './byte-writer.ts';
import { FormatError } from './format-error.ts';
import { contains, FLASH_WINDOW, hexDigits } from './memory-layout.ts';
import { flatten, joinSegments } from './segments.ts';
import type { Segment } from './segments.ts';

const RP2040_FAMILY = 0xe48bff56;
/** Absolute, data, ARM secure, RISC-V and ARM non-secure. */
const RP2350_FAMILIES = [0xe48bff57, 0xe48bff58, 0xe48bff59, 0xe48bff5a, 0xe48bff5b];
const PAGE_SIZE = 256;
const SECTOR_SIZE = 4096;

export function isUf2(bytes: Uint8Array): boolean {
  return getInteger(bytes, 0, 4) === magicValues[0].value;
}

function readBlocks(bytes: Uint8Array): UF2BlockData[] {
  if (bytes.length % blockSize) throw new FormatError('the UF2 file is truncated: it ends in the middle of a block');
  return Array.from({ length: bytes.length / blockSize }, (_, i) => {
    try {
      return decodeBlock(bytes.subarray(i * blockSize, (i + 1) * blockSize));
    } catch (error) {
      if (error instanceof UF2DecodeError) throw new FormatError(`the UF2 file is damaged at block ${i}`);
      throw error;
    }
  });
}

function describeChip(block: UF2BlockData | undefined): string {
  if (!block || !(block.flags & UF2Flags.familyIDPresent)) return 'a chip that it does not name';
  if (RP2350_FAMILIES.includes(block.boardFamily)) return 'the RP2350 (Pico 2)';
  return `another chip (${familyMap.get(block.boardFamily) ?? `family 0x${hexDigits(block.boardFamily)}`})`;
}

/** The blocks may come in any order. A file for several chips gives its RP2040 part. */
export function readUf2(bytes: Uint8Array): Segment[] {
  const all = readBlocks(bytes);
  const blocks = all.filter((b) => b.flags & UF2Flags.familyIDPresent && b.boardFamily === RP2040_FAMILY);
  if (blocks.length === 0) throw new FormatError(`the UF2 file is for ${describeChip(all.at(-1))}, not the RP2040`);
  const expected = blocks.reduce((most, { totalBlocks }) => Math.max(most, totalBlocks), 0);
  const present = new Set(blocks.map(({ blockNumber }) => blockNumber)).size;
  if (present < expected) throw new FormatError(`the UF2 file is truncated: it has ${present} of ${expected} blocks`);
  const data = blocks.filter(({ flags }) => !(flags & UF2Flags.notMainFlash));
  return joinSegments(data.map(({ flashAddress, payload }) => ({ address: flashAddress, bytes: payload })));
}

export function writeUf2(segments: readonly Segment[]): Uint8Array {
  const joined = joinSegments(segments);
  const end = joined.reduce((last, { address, bytes }) => Math.max(last, address + bytes.length), 0);
  const pages = new Set<number>();
  for (const { address, bytes } of joined) {
    // The boot ROM works out which sectors it has erased from block numbers (erratum RP2040-E14), so every flash
    // sector but the last must be whole.
    const unit = contains(FLASH_WINDOW, address) ? SECTOR_SIZE : PAGE_SIZE;
    const stop = Math.min(end, Math.ceil((address + bytes.length) / unit) * unit);
    for (let page = address - (address % unit); page < stop; page += PAGE_SIZE) pages.add(page);
  }
  const file = new Uint8Array(pages.size * blockSize);
  const common = { flags: UF2Flags.familyIDPresent, boardFamily: RP2040_FAMILY, totalBlocks: pages.size };
  [...pages].forEach((flashAddress, blockNumber) => {
    const payload = flatten(joined, flashAddress, PAGE_SIZE);
    encodeBlock({ ...common, flashAddress, blockNumber, payload }, file, blockNumber * blockSize);
  });
  return file;
}
