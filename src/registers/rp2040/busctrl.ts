import { bit, block, each, register, repeat, RO, RW, W1C, word } from '../declare.ts';
import type { Values } from '../declare.ts';

const PORTS = ['apb', 'fastperi', 'sram5', 'sram4', 'sram3', 'sram2', 'sram1', 'sram0', 'xip_main', 'rom'];
const EVENTS: Values = each(PORTS, (port, n) => ({
  [`${port}_contested`]: [2 * n, `Accesses to ${port} that had to wait`] as const,
  [port]: [2 * n + 1, `All accesses to ${port}`] as const,
}));

export const BUSCTRL = block('Decides who goes first on the bus, and counts bus traffic.', {
  BUS_PRIORITY: register(
    0x0,
    'Who wins when two want the same memory in the same cycle.',
    each(
      Object.entries({ PROC0: 'core 0', PROC1: 'core 1', DMA_R: 'DMA reads', DMA_W: 'DMA writes' }),
      ([name, who], n) => ({ [name]: bit(4 * n, RW, `1 gives ${who} high priority.`) }),
    ),
  ),
  BUS_PRIORITY_ACK: word(0x4, RO, '1 once new priorities are in force.', { width: 1 }),
  ...repeat(4, (n) => ({
    [`PERFCTR${n}`]: word(
      0x8 + 8 * n,
      W1C,
      `Counts the event chosen in PERFSEL${n}, stopping when full. Any write zeroes it.`,
      { width: 24 },
    ),
    [`PERFSEL${n}`]: word(0xc + 8 * n, RW, `What PERFCTR${n} counts.`, { width: 5, reset: 0x1f, values: EVENTS }),
  })),
});
