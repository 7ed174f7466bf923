import { describe, expect, it } from 'vitest';
import { createDmaRig, FROM, TO } from '../../chip/peripherals/dma/testing/bench-top.ts';
import { DmaEventLog } from './event-log.ts';
import { memoryWindow } from './memory-window.ts';
import { reportChannel } from './report.ts';
import { type ChannelSetUp, checkSetUp, commandChannel, setUpChannel } from './set-up.ts';

const COPY: ChannelSetUp = {
  ...{ source: FROM, destination: TO, count: 4, size: 4, incrementsSource: true, incrementsDestination: true },
  ...{ request: 0x3f, chainTo: null, ring: null, swapsBytes: false },
};

describe("a channel's report", () => {
  it('follows it from set-up to completion, and to the next set-up', () => {
    const rig = createDmaRig();
    const report = () => reportChannel(rig.machine, 2);
    expect(report()).toMatchObject({ state: 'idle', used: false, chainTo: null });
    rig.prepare(2, { count: 6, CHAIN_TO: 7 });
    expect(report()).toMatchObject({ state: 'idle', used: true, chainTo: 7, moved: 0, length: 6 });
    commandChannel(rig.machine, 2, 'trigger');
    while (rig.remaining(2) > 4) rig.cycles(1);
    expect(report()).toMatchObject({ state: 'running', moved: 2, source: { first: FROM, address: FROM + 8 } });
    rig.cycles(10);
    expect(report()).toMatchObject({ state: 'done', moved: 6, interrupt: { raised: true } });
    rig.write('DMA.CH2_READ_ADDR', FROM);
    expect(report()).toMatchObject({ state: 'idle', moved: 0, source: { first: FROM, moved: 0 } });
  });

  it('gives the rate that a pacing timer sets', () => {
    const rig = createDmaRig();
    rig.write('DMA.TIMER0', (1 << 16) | 125);
    rig.start(0, { count: 1000, TREQ_SEL: 0x3b });
    rig.run(500_500);
    const { state, request, rate } = reportChannel(rig.machine, 0);
    expect([state, request]).toEqual(['waiting', 'TIMER0']);
    expect(rate! / 4e6).toBeCloseTo(1, 2);
  });

  it('points at the address that failed, until the error is cleared', () => {
    const rig = createDmaRig();
    rig.start(0, { to: 0x20042000 - 8 });
    rig.cycles(20);
    const failure = { state: 'error', failed: 'write', moved: 2, destination: { address: 0x20042000 } };
    expect(reportChannel(rig.machine, 0)).toMatchObject(failure);
    commandChannel(rig.machine, 0, 'clear-error');
    expect(reportChannel(rig.machine, 0).failed).toBeNull();
  });
});

describe('the window on memory', () => {
  it('keeps the cursor in view all through a long copy', () => {
    const rig = createDmaRig();
    rig.start(0, { count: 150, DATA_SIZE: 0, from: FROM + 3 });
    for (; rig.busy(0); rig.cycles(1)) {
      const cells = memoryWindow(rig.machine, reportChannel(rig.machine, 0).source, 1, true).flat();
      const cursors = cells.filter(({ role }) => role === 'next').map(({ address }) => address);
      expect(cursors).toEqual([rig.peek('DMA.CH0_READ_ADDR')]);
    }
  });

  it('wraps round a ring', () => {
    const rig = createDmaRig();
    setUpChannel(rig.machine, 0, { ...COPY, source: FROM + 8, count: 3, ring: { end: 'source', bytes: 16 } });
    commandChannel(rig.machine, 0, 'trigger');
    rig.cycles(20);
    const cells = memoryWindow(rig.machine, reportChannel(rig.machine, 0).source, 4, false).flat();
    expect(cells.slice(0, 5).map(({ role }) => role)).toEqual(['moved', 'outside', 'moved', 'moved', 'outside']);
    expect(rig.words(TO, 3)).toEqual([3, 4, 1]);
  });
});

describe('setting up from outside', () => {
  it.each([
    [{ source: FROM + 2 }, 'source, 0x20001002, is not a multiple of 4'],
    [{ destination: 0xd0000010 }, 'The DMA cannot reach it'],
    [{ destination: 0x30000000 }, 'nothing answers'],
    [{ count: 0 }, '1 or more'],
  ])('refuses %o', (change, reason) => {
    expect(() => checkSetUp(createDmaRig().machine, 0, { ...COPY, ...change })).toThrow(reason);
  });
});

it('logs events newest first, and forgets those after a rewind', () => {
  const rig = createDmaRig();
  const log = new DmaEventLog(rig.machine);
  const lines = () => log.latest.map(({ kind, channel, count }) => `${channel} ${kind} ${count}`);
  rig.prepare(1, { count: 2 });
  rig.start(0, { CHAIN_TO: 1 });
  const snapshot = rig.machine.snapshot();
  rig.cycles(30);
  expect(lines()).toEqual(['1 done 2', '1 chain 2', '0 done 4', '0 trigger 4']);
  rig.machine.restore(snapshot);
  expect(lines()).toEqual(['0 trigger 4']);
});
