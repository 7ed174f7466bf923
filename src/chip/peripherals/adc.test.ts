import { describe, expect, it } from 'vitest';
import { createRig, type Rig } from '../testing/rig.ts';
import { startDma } from './testing/dma.ts';
import { drivePin } from './testing/edges.ts';

const [EN, TS_EN, START_ONCE, START_MANY] = [1, 2, 4, 8];
/** 96 cycles at 48 MHz. */
const CONVERSION = 2000;

function sample(rig: Rig, input: number, cs = EN | TS_EN) {
  rig.write('ADC.CS', cs | START_ONCE | (input << 12));
  rig.run(CONVERSION);
  return rig.read('ADC.RESULT');
}

/** Input n has (n + 1) eighths of 3.3 V. */
function ladder() {
  const rig = createRig();
  for (let input = 0; input < 4; input++) drivePin(rig, 26 + input, (3.3 * (input + 1)) / 8 + 0.0001);
  return rig;
}

describe('the ADC', () => {
  it.each([
    [0, 0],
    [1.65, 2048],
    [1, 1241],
    [3.3, 4095],
  ])('reads %f V as %i', (volts, code) => {
    const rig = createRig();
    drivePin(rig, 27, volts);
    expect(sample(rig, 1)).toBe(code);
  });

  it('is busy for 2 µs, and holds the voltage from the start', () => {
    const rig = ladder();
    expect(rig.read('ADC.CS.READY')).toBe(0);
    rig.write('ADC.CS', EN | START_ONCE);
    drivePin(rig, 26, 3.3);
    rig.run(CONVERSION - 50);
    expect([rig.read('ADC.CS'), rig.read('ADC.RESULT')]).toEqual([EN, 0]);
    rig.run(50);
    expect([rig.read('ADC.CS.READY'), rig.read('ADC.RESULT')]).toEqual([1, 512]);
  });

  it('does nothing without its enable or its clock', () => {
    const rig = ladder();
    expect(sample(rig, 0, 0)).toBe(0);
    rig.write('CLOCKS.CLK_ADC_CTRL', 0);
    expect([sample(rig, 0), rig.read('ADC.CS.READY')]).toEqual([0, 0]);
  });

  it("gives a temperature that the datasheet's formula turns back", () => {
    const rig = createRig();
    const celsius = () => 27 - ((sample(rig, 4) * 3.3) / 4096 - 0.706) / 0.001721;
    expect(celsius()).toBeCloseTo(27, 0);
    rig.machine.chip.adc.celsius = 60;
    expect(celsius()).toBeCloseTo(60, 0);
    expect(sample(rig, 4, EN)).toBe(0);
  });

  it('goes round the chosen inputs, starting from AINSEL', () => {
    const rig = ladder();
    rig.write('ADC.FCS', 1);
    rig.write('ADC.CS', EN | START_MANY | (1 << 12) | (0b01101 << 16));
    rig.run(5 * CONVERSION);
    expect(Array.from({ length: 5 }, () => rig.read('ADC.FIFO'))).toEqual([1024, 1536, 2048, 512, 1536]);
  });

  it.each([
    [0, 500],
    [47999 << 8, 1],
    [(119 << 8) | 128, 398],
    [59 << 8, 400],
  ])('with DIV = %i takes %i samples in a millisecond', (div, count) => {
    const rig = ladder();
    rig.write('ADC.DIV', div);
    rig.write('ADC.FCS', 0b1011 | (1 << 24));
    startDma(rig, 0, 'ADC.FIFO', 0x20000000, 1000, 1, 'ADC');
    rig.write('ADC.CS', EN | START_MANY);
    rig.run(1e6 + 100);
    expect(1000 - rig.read('DMA.CH0_TRANS_COUNT')).toBe(count);
    expect(rig.machine.peek(0x20000000, 1)).toBe(512 >> 4);
  });

  it('keeps eight samples, and flags overflow and underflow until they are cleared', () => {
    const rig = ladder();
    const status = () => ['LEVEL', 'EMPTY', 'FULL', 'OVER', 'UNDER'].map((name) => rig.read(`ADC.FCS.${name}`));
    rig.write('ADC.FCS', 1);
    for (let n = 0; n < 8; n++) sample(rig, 0);
    expect(status()).toEqual([8, 0, 1, 0, 0]);
    sample(rig, 0);
    for (let n = 0; n < 9; n++) rig.read('ADC.FIFO');
    expect(status()).toEqual([0, 1, 0, 1, 1]);
    rig.write('ADC.FCS.OVER', 1);
    expect(status()).toEqual([0, 1, 0, 0, 1]);
  });

  it('interrupts while the FIFO is at its threshold', () => {
    const rig = ladder();
    rig.write('ADC.FCS', 1 | (2 << 24));
    rig.write('ADC.INTE', 1);
    const raised = [1, 2].map(() => (sample(rig, 0), rig.irq('ADC_IRQ_FIFO')));
    rig.read('ADC.FIFO');
    expect([...raised, rig.irq('ADC_IRQ_FIFO')]).toEqual([false, true, false]);
  });
});
