import { bit, block, each, register, repeat, RO, RW } from '../declare.ts';
import type { Fields } from '../declare.ts';
import type { Access } from '../types.ts';

const STAGES = {
  ROSC: 'the ring oscillator',
  XOSC: 'the crystal oscillator',
  CLOCKS: 'the clock generators',
  RESETS: 'the reset controller',
  BUSFABRIC: 'the bus',
  ROM: 'the boot ROM',
  ...repeat(6, (n) => ({ [`SRAM${n}`]: `RAM bank ${n}` })),
  XIP: 'the flash interface',
  VREG_AND_CHIP_RESET: 'the regulator’s register block',
  SIO: 'the SIO',
  PROC0: 'core 0',
  PROC1: 'core 1',
};

const perStage = (access: Access, describe: (stage: string) => string): Fields =>
  each(Object.entries(STAGES), ([name, stage], n) => ({ [name]: bit(n, access, describe(stage)) }));

export const PSM = block('The power-on state machine, which starts the heart of the chip one stage at a time.', {
  FRCE_ON: register(
    0x0,
    'Keeps a stage running, whatever the sequence says.',
    perStage(RW, (stage) => `1 keeps ${stage} out of reset.`),
  ),
  FRCE_OFF: register(
    0x4,
    'Holds a stage in reset. This is how core 0 resets core 1.',
    perStage(RW, (stage) => `1 holds ${stage} in reset.`),
  ),
  WDSEL: register(
    0x8,
    'Which stages the watchdog restarts when it fires.',
    perStage(RW, (stage) => `1 lets the watchdog reset ${stage}.`),
  ),
  DONE: register(
    0xc,
    'Which stages have started.',
    perStage(RO, (stage) => `1 once ${stage} has started.`),
  ),
});
