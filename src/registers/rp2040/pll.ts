import { bit, block, field, register, RO, RW, word } from '../declare.ts';

export const PLL = block(
  'Multiplies the crystal’s frequency: output = crystal / REFDIV × FBDIV_INT / POSTDIV1 / POSTDIV2.',
  {
    CS: register(
      0x0,
      'The input divider, and whether the PLL has settled.',
      {
        REFDIV: field(5, 0, RW, 'Divides the crystal’s frequency on the way in.'),
        BYPASS: bit(8, RW, 'Sends the input straight to the output.'),
        LOCK: bit(31, RO, 'The frequency has settled and can be used.'),
      },
      { reset: 0x1 },
    ),
    PWR: register(
      0x4,
      'Powers parts of the PLL down. It starts with everything off.',
      {
        PD: bit(0, RW, '1 turns the whole PLL off.'),
        DSMPD: bit(2, RW, '1 turns the unused fractional part off. Leave it set.'),
        POSTDIVPD: bit(3, RW, '1 turns the output dividers off.'),
        VCOPD: bit(5, RW, '1 turns the internal oscillator off.'),
      },
      { reset: 0x2d },
    ),
    FBDIV_INT: word(0x8, RW, 'The multiplier, 16 to 320. The product must be between 750 and 1600 MHz.', { width: 12 }),
    PRIM: register(
      0xc,
      'The two dividers on the way out.',
      {
        POSTDIV2: field(14, 12, RW, 'The second divisor, 1 to 7.'),
        POSTDIV1: field(18, 16, RW, 'The first divisor, 1 to 7.'),
      },
      { reset: 0x77000 },
    ),
  },
);
