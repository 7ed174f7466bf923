import { bit, block, each, field, register, repeat, RO, RW, word } from '../declare.ts';
import { countdown, dormant, ENABLE, STATUS_FIELDS } from './oscillator.ts';

export const ROSC = block('The ring oscillator: an inexact clock of about 6 MHz that the chip starts on.', {
  CTRL: register(
    0x0,
    'Starts and stops the ring oscillator, and sets its range.',
    {
      FREQ_RANGE: field(11, 0, RW, 'The ring’s length. Fewer stages run faster.', {
        LOW: [0xfa4, '8 stages'],
        MEDIUM: [0xfa5, '6 stages'],
        HIGH: [0xfa7, '4 stages'],
        TOOHIGH: [0xfa6, '2 stages: too fast to use'],
      }),
      ENABLE,
    },
    { reset: 0xaa0 },
  ),
  ...each(['FREQA', 'FREQB'], (name, n) => ({
    [name]: register(0x4 + 4 * n, `Fine-tunes the speed through stages ${4 * n} to ${4 * n + 3}.`, {
      ...repeat(4, (k) => ({
        [`DS${4 * n + k}`]: field(
          4 * k + 2,
          4 * k,
          RW,
          `Each bit set makes stage ${4 * n + k} stronger, and so faster.`,
        ),
      })),
      PASSWD: field(31, 16, RW, 'Must be 0x9696, or the strengths count as 0.', { PASS: 0x9696 }),
    }),
  })),
  DORMANT: dormant(0xc),
  DIV: word(0x10, RW, 'Write 0xAA0 + n to divide the output by n. An n of 0 divides by 32.', {
    width: 12,
    values: { PASS: 0xaa0 },
  }),
  PHASE: register(
    0x14,
    'Sets up a second output that lags the first.',
    {
      SHIFT: field(1, 0, RW, 'The lag, in ring cycles.'),
      FLIP: bit(2, RW, 'Inverts the second output.'),
      ENABLE: bit(3, RW, 'Turns the second output on.'),
      PASSWD: field(11, 4, RW, 'Must be 0xAA for the other fields to count.'),
    },
    { reset: 0x8 },
  ),
  STATUS: register(0x18, 'Whether the ring oscillator is running.', {
    ...STATUS_FIELDS,
    DIV_RUNNING: bit(16, RO, 'The output divider is running.'),
  }),
  RANDOMBIT: word(0x1c, RO, 'The ring’s level at this instant: fairly random when the cores run from the crystal.', {
    width: 1,
    reset: 1,
  }),
  COUNT: countdown(0x20),
});
