import { describe, expect, it } from 'vitest';
import { DREQ_NAMES } from '../../dreq.ts';
import { addMachine } from '../pio/testing/bench-top.ts';
import { addressOf, createDmaRig, FROM, TO } from './testing/bench-top.ts';

const request = (name) => DREQ_NAMES.indexOf(name);
const gaps = (transfers) => transfers.slice(1).map(({ cycle }, n) => cycle - transfers[n].cycle);

describe('sharing the bus', () => {
  function order(priorities) {
    const rig = createDmaRig();
    const transfers = rig.record();
    priorities.forEach((HIGH_PRIORITY, n) => rig.prepare(n, { count: 3, HIGH_PRIORITY }));
    rig.write('DMA.MULTI_CHAN_TRIGGER', (1 << priorities.length) - 1);
    rig.cycles(40);
    expect(new Set(gaps(transfers))).toEqual(new Set([1]));
    return transfers.map(({ channel }) => channel).join('');
  }

  it('takes equal channels in turn', () => expect(order([0, 0, 0])).toBe('012012012'));

  it('serves every high-priority channel, then one low', () => expect(order([0, 1, 0, 1])).toBe('130132130202'));

  it('is slower across the peripheral bridge', () => {
    const rig = createDmaRig();
    const transfers = rig.record();
    rig.start(0, { to: addressOf('WATCHDOG.SCRATCH0') });
    rig.cycles(40);
    expect([gaps(transfers), rig.peek('WATCHDOG.SCRATCH3')]).toEqual([[4, 4, 4], 4]);
  });
});

describe('pacing timers', () => {
  it.each([0, 1, 2, 3])('timer %i makes X transfers in every Y cycles', (timer) => {
    const rig = createDmaRig();
    const transfers = rig.record();
    rig.write(`DMA.TIMER${timer}`, (3 << 16) | 100);
    rig.start(0, { count: 31, TREQ_SEL: 0x3b + timer });
    rig.cycles(2000);
    expect(transfers[30].cycle - transfers[0].cycle).toBe(1000);
    expect(new Set(gaps(transfers))).toEqual(new Set([33, 34]));
  });

  it('stand still while X is 0, and take up a rate given later', () => {
    const rig = createDmaRig();
    rig.start(0, { TREQ_SEL: 0x3b });
    rig.run(1e9);
    expect(rig.remaining(0)).toBe(4);
    rig.write('DMA.TIMER0', (1 << 16) | 1);
    rig.cycles(10);
    expect(rig.remaining(0)).toBe(0);
  });
});

describe('requests', () => {
  it('fill a FIFO and no more, then follow it', () => {
    const rig = createDmaRig();
    const sm = addMachine(rig, ['out x, 32 [20]', 'in x, 32'], { AUTOPULL: 1, AUTOPUSH: 1 });
    rig.start(0, { to: addressOf('PIO0.TXF0'), count: 8, INCR_WRITE: 0, TREQ_SEL: request('PIO0_TX0') });
    rig.start(1, { from: addressOf('PIO0.RXF0'), count: 8, INCR_READ: 0, TREQ_SEL: request('PIO0_RX0') });
    rig.cycles(100);
    expect([rig.remaining(0), rig.remaining(1), sm.txLevel()]).toEqual([4, 8, 4]);
    sm.start();
    rig.cycles(200);
    expect([rig.words(TO, 8), rig.peek('PIO0.FDEBUG') & 0x00ffff00]).toEqual([[1, 2, 3, 4, 5, 6, 7, 8], 0]);
  });

  it('are counted in DBG_CTDREQ', () => {
    const rig = createDmaRig();
    rig.start(0, { to: addressOf('PIO1.TXF2'), INCR_WRITE: 0, TREQ_SEL: request('PIO1_TX2') });
    expect(rig.peek('DMA.CH0_DBG_CTDREQ')).toBe(4);
  });

  it('come from a PWM slice once for each wrap', () => {
    const rig = createDmaRig();
    const transfers = rig.record();
    rig.write('PWM.CH2_TOP', 249);
    rig.write('PWM.CH2_CSR', 1);
    rig.start(0, { TREQ_SEL: request('PWM_WRAP2') });
    rig.cycles(2000);
    expect(gaps(transfers)).toEqual([250, 250, 250]);
  });

  it('carry a long SPI exchange to its end', () => {
    const rig = createDmaRig();
    const words = Array.from({ length: 256 }, (_, n) => Math.imul(n + 1, 0x9e3779b1) >>> 0);
    rig.store(FROM, words);
    for (const [name, value] of Object.entries({ SSPCPSR: 2, SSPCR0: 7, SSPDMACR: 3, SSPCR1: 3 }))
      rig.write(`SPI0.${name}`, value);
    const bytes = { count: 1024, DATA_SIZE: 0 };
    rig.start(1, { ...bytes, from: addressOf('SPI0.SSPDR'), INCR_READ: 0, TREQ_SEL: request('SPI0_RX') });
    rig.start(0, { ...bytes, to: addressOf('SPI0.SSPDR'), INCR_WRITE: 0, TREQ_SEL: request('SPI0_TX') });
    rig.cycles(1024 * 25);
    expect([rig.busy(0), rig.busy(1), rig.words(TO, 256)]).toEqual([false, false, words]);
  });
});
