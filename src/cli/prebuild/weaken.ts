import { SHN, SHT, STB } from '../../formats/elf/types.ts';

const SECTION_HEADER_SIZE = 40;
const SYMBOL_SIZE = 16;

/**
 * Makes an object's definitions weak. A student's own `strlen` or `abs` then replaces the library's, where it would
 * otherwise clash as soon as the program used another function from the same source file.
 */
export function weaken(object: Uint8Array): Uint8Array {
  const copy = Buffer.from(object);
  const [headers, count] = [copy.readUInt32LE(32), copy.readUInt16LE(48)];
  for (let header = headers; header < headers + count * SECTION_HEADER_SIZE; header += SECTION_HEADER_SIZE) {
    if (copy.readUInt32LE(header + 4) !== SHT.SYMTAB) continue;
    const [start, size] = [copy.readUInt32LE(header + 16), copy.readUInt32LE(header + 20)];
    for (let symbol = start; symbol < start + size; symbol += SYMBOL_SIZE) {
      const [info, section] = [copy[symbol + 12], copy.readUInt16LE(symbol + 14)];
      if (info >> 4 === STB.GLOBAL && section !== SHN.UNDEF) copy[symbol + 12] = (STB.WEAK << 4) | (info & 0xf);
    }
  }
  return copy;
}
