import { bit, block, field, flags, register, repeat, RO, RW, word } from '../declare.ts';

export const SYSCFG = block('Chip-wide settings: non-maskable interrupts, debug access and memory power.', {
  ...repeat(2, (n) => ({
    [`PROC${n}_NMI_MASK`]: word(4 * n, RW, `Bit n turns interrupt n into a non-maskable interrupt for core ${n}.`),
  })),
  PROC_CONFIG: register(
    0x8,
    'The cores as a debugger finds them.',
    repeat(2, (n) => ({
      [`PROC${n}_HALTED`]: bit(n, RO, `A debugger has stopped core ${n}.`),
      [`PROC${n}_DAP_INSTID`]: field(27 + 4 * n, 24 + 4 * n, RW, `The number by which a debugger addresses core ${n}.`),
    })),
    { reset: 0x10000000 },
  ),
  PROC_IN_SYNC_BYPASS: word(0xc, RW, 'Bit n lets the cores read GPn two cycles sooner, without its synchroniser.', {
    width: 30,
  }),
  PROC_IN_SYNC_BYPASS_HI: word(0x10, RW, 'Each bit lets the cores read one flash pin without its synchroniser.', {
    width: 6,
  }),
  DBGFORCE: register(
    0x14,
    'Lets software work a core’s debug port, so one core can debug the other.',
    repeat(2, (n) => ({
      [`PROC${n}_SWDO`]: bit(4 * n, RO, `Data from core ${n}’s debug port.`),
      [`PROC${n}_SWDI`]: bit(4 * n + 1, RW, `Data to core ${n}’s debug port.`),
      [`PROC${n}_SWCLK`]: bit(4 * n + 2, RW, `The clock to core ${n}’s debug port.`),
      [`PROC${n}_ATTACH`]: bit(4 * n + 3, RW, `Connects core ${n}’s debug port to these bits in place of the pins.`),
    })),
    { reset: 0x66 },
  ),
  MEMPOWERDOWN: register(
    0x18,
    'Powers down memories that are not in use.',
    flags(RW, {
      ...repeat(6, (n) => ({ [`SRAM${n}`]: `1 powers down RAM bank ${n}.` })),
      USB: '1 powers down the USB memory.',
      ROM: '1 powers down the boot ROM.',
    }),
  ),
});
