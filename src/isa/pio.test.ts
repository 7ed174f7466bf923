import { describe, expect, it } from 'vitest';
import { decodePio, decodeTiming, disassemblePio, encodePio, irqFlagOf, longestDelay, sideSetOf } from './pio.ts';

describe('PIO encodings', () => {
  // Worked out from the datasheet's table of instruction encodings.
  it.each([
    [0x0005, 'jmp 5'],
    [0x0642, 'jmp x--, 2 [6]'],
    [0x00ff, 'jmp !osre, 31'],
    [0x2083, 'wait 1 gpio 3'],
    [0x2020, 'wait 0 pin 0'],
    [0x20d5, 'wait 1 irq 5 rel'],
    [0x4001, 'in pins, 1'],
    [0x40e0, 'in osr, 32'],
    [0x60f0, 'out exec, 16'],
    [0x8020, 'push block'],
    [0x8040, 'push iffull noblock'],
    [0x80e0, 'pull ifempty block'],
    [0xa042, 'nop'],
    [0xa0eb, 'mov osr, ~null'],
    [0xa0d6, 'mov isr, ::isr'],
    [0xc014, 'irq set 4 rel'],
    [0xc020, 'irq wait 0'],
    [0xc047, 'irq clear 7'],
    [0xff81, 'set pindirs, 1 [31]'],
    [0xe060, '.word 0xe060'],
  ])('reads %i as %s', (word, text) => expect(disassemblePio(word)).toBe(text));

  it('shares five bits between side-set and delay', () => {
    expect(disassemblePio(0x1221, sideSetOf(1, false))).toBe('jmp !x, 1 side 1 [2]');
    expect(disassemblePio(0x9fa0, sideSetOf(2, true))).toBe('pull block side 1 [7]');
    expect(disassemblePio(0x0f00, sideSetOf(2, true))).toBe('jmp 0 [7]');
    expect(disassemblePio(0x1500, sideSetOf(5, false))).toBe('jmp 0 side 21');
    expect([0, 1, 3, 5].map((count) => longestDelay(sideSetOf(count, false)))).toEqual([31, 15, 3, 0]);
  });

  it('encodes whatever it decodes to a word with the same meaning', () => {
    const sideSet = sideSetOf(3, true);
    const different = [];
    for (let word = 0; word < 0x10000; word++) {
      const operation = decodePio(word);
      const again = operation ? encodePio(operation, decodeTiming(word, sideSet), sideSet) : word;
      if (disassemblePio(again, sideSet) !== disassemblePio(word, sideSet)) different.push(word);
    }
    expect(different).toEqual([]);
  });

  it('adds the machine to the low two bits of a relative flag', () => {
    expect(irqFlagOf({ index: 1, relative: true }, 2)).toBe(3);
    expect(irqFlagOf({ index: 7, relative: true }, 2)).toBe(5);
    expect(irqFlagOf({ index: 7, relative: false }, 2)).toBe(7);
  });
});
