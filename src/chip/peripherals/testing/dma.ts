import { findRegister } from '../../../registers/lookup.ts';
import { DREQ_NAMES, type DreqName } from '../../dreq.ts';
import type { Rig } from '../../testing/rig.ts';

/** An address in memory, which advances, or a register's name, which does not. */
type End = number | string;

export function startDma(
  rig: Rig,
  channel: number,
  from: End,
  to: End,
  count: number,
  size: 1 | 2 | 4,
  dreq: DreqName,
) {
  const addressOf = (end: End) => (typeof end === 'string' ? findRegister(end).address : end);
  const increments = (typeof from === 'number' ? 1 << 4 : 0) | (typeof to === 'number' ? 1 << 5 : 0);
  rig.write(`DMA.CH${channel}_READ_ADDR`, addressOf(from));
  rig.write(`DMA.CH${channel}_WRITE_ADDR`, addressOf(to));
  rig.write(`DMA.CH${channel}_TRANS_COUNT`, count);
  rig.write(
    `DMA.CH${channel}_CTRL_TRIG`,
    (DREQ_NAMES.indexOf(dreq) << 15) | (channel << 11) | increments | ((size >> 1) << 2) | 1,
  );
}
