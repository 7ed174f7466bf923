import { block, field, flags, register, RO, word } from '../declare.ts';

export const SYSINFO = block('Says which chip this is.', {
  CHIP_ID: register(0x0, 'The maker, part and revision.', {
    MANUFACTURER: field(11, 0, RO, 'The maker’s JEDEC code.'),
    PART: field(27, 12, RO, 'The part number: 2 for the RP2040.'),
    REVISION: field(31, 28, RO, 'The silicon revision.'),
  }),
  PLATFORM: register(
    0x4,
    'Whether this is real silicon or a prototype.',
    flags(RO, { FPGA: '1 on an FPGA prototype.', ASIC: '1 on a real chip.' }),
  ),
  GITREF_RP2040: word(0x10, RO, 'Identifies the version of the design that the chip was made from.'),
});
