import { block, repeat } from '../declare.ts';
import { pad, VOLTAGE_SELECT } from './pins.ts';

export const PADS_BANK0 = block(
  'The electrical side of the GPIO pins: pull resistors, drive strength and input buffers.',
  {
    VOLTAGE_SELECT,
    ...repeat(30, (n) => ({ [`GPIO${n}`]: pad(0x4 + 4 * n, `GP${n}`, 0x56) })),
    SWCLK: pad(0x7c, 'the debug clock pin', 0xda),
    SWD: pad(0x80, 'the debug data pin', 0x5a),
  },
);
