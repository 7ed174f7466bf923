import { bit, block, field, register, RO, RW, W1C } from '../declare.ts';

export const VREG_AND_CHIP_RESET = block(
  'The cores’ voltage regulator, the brown-out detector, and the cause of the last reset.',
  {
    VREG: register(
      0x0,
      'Controls the regulator that powers the digital logic.',
      {
        EN: bit(0, RW, 'Turns the regulator on.'),
        HIZ: bit(1, RW, 'Disconnects the regulator’s output.'),
        VSEL: field(7, 4, RW, 'The voltage: 0.80 V up to 5, then 0.05 V more for each step. 11 is the usual 1.10 V.'),
        ROK: bit(12, RO, 'The output has reached its voltage.'),
      },
      { reset: 0xb1 },
    ),
    BOD: register(
      0x4,
      'Resets the chip when the logic’s supply sags.',
      {
        EN: bit(0, RW, 'Turns the detector on.'),
        VSEL: field(7, 4, RW, 'The threshold: 0.473 V, and 0.043 V more for each step.'),
      },
      { reset: 0x91 },
    ),
    CHIP_RESET: register(0x8, 'What last reset the whole chip.', {
      HAD_POR: bit(8, RO, 'Power coming on, or a brown-out.'),
      HAD_RUN: bit(16, RO, 'The RUN pin.'),
      HAD_PSM_RESTART: bit(20, RO, 'A debugger.'),
      PSM_RESTART_FLAG: bit(24, W1C, 'A debugger’s rescue has asked the boot ROM to halt. Write 1 to clear it.'),
    }),
  },
);
