import { describe, expect, it } from 'vitest';
import { createDmaRig, FROM } from './testing/bench-top.ts';

/** The text "123456789", whose check values are in the catalogue of CRC algorithms. */
const DIGITS = [0x34333231, 0x38373635, 0x39];
const [SWAP, REVERSE, INVERT] = [1 << 9, 1 << 10, 1 << 11];

function sniff(calculation, seed, options = 0, job = { DATA_SIZE: 0, count: 9 }) {
  const rig = createDmaRig();
  rig.store(FROM, DIGITS);
  rig.write('DMA.SNIFF_CTRL', options | (calculation << 5) | (3 << 1) | 1);
  rig.write('DMA.SNIFF_DATA', seed);
  rig.start(3, { SNIFF_EN: 1, ...job });
  rig.start(4, { SNIFF_EN: 1 });
  rig.cycles(40);
  return rig.peek('DMA.SNIFF_DATA');
}

describe('the sniffer', () => {
  it.each([
    ['CRC-32/MPEG-2', 0, 0xffffffff, 0, 0x0376e6e7],
    ['CRC-32/BZIP2', 0, 0xffffffff, INVERT, 0xfc891918],
    ['CRC-32/ISO-HDLC', 1, 0xffffffff, REVERSE | INVERT, 0xcbf43926],
    ['CRC-16/XMODEM', 2, 0, 0, 0x31c3],
    ['CRC-16/IBM-3740', 2, 0xffff, 0, 0x29b1],
    ['CRC-16/KERMIT, in the top half', 3, 0, REVERSE, 0x21890000],
    ['the parity of 33 ones', 14, 0, 0, 1],
    ['the parity of 33 ones and a seed', 14, 1, 0, 0],
    ['a sum', 15, 1000, 0, 1477],
  ])('computes %s', (_, calculation, seed, options, expected) => {
    expect(sniff(calculation, seed, options)).toBe(expected);
  });

  it('gives a reflected CRC of "12345678" by words or halfwords as by bytes', () => {
    for (const job of [{ count: 2 }, { DATA_SIZE: 1, count: 4 }, { DATA_SIZE: 0, count: 8 }]) {
      expect(sniff(1, 0xffffffff, REVERSE | INVERT, job)).toBe(0x9ae0daaf);
    }
  });

  it("swaps bytes after the channel's own swap", () => {
    expect(sniff(15, 0, SWAP, { count: 1 })).toBe(0x31323334);
    expect(sniff(15, 0, 0, { count: 1, BSWAP: 1 })).toBe(0x31323334);
    expect(sniff(15, 0, SWAP, { count: 1, BSWAP: 1 })).toBe(0x34333231);
  });

  it('needs SNIFF_EN on the channel', () => expect(sniff(15, 7, 0, { SNIFF_EN: 0 })).toBe(7));
});
