import { describe, expect, it } from 'vitest';
import { addressOf, control, createDmaRig, FROM, TO } from './testing/bench-top.ts';

describe('a copy', () => {
  it('takes a cycle for each word, and can be watched', () => {
    const rig = createDmaRig();
    rig.start(11, { count: 6 });
    expect([rig.busy(11), rig.remaining(11), rig.words(TO, 1)]).toEqual([true, 6, [0]]);
    while (rig.remaining(11) === 6) rig.cycles(1);
    rig.cycles(2);
    expect([rig.words(TO, 4), rig.remaining(11), rig.peek('DMA.CH11_READ_ADDR')]).toEqual([[1, 2, 3, 0], 3, FROM + 12]);
    rig.cycles(3);
    expect([rig.busy(11), rig.words(TO, 7), rig.peek('DMA.INTR')]).toEqual([false, [1, 2, 3, 4, 5, 6, 0], 1 << 11]);
    expect([rig.peek('DMA.N_CHANNELS'), rig.warnings]).toEqual([12, []]);
  });

  it.each([
    [{ DATA_SIZE: 0, count: 3 }, [0x00332211, 0]],
    [{ DATA_SIZE: 1, count: 3 }, [0x44332211, 0x6655]],
    [{ DATA_SIZE: 0, count: 3, BSWAP: 1 }, [0x00332211, 0]],
    [{ DATA_SIZE: 1, count: 2, BSWAP: 1 }, [0x33441122, 0]],
    [{ count: 1, BSWAP: 1 }, [0x11223344, 0]],
    [{ count: 2, INCR_READ: 0 }, [0x44332211, 0x44332211]],
    [{ count: 2, INCR_WRITE: 0 }, [0x88776655, 0]],
  ])('follows %o', (job, expected) => {
    const rig = createDmaRig();
    rig.store(FROM, [0x44332211, 0x88776655]);
    rig.start(0, job);
    rig.cycles(20);
    expect(rig.words(TO, 2)).toEqual(expected);
  });

  it('wraps the read or the write address in a ring', () => {
    const rig = createDmaRig();
    rig.start(0, { count: 5, RING_SIZE: 3 });
    rig.start(1, { to: TO + 64, count: 7, RING_SIZE: 4, RING_SEL: 1 });
    rig.cycles(30);
    expect([rig.words(TO, 5), rig.words(TO + 64, 5)]).toEqual([
      [1, 2, 1, 2, 1],
      [5, 6, 7, 4, 0],
    ]);
    expect(rig.peek('DMA.CH1_WRITE_ADDR')).toBe(TO + 64 + 12);
  });

  it('reloads its count but not its addresses, and keeps a new count for next time', () => {
    const rig = createDmaRig();
    rig.start(0, { count: 2 });
    rig.write('DMA.CH0_TRANS_COUNT', 3);
    expect([rig.remaining(0), rig.peek('DMA.CH0_DBG_TCR')]).toEqual([2, 3]);
    rig.cycles(20);
    rig.write('DMA.MULTI_CHAN_TRIGGER', 1);
    rig.cycles(20);
    expect(rig.words(TO, 6)).toEqual([1, 2, 3, 4, 5, 0]);
  });

  it('of nothing finishes without touching the bus', () => {
    const rig = createDmaRig();
    rig.start(0, { count: 0, TREQ_SEL: 36 });
    rig.cycles(2);
    expect([rig.busy(0), rig.words(TO, 1), rig.peek('DMA.INTR')]).toEqual([false, [0], 1]);
  });

  it('pauses while EN is clear, staying busy', () => {
    const rig = createDmaRig();
    rig.start(0, { count: 8 });
    rig.cycles(6);
    rig.clear('DMA.CH0_AL1_CTRL', 1);
    const left = rig.remaining(0);
    rig.cycles(100);
    expect([rig.busy(0), rig.remaining(0), left > 0 && left < 8]).toEqual([true, left, true]);
    rig.set('DMA.CH0_CTRL_TRIG', 1);
    rig.cycles(20);
    expect(rig.words(TO, 9)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 0]);
  });

  it('is aborted without chaining, and can start again', () => {
    const rig = createDmaRig();
    rig.prepare(1);
    rig.start(0, { TREQ_SEL: 36, CHAIN_TO: 1 });
    rig.write('DMA.CHAN_ABORT', 1);
    rig.cycles(20);
    expect([rig.peek('DMA.CHAN_ABORT'), rig.busy(0), rig.peek('DMA.INTR'), rig.words(TO, 1)]).toEqual([
      0,
      false,
      0,
      [0],
    ]);
    rig.start(0);
    rig.cycles(20);
    expect(rig.words(TO, 4)).toEqual([1, 2, 3, 4]);
  });

  it('stops when the block is reset, and does not start while it is held', () => {
    const rig = createDmaRig();
    rig.start(0);
    rig.write('RESETS.RESET.DMA', 1);
    rig.start(0);
    rig.cycles(20);
    rig.write('RESETS.RESET.DMA', 0);
    expect([rig.words(TO, 1), rig.peek('DMA.CH0_CTRL_TRIG'), rig.peek('DMA.CH0_READ_ADDR')]).toEqual([[0], 0, 0]);
  });
});

describe('aliases and triggers', () => {
  const ORDERS = [
    ['READ_ADDR', 'WRITE_ADDR', 'TRANS_COUNT', 'CTRL_TRIG'],
    ['AL1_CTRL', 'AL1_READ_ADDR', 'AL1_WRITE_ADDR', 'AL1_TRANS_COUNT_TRIG'],
    ['AL2_CTRL', 'AL2_TRANS_COUNT', 'AL2_READ_ADDR', 'AL2_WRITE_ADDR_TRIG'],
    ['AL3_CTRL', 'AL3_WRITE_ADDR', 'AL3_TRANS_COUNT', 'AL3_READ_ADDR_TRIG'],
  ];
  const valueOf = (name) => (/READ/.test(name) ? FROM : /WRITE/.test(name) ? TO : /COUNT/.test(name) ? 2 : control(5));

  it.each(ORDERS)('%s, %s and %s set up, and %s starts', (...names) => {
    const rig = createDmaRig();
    const busy = names.map((name) => (rig.write(`DMA.CH5_${name}`, valueOf(name)), rig.busy(5)));
    expect(busy).toEqual([false, false, false, true]);
    rig.cycles(20);
    expect(rig.words(TO, 3)).toEqual([1, 2, 0]);
    const readBack = ORDERS.flat()
      .filter((name) => /WRITE/.test(name))
      .map((name) => rig.peek(`DMA.CH5_${name}`));
    expect(readBack).toEqual([TO + 8, TO + 8, TO + 8, TO + 8]);
  });

  it('are ignored by a channel that is disabled or busy', () => {
    const rig = createDmaRig();
    rig.start(0, { EN: 0 });
    expect(rig.busy(0)).toBe(false);
    rig.start(0);
    rig.write('DMA.CH0_AL1_TRANS_COUNT_TRIG', 7);
    rig.cycles(30);
    expect(rig.words(TO, 5)).toEqual([1, 2, 3, 4, 0]);
  });

  it.each([0, 1])('start nothing with a zero, which interrupts only when IRQ_QUIET (%i)', (quiet) => {
    const rig = createDmaRig();
    rig.prepare(2, { IRQ_QUIET: quiet });
    rig.write('DMA.CH2_AL3_READ_ADDR_TRIG', 0);
    expect([rig.busy(2), rig.peek('DMA.INTR')]).toEqual([false, quiet << 2]);
  });

  it('chain one channel to the next', () => {
    const rig = createDmaRig();
    rig.prepare(4, { from: TO, to: TO + 64 });
    rig.start(3, { CHAIN_TO: 4 });
    rig.cycles(30);
    expect([rig.words(TO + 64, 4), rig.peek('DMA.INTR')]).toEqual([[1, 2, 3, 4], 0b11000]);
  });

  it('gather from a list of control blocks, interrupting once at its null end', () => {
    const rig = createDmaRig();
    const list = 0x20003000;
    rig.store(list, [2, FROM + 24, 1, FROM, 0, 0]);
    rig.prepare(1, { CHAIN_TO: 0, IRQ_QUIET: 1 });
    const to = addressOf('DMA.CH1_AL3_TRANS_COUNT');
    rig.start(0, { from: list, to, count: 2, RING_SEL: 1, RING_SIZE: 3, IRQ_QUIET: 1 });
    rig.cycles(15);
    expect([rig.words(TO, 2), rig.peek('DMA.INTR')]).toEqual([[7, 8], 0]);
    rig.cycles(50);
    expect([rig.words(TO, 4), rig.peek('DMA.INTR'), rig.warnings]).toEqual([[7, 8, 1, 0], 2, []]);
  });
});

describe('interrupts', () => {
  it('go to either line, and clear one at a time through any status register', () => {
    const rig = createDmaRig();
    rig.write('DMA.INTE0', 0b011);
    rig.write('DMA.INTE1', 0b100);
    for (const n of [0, 1, 2]) rig.start(n);
    rig.cycles(30);
    const lines = () => [rig.irq('DMA_IRQ_0'), rig.irq('DMA_IRQ_1'), rig.peek('DMA.INTS0'), rig.peek('DMA.INTS1')];
    expect(lines()).toEqual([true, true, 3, 4]);
    rig.write('DMA.INTS0', 1);
    expect(lines()).toEqual([true, true, 2, 4]);
    rig.write('DMA.INTR', 2);
    expect(lines()).toEqual([false, true, 0, 4]);
    rig.set('DMA.INTS1', 4);
    expect(lines()).toEqual([false, false, 0, 0]);
  });

  it('can be forced without being enabled', () => {
    const rig = createDmaRig();
    rig.write('DMA.INTF1', 8);
    expect([rig.irq('DMA_IRQ_1'), rig.peek('DMA.INTS1'), rig.peek('DMA.INTR')]).toEqual([true, 8, 0]);
  });
});

describe('bus errors', () => {
  it.each([
    ['READ_ERROR', { from: 0x20042000 - 8 }, 2],
    ['WRITE_ERROR', { to: 0xd0000010 }, 4],
  ])('set %s, halt without chaining and interrupt even when quiet', (flag, job, left) => {
    const rig = createDmaRig();
    rig.prepare(2);
    rig.start(1, { ...job, IRQ_QUIET: 1, CHAIN_TO: 2 });
    rig.cycles(30);
    const flags = () => [flag, 'AHB_ERROR', 'BUSY'].map((name) => rig.peek(`DMA.CH1_CTRL_TRIG.${name}`));
    expect([flags(), rig.remaining(1), rig.peek('DMA.INTR')]).toEqual([[1, 1, 0], left, 2]);
    expect(rig.warningIds()).toEqual(['dma-bus-error']);
    rig.write('DMA.CH1_AL1_CTRL', control(1, { [flag]: 1 }));
    expect(flags()).toEqual([0, 0, 0]);
  });
});
