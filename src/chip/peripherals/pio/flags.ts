import type { Arena } from '../../../sim/arena.ts';

// FDEBUG's fields, for machine 0.
export const RX_STALL = 1;
export const RX_UNDER = 1 << 8;
export const TX_OVER = 1 << 16;
export const TX_STALL = 1 << 24;

const LAYOUT = {
  irq: 'i32',
  /** Changes to `irq` made in this cycle, which no machine sees until the next. */
  raising: 'i32',
  lowering: 'i32',
  debug: 'i32',
} as const;

/** The flags that a block's four machines share with each other and with the cores. */
export type Flags = ReturnType<typeof createFlags>;

export function createFlags(arena: Arena): Record<keyof typeof LAYOUT, number> & { zero(): void } {
  return arena.struct(LAYOUT);
}
