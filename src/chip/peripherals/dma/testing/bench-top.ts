import { findRegister } from '../../../../registers/lookup.ts';
import { createRig, type Rig, type RigOptions } from '../../../testing/rig.ts';

export const FROM = 0x20001000;
export const TO = 0x20002000;

export const addressOf = (name: string): number => findRegister(name).address;

/** A control word for copying words at full speed with no chain, but for the fields given. */
export function control(channel: number, fields: Record<string, number> = {}): number {
  const all = { EN: 1, DATA_SIZE: 2, INCR_READ: 1, INCR_WRITE: 1, TREQ_SEL: 0x3f, CHAIN_TO: channel, ...fields };
  const place = ([name, value]: [string, number]) => value << findRegister(`DMA.CH0_CTRL_TRIG.${name}`).field!.lsb;
  return Object.entries(all).reduce((word, field) => word | place(field), 0) >>> 0;
}

export interface Job {
  from?: number;
  to?: number;
  count?: number;
}

export function createDmaRig(options?: RigOptions) {
  const rig: Rig = createRig(options);
  const store = (address: number, words: number[]) =>
    words.forEach((value, n) => rig.machine.apply({ kind: 'poke', address: address + 4 * n, value }));
  const prepare = (n: number, { from = FROM, to = TO, count = 4, ...fields }: Job & Record<string, number> = {}) => {
    rig.write(`DMA.CH${n}_READ_ADDR`, from);
    rig.write(`DMA.CH${n}_WRITE_ADDR`, to);
    rig.write(`DMA.CH${n}_TRANS_COUNT`, count);
    rig.write(`DMA.CH${n}_AL1_CTRL`, control(n, fields));
  };
  store(FROM, [1, 2, 3, 4, 5, 6, 7, 8]);
  return {
    ...rig,
    store,
    prepare,
    words: (address: number, count: number) =>
      Array.from({ length: count }, (_, n) => rig.machine.peek(address + 4 * n)),
    start(n: number, job?: Job & Record<string, number>) {
      prepare(n, job);
      rig.write('DMA.MULTI_CHAN_TRIGGER', 1 << n);
    },
    busy: (n: number) => rig.peek(`DMA.CH${n}_CTRL_TRIG.BUSY`) === 1,
    remaining: (n: number) => rig.peek(`DMA.CH${n}_TRANS_COUNT`),
    /** Fills with the channel and the cycle of each transfer from now on. */
    record() {
      const transfers: { channel: number; cycle: number }[] = [];
      const { dma, clocks } = rig.machine.chip;
      dma.observe({ transfer: (channel) => transfers.push({ channel, cycle: clocks.sys.cycles }) });
      return transfers;
    },
  };
}
