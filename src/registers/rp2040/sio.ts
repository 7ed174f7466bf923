import { bit, block, each, field, flags, perCore, register, repeat, RO, RW, W1C, WO, word } from '../declare.ts';
import type { Fields, Registers } from '../declare.ts';

/** A register of pin bits, and the three that change some of its bits in one write. */
function pinBits(name: string, offset: number, width: number, description: string): Registers {
  return {
    [name]: word(offset, RW, description, { width }),
    ...each(Object.entries({ SET: 'set', CLR: 'clear', XOR: 'flip' }), ([suffix, verb], n) => ({
      [`${name}_${suffix}`]: word(
        offset + 4 + 4 * n,
        WO,
        `Write 1s to ${verb} those bits of ${name}, leaving the others alone.`,
        { width },
      ),
    })),
  };
}

const MAILBOX = {
  FIFO_ST: register(
    0x50,
    'The state of the two 8-word FIFOs between the cores, as this core sees them.',
    {
      VLD: bit(0, RO, 'A word from the other core is waiting.'),
      RDY: bit(1, RO, 'There is room to send a word.'),
      WOF: bit(2, W1C, 'This core sent a word when there was no room. Write 1 to clear it.'),
      ROE: bit(3, W1C, 'This core read when nothing was waiting. Write 1 to clear it.'),
    },
    { reset: 0x2 },
  ),
  FIFO_WR: word(0x54, WO, 'Write to send a word to the other core.'),
  FIFO_RD: word(0x58, RO, 'Read to take the oldest word from the other core.', { readChanges: true }),
};

const DIVIDER = {
  ...each(Object.entries({ U: 'an unsigned', S: 'a signed' }), ([letter, kind], n) => ({
    [`DIV_${letter}DIVIDEND`]: word(
      0x60 + 8 * n,
      RW,
      `The number to be divided. A write starts ${kind} division, which takes 8 cycles.`,
    ),
    [`DIV_${letter}DIVISOR`]: word(
      0x64 + 8 * n,
      RW,
      `The number to divide by. A write starts ${kind} division, which takes 8 cycles.`,
    ),
  })),
  DIV_QUOTIENT: word(0x70, RW, 'The result of the division. Read it last, as that clears DIRTY.', {
    readChanges: true,
  }),
  DIV_REMAINDER: word(0x74, RW, 'What the division left over.'),
  DIV_CSR: register(
    0x78,
    'The divider’s state.',
    flags(RO, {
      READY: 'The results are ready.',
      DIRTY: 'The divider is in use: it has been written and its quotient not yet read.',
    }),
    { reset: 0x1 },
  ),
};

const LANE_FIELDS = {
  SHIFT: field(4, 0, RW, 'First, the accumulator is shifted right by this much.'),
  MASK_LSB: field(9, 5, RW, 'The lowest bit kept after the shift.'),
  MASK_MSB: field(14, 10, RW, 'The highest bit kept after the shift.'),
  SIGNED: bit(15, RW, 'Treats the kept bits as a signed number.'),
  CROSS_INPUT: bit(16, RW, 'Starts from the other lane’s accumulator.'),
  CROSS_RESULT: bit(17, RW, 'On a pop, this accumulator takes the other lane’s result.'),
  ADD_RAW: bit(18, RW, 'The lane’s result skips the shift and mask. The full result does not.'),
  FORCE_MSB: field(20, 19, RW, 'Set in bits 29:28 of the result as read, to make it an address.'),
};

function interpolator(n: number): Registers {
  const [name, base] = [`INTERP${n}`, 0x80 + 0x40 * n];
  const firstLaneFields: Fields = {
    ...(n === 0
      ? { BLEND: bit(21, RW, 'Lane 1 gives a value between BASE0 and BASE1, by its low 8 bits.') }
      : { CLAMP: bit(22, RW, 'Lane 0’s result is kept between BASE0 and BASE1.') }),
    ...repeat(2, (lane) => ({
      [`OVERF${lane}`]: bit(23 + lane, RO, `Lane ${lane}’s mask cut off high bits that were set.`),
    })),
    OVERF: bit(25, RO, 'Either lane overflowed.'),
  };
  return {
    ...repeat(2, (lane) => ({
      [`${name}_ACCUM${lane}`]: word(base + 4 * lane, RW, `Lane ${lane}’s running value.`),
      [`${name}_CTRL_LANE${lane}`]: register(
        base + 0x2c + 4 * lane,
        `How lane ${lane} shifts and masks its accumulator.`,
        { ...LANE_FIELDS, ...(lane === 0 && firstLaneFields) },
      ),
      [`${name}_ACCUM${lane}_ADD`]: word(
        base + 0x34 + 4 * lane,
        RW,
        `Write to add to ACCUM${lane}. Reads give it shifted and masked, without the base.`,
        { width: 24 },
      ),
    })),
    ...each(
      Object.entries({ LANE0: 'lane 0’s result', LANE1: 'lane 1’s result', FULL: 'the sum of both lanes' }),
      ([result, what], k) => ({
        [`${name}_BASE${k}`]: word(base + 0x8 + 4 * k, RW, `Added in to make ${what}.`),
        [`${name}_POP_${result}`]: word(base + 0x14 + 4 * k, RO, `Gives ${what}, and steps both accumulators on.`, {
          readChanges: true,
        }),
        [`${name}_PEEK_${result}`]: word(base + 0x20 + 4 * k, RO, `Gives ${what}, and changes nothing.`),
      }),
    ),
    [`${name}_BASE_1AND0`]: word(base + 0x3c, WO, 'Sets BASE0 from the low half and BASE1 from the high half.'),
  };
}

export const SIO = block(
  'Single-cycle I/O beside the cores: pins, FIFOs between the cores, locks, dividers and interpolators.',
  {
    GPIO_IN: word(0x4, RO, 'Bit n is the level on GPn.', { width: 30 }),
    GPIO_HI_IN: word(0x8, RO, 'The levels on the flash pins: clock, select, then the four data lines.', { width: 6 }),
    ...pinBits(
      'GPIO_OUT',
      0x10,
      30,
      'Bit n is the level to drive on GPn. The pin needs its GPIO_OE bit and the SIO function too.',
    ),
    ...pinBits('GPIO_OE', 0x20, 30, 'Bit n makes GPn an output. With 0 it is an input.'),
    ...pinBits('GPIO_HI_OUT', 0x30, 6, 'The levels to drive on flash pins that have the SIO function.'),
    ...pinBits('GPIO_HI_OE', 0x40, 6, 'Which flash pins with the SIO function are outputs.'),
    SPINLOCK_ST: word(0x5c, RO, 'Bit n is 1 while lock n is taken.'),
    ...repeat(32, (n) => ({
      [`SPINLOCK${n}`]: word(
        0x100 + 4 * n,
        RW,
        `Read to try for lock ${n}: 0 means that it was taken already. Write anything to free it.`,
        { readChanges: true },
      ),
    })),
    ...perCore({
      CPUID: word(0x0, RO, 'The number of the core that reads it: 0 or 1.'),
      ...MAILBOX,
      ...DIVIDER,
      ...repeat(2, interpolator),
    }),
  },
);
