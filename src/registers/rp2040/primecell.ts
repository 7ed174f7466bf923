import { each, field, flags, register, RO, RW, word } from '../declare.ts';
import type { Registers } from '../declare.ts';

/** The identity registers at the top of each block that Arm designed. */
export function primeCellIds(prefix: string, partNumber: number): Registers {
  return {
    [`${prefix}PERIPHID0`]: word(0xfe0, RO, 'The low byte of Arm’s part number for this design.', {
      field: 'PARTNUMBER0',
      width: 8,
      reset: partNumber,
    }),
    [`${prefix}PERIPHID1`]: register(
      0xfe4,
      'More of the design’s identity.',
      {
        PARTNUMBER1: field(3, 0, RO, 'The part number’s high digit.'),
        DESIGNER0: field(7, 4, RO, 'The low digit of Arm’s code, 0x41.'),
      },
      { reset: 0x10 },
    ),
    [`${prefix}PERIPHID2`]: register(
      0xfe8,
      'The design’s maker and revision.',
      {
        DESIGNER1: field(3, 0, RO, 'The high digit of Arm’s code, 0x41.'),
        REVISION: field(7, 4, RO, 'The design’s revision.'),
      },
      { reset: 0x34 },
    ),
    [`${prefix}PERIPHID3`]: word(0xfec, RO, 'The options that the design was built with.', {
      field: 'CONFIGURATION',
      width: 8,
    }),
    ...each([0x0d, 0xf0, 0x05, 0xb1], (reset, n) => ({
      [`${prefix}PCELLID${n}`]: word(
        0xff0 + 4 * n,
        RO,
        `Byte ${n} of the signature that marks an Arm PrimeCell block.`,
        { width: 8, reset },
      ),
    })),
  };
}

export const DMA_REQUESTS = flags(RW, {
  RXDMAE: 'Ask DMA to collect received data.',
  TXDMAE: 'Ask DMA for data to send.',
});
