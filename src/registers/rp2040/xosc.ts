import { bit, block, field, register, repeat, RO, RW } from '../declare.ts';
import type { Values } from '../declare.ts';
import { countdown, dormant, ENABLE, STATUS_FIELDS } from './oscillator.ts';

const ranges = (first: number): Values => ({
  '1_15MHZ': first,
  ...repeat(3, (n) => ({ [`RESERVED_${n + 1}`]: first + n + 1 })),
});

export const XOSC = block('The crystal oscillator: an exact 12 MHz on the Pico.', {
  CTRL: register(0x0, 'Starts and stops the crystal oscillator.', {
    FREQ_RANGE: field(11, 0, RW, 'The crystal’s frequency range. Only one is valid.', ranges(0xaa0)),
    ENABLE,
  }),
  STATUS: register(0x4, 'Whether the crystal is running.', {
    FREQ_RANGE: field(1, 0, RO, 'The frequency range in use.', ranges(0)),
    ...STATUS_FIELDS,
  }),
  DORMANT: dormant(0x8),
  STARTUP: register(0xc, 'How long the crystal gets to settle before STABLE is set.', {
    DELAY: field(13, 0, RW, 'The wait, in units of 256 crystal cycles.'),
    X4: bit(20, RW, 'Makes the wait four times as long.'),
  }),
  COUNT: countdown(0x1c),
});
