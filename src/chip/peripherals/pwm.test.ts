import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createRig } from '../testing/rig.ts';
import { PinFunction } from './gpio/port.ts';
import { startDma } from './testing/dma.ts';
import { drivePin, recordEdges, widths } from './testing/edges.ts';

const [EN, PH_CORRECT, A_INV, PH_RET, PH_ADV] = [1, 2, 4, 64, 128];

/** Slice 1, which has GP2 and GP3. */
function slice({ top = 99, a = 0, b = 0, div = 16, csr = EN, pins = [2, 3] }, rig = createRig()) {
  rig.write('PWM.CH1_TOP', top);
  rig.write('PWM.CH1_CC', a | (b << 16));
  rig.write('PWM.CH1_DIV', div);
  rig.write('PWM.CH1_CSR', csr & ~EN);
  for (const pin of pins) rig.route(pin, PinFunction.Pwm);
  rig.write('PWM.CH1_CSR', csr);
  return rig;
}

describe('PWM outputs', () => {
  it('are high for CC of every TOP + 1 counts', () => {
    const rig = slice({ a: 25, b: 60 });
    const [a, b] = [recordEdges(rig, 2), recordEdges(rig, 3)];
    rig.cycles(300);
    expect([widths(a, true), widths(a, false)]).toEqual([
      [25, 25],
      [75, 75, 75],
    ]);
    expect(widths(b, true)).toEqual([60, 60]);
  });

  it('centre both pulses on the wrap in phase-correct mode, at half the rate', () => {
    const rig = slice({ a: 25, b: 60, csr: EN | PH_CORRECT });
    const [a, b] = [recordEdges(rig, 2), recordEdges(rig, 3)];
    rig.cycles(400);
    expect(a.map(({ cycle }) => cycle)).toEqual([25, 175, 225, 375]);
    expect(b.map(({ cycle }) => cycle)).toEqual([60, 140, 260, 340]);
  });

  it('stay low at 0 and high at TOP + 1, without a glitch', () => {
    const rig = slice({ a: 0, b: 100 });
    const edges = [recordEdges(rig, 2), recordEdges(rig, 3)];
    rig.cycles(1000);
    expect(edges).toEqual([[], []]);
    expect([rig.machine.nets[2].high, rig.machine.nets[3].high]).toEqual([false, true]);
  });

  it('can be inverted, and appear 16 pins higher too', () => {
    const rig = slice({ a: 25, csr: EN | A_INV, pins: [18] });
    const edges = recordEdges(rig, 18);
    rig.cycles(200);
    expect(widths(edges, true)).toEqual([75, 75]);
  });

  it('take up a new CC and TOP only at the wrap', () => {
    const rig = slice({ a: 25 });
    const edges = recordEdges(rig, 2);
    rig.cycles(10);
    rig.write('PWM.CH1_CC', 40);
    rig.write('PWM.CH1_TOP', 49);
    rig.cycles(145);
    expect(edges.map(({ cycle }) => cycle)).toEqual([25, 100, 140, 150]);
  });

  it('join in mid-period when a pin is routed late', () => {
    const rig = slice({ a: 50, pins: [] });
    rig.cycles(130);
    const edges = recordEdges(rig, 2);
    rig.route(2, PinFunction.Pwm);
    rig.cycles(30);
    expect(edges).toEqual([
      { cycle: 0, high: true },
      { cycle: 20, high: false },
    ]);
  });
});

describe('the PWM counter', () => {
  it('agrees with a counter stepped one cycle at a time', () => {
    const rig = createRig();
    const fresh = rig.machine.snapshot();
    const settings = fc.record({
      top: fc.nat(12),
      a: fc.nat(14),
      div: fc.integer({ min: 16, max: 70 }),
      both: fc.boolean(),
    });
    fc.assert(
      fc.property(settings, ({ top, a, div, both }) => {
        rig.machine.restore(fresh);
        slice({ top, a, div, csr: both ? EN | PH_CORRECT : EN }, rig);
        const up = Array.from({ length: top + 1 }, (_, n) => n);
        const period = both ? [...up, ...[...up].reverse()] : up;
        const [seen, wanted] = [[], []];
        for (let cycle = 1; cycle <= 120; cycle++) {
          rig.cycles(1);
          const count = period[Math.floor((cycle * 16) / div) % period.length];
          wanted.push([count, count < a]);
          seen.push([rig.peek('PWM.CH1_CTR'), rig.machine.nets[2].high]);
        }
        expect(seen).toEqual(wanted);
      }),
      { numRuns: 25, seed: 1 },
    );
  });

  it('divides by 256 when DIV is 0', () => {
    const rig = slice({ div: 0 });
    rig.cycles(2560);
    expect(rig.read('PWM.CH1_CTR')).toBe(10);
  });

  it('runs on to 65535 when it is set above TOP', () => {
    const rig = slice({});
    rig.write('PWM.CH1_CTR', 65000);
    rig.cycles(540);
    expect([rig.read('PWM.CH1_CTR'), rig.read('PWM.INTR')]).toEqual([4, 0]);
  });

  it('holds its count while disabled, and while in reset has none', () => {
    const rig = slice({});
    rig.cycles(30);
    rig.write('PWM.EN', 0);
    rig.cycles(30);
    expect([rig.read('PWM.CH1_CTR'), rig.read('PWM.CH1_CSR')]).toEqual([30, 0]);
    rig.write('RESETS.RESET.PWM', 1);
    rig.write('PWM.CH1_CSR', EN);
    rig.cycles(30);
    expect([rig.peek('PWM.CH1_CTR'), rig.peek('PWM.CH1_TOP')]).toEqual([0, 0xffff]);
  });

  it('starts slices together through EN', () => {
    const rig = createRig();
    rig.set('PWM.EN', 0x81);
    rig.cycles(77);
    expect(['CH0_CTR', 'CH1_CTR', 'CH7_CTR', 'CH7_CSR'].map((name) => rig.read(`PWM.${name}`))).toEqual([
      77,
      0,
      77,
      EN,
    ]);
  });

  it.each([
    [PH_ADV, 11],
    [PH_RET, 9],
  ])('is nudged by one count by CSR bit %i', (bit, count) => {
    const rig = slice({ div: 32 });
    rig.set('PWM.CH1_CSR', bit);
    rig.cycles(20);
    expect([rig.read('PWM.CH1_CTR'), rig.read('PWM.CH1_CSR')]).toEqual([count, EN]);
  });

  it('cannot be advanced at full speed', () => {
    const rig = slice({});
    rig.set('PWM.CH1_CSR', PH_ADV);
    rig.cycles(20);
    expect([rig.read('PWM.CH1_CTR'), rig.read('PWM.CH1_CSR.PH_ADV')]).toEqual([20, 1]);
  });

  it.each([
    ['cycles while B is high', 1, 16, 30],
    ['rising edges', 2, 16, 4],
    ['falling edges', 3, 16, 3],
    ['rising edges, through the divider', 2, 32, 2],
  ])('counts %s', (_, mode, div, count) => {
    const rig = slice({ div, csr: EN | (mode << 4) });
    for (let pulse = 0; pulse < 3; pulse++) {
      drivePin(rig, 3, 'high');
      rig.cycles(10);
      drivePin(rig, 3, 'low');
      rig.cycles(25);
    }
    drivePin(rig, 3, 'high');
    expect([rig.read('PWM.CH1_CTR'), rig.warnings]).toEqual([count, []]);
  });
});

describe('a PWM wrap', () => {
  it('raises the interrupt until it is cleared', () => {
    const rig = slice({});
    rig.write('PWM.INTE', 2);
    rig.cycles(99);
    expect(rig.irq('PWM_IRQ_WRAP')).toBe(false);
    rig.cycles(1);
    expect([rig.irq('PWM_IRQ_WRAP'), rig.read('PWM.INTS')]).toEqual([true, 2]);
    rig.write('PWM.INTR', 2);
    expect(rig.irq('PWM_IRQ_WRAP')).toBe(false);
  });

  it('paces one DMA transfer', () => {
    const rig = slice({});
    rig.machine.chip.bus.sram.set([10, 0, 20, 0, 30, 0]);
    startDma(rig, 0, 0x20000000, 'PWM.CH1_CC', 3, 2, 'PWM_WRAP1');
    const edges = recordEdges(rig, 2);
    rig.cycles(590);
    expect(widths(edges, true)).toEqual([10, 20, 30, 30]);
  });
});

describe('pin-not-routed for PWM', () => {
  it.each([
    ['a level with no pin', { a: 25, pins: [] }, [2]],
    ['a level on the other output', { b: 25, pins: [2] }, [3]],
    ['a counted input with no pin', { csr: EN | (2 << 4), pins: [] }, [3]],
    ['a level with its pin', { a: 25, pins: [2] }, []],
    ['a slice used as a timer', { pins: [] }, []],
  ])('%s', (_, settings, pins) => {
    const rig = slice({ ...settings, top: 9999 });
    rig.run(2e6);
    expect(rig.warnings.map(({ id, pin }) => [id, pin])).toEqual(pins.map((pin) => ['pin-not-routed', pin]));
  });
});
