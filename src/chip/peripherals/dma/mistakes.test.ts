import { describe, expect, it } from 'vitest';
import { createDmaRig, FROM, TO } from './testing/bench-top.ts';

function warningsOf(...steps) {
  const rig = createDmaRig();
  for (const step of steps) {
    step(rig);
    rig.cycles(100);
  }
  return rig.warningIds();
}

describe('dma-ring-misaligned', () => {
  const ring = { count: 6, RING_SIZE: 4 };

  it('is raised for a buffer that straddles the ring, on either side', () => {
    expect(warningsOf((rig) => rig.start(0, { ...ring, from: FROM + 8 }))).toEqual(['dma-ring-misaligned']);
    expect(warningsOf((rig) => rig.start(0, { ...ring, to: TO + 4, RING_SEL: 1 }))).toEqual(['dma-ring-misaligned']);
  });

  it('is not raised for an aligned buffer, whatever the other address', () => {
    expect(warningsOf((rig) => rig.start(0, { ...ring, to: TO + 4 }))).toEqual([]);
  });

  it('is not raised for carrying on from the middle', () => {
    expect(
      warningsOf(
        (rig) => rig.start(0, ring),
        (rig) => rig.write('DMA.MULTI_CHAN_TRIGGER', 1),
      ),
    ).toEqual([]);
  });
});

describe('dma-chain-to-zero', () => {
  const forgetful = (rig) => rig.start(1, { CHAIN_TO: 0 });

  it('is raised when channel 0 is not set up', () => expect(warningsOf(forgetful)).toEqual(['dma-chain-to-zero']));

  it('is raised when it repeats a job that channel 0 has finished', () => {
    expect(warningsOf((rig) => rig.start(0), forgetful)).toEqual(['dma-chain-to-zero']);
  });

  it('is not raised by a channel that chains to itself', () => expect(warningsOf((rig) => rig.start(1))).toEqual([]));

  it('is not raised when channel 0 has been made ready, however often it is chained to', () => {
    expect(warningsOf((rig) => rig.prepare(0), forgetful, forgetful)).toEqual([]);
  });

  it('is not raised by a ping-pong', () => {
    expect(
      warningsOf(
        (rig) => rig.prepare(1, { CHAIN_TO: 0 }),
        (rig) => rig.start(0, { CHAIN_TO: 1 }),
      ),
    ).toEqual([]);
  });
});

describe('dma-bus-error', () => {
  it('explains that the DMA cannot reach SIO', () => {
    const rig = createDmaRig();
    rig.start(2, { from: 0xd0000004 });
    rig.cycles(20);
    expect(rig.warnings).toMatchObject([
      { id: 'dma-bus-error', register: 'DMA.CH2_READ_ADDR', message: expect.stringContaining('SIO') },
    ]);
  });

  it('is not raised by a copy that ends at the top of SRAM', () => {
    expect(warningsOf((rig) => rig.start(0, { to: 0x20042000 - 16 }))).toEqual([]);
  });
});

describe('unaligned-access', () => {
  it('is raised for words at an odd address, and not for bytes', () => {
    expect(warningsOf((rig) => rig.start(0, { from: FROM + 1 }))).toEqual(['unaligned-access']);
    expect(warningsOf((rig) => rig.start(0, { from: FROM + 1, DATA_SIZE: 0 }))).toEqual([]);
  });
});
