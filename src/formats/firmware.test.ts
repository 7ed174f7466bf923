import { expect, test } from 'vitest';
import { compileProgram } from '../toolchain/testing/compile-program.ts';
import { boot2Crc } from './boot2-crc.ts';
import { readFirmware, writeFirmware } from './firmware.ts';

const elf = Buffer.from(await compileProgram('int main(void) { return 0; }'));
const firmware = readFirmware(elf, 'a.elf');
const [uf2, hex, bin] = (['uf2', 'hex', 'bin'] as const).map((format) => Buffer.from(writeFirmware(firmware, format)));
const blocks = Array.from({ length: uf2.length / 512 }, (_, n) => uf2.subarray(512 * n, 512 * (n + 1)));
const patched = (bytes: Buffer, at: number, ...values: number[]) =>
  Buffer.from(bytes).fill(Buffer.from(values), at, at + values.length);
const ofFamily = (...family: number[]) => Buffer.concat(blocks.map((block) => patched(block, 28, ...family)));

test('the second stage’s checksum is CRC-32/MPEG-2, whose check value is 0x0376e6e7', () => {
  expect(boot2Crc(Buffer.from('123456789'))).toBe(0x0376e6e7);
});

test.each([
  ['a UF2', uf2],
  ['a UF2 with its blocks out of order', Buffer.concat(blocks.toReversed())],
  ['a HEX file', hex],
  ['a HEX file in lower case', Buffer.from(`${hex}`.toLowerCase())],
  [
    'a HEX file as Notepad saves it',
    Buffer.from(`\ufeff${`${hex}`.replaceAll(/\r?\n/g, '\r\n').trimEnd()}`, 'utf16le'),
  ],
  ['a BIN file', bin],
  ['an ELF file', elf],
])('%s is recognised under any name', (_, bytes) => {
  const image = Buffer.from(writeFirmware(readFirmware(bytes, 'Café (1).TXT'), 'bin'));
  expect(image.subarray(0, bin.length).equals(bin)).toBe(true);
});

test.each([
  ['a UF2 cut in a block', uf2.subarray(0, 700), /truncated/],
  ['a UF2 cut between blocks', uf2.subarray(0, 1024), /truncated|missing/],
  ['a HEX file cut short', hex.subarray(0, hex.indexOf('\n', 2000) + 1), /truncated/],
  ['an ELF file cut short', elf.subarray(0, 3000), /truncated/],
  ['a UF2 for the RP2350', ofFamily(0x59, 0xff, 0x8b, 0xe4), /RP2350/],
  ['a UF2 for a SAMD21', ofFamily(0x88, 0x2b, 0xed, 0x68), /SAMD21|another chip/],
  ['an ELF file for x86', patched(elf, 18, 3, 0), /x86|another processor/i],
  ['an image too large for flash', Buffer.concat([bin, Buffer.alloc(2 << 20)]), /too large for flash/],
  ['a bad second stage', patched(uf2, 40, 0x55, 0xaa), /second-stage checksum/],
  ['a web page', Buffer.from('\n<!DOCTYPE html><html>'), /HTML page/],
  ['more than 64 MB', Buffer.alloc((64 << 20) + 1), /limit is 64 MB/],
  ['nothing', Buffer.alloc(0), /empty/],
])('%s is refused by cause', (_, bytes, cause) => expect(() => readFirmware(bytes, 'a.uf2')).toThrow(cause));
