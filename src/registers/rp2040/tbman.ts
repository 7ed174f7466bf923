import { block, flags, register, RO } from '../declare.ts';

export const TBMAN = block('The test bench manager, left over from the chip’s development.', {
  PLATFORM: register(
    0x0,
    'Whether this is real silicon or a prototype.',
    flags(RO, { ASIC: '1 on a real chip.', FPGA: '1 on an FPGA prototype.' }),
    { reset: 0x5 },
  ),
});
