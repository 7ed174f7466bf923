import { expect, test } from 'vitest';
import { MICROSECOND as US, MILLISECOND as MS } from '../../../sim/time.ts';
import { createRig } from '../../testing/rig.ts';
import { PinFunction } from '../gpio/port.ts';

function measure(rig, source) {
  rig.write('CLOCKS.FC0_REF_KHZ', 12_000);
  rig.write('CLOCKS.FC0_INTERVAL', 10);
  rig.write('CLOCKS.FC0_SRC', source);
  expect(rig.read('CLOCKS.FC0_STATUS.RUNNING')).toBe(1);
  rig.run(1.1 * MS);
  expect(rig.read('CLOCKS.FC0_STATUS.DONE')).toBe(1);
  return rig.read('CLOCKS.FC0_RESULT.KHZ');
}

test('the crystal is stable only after its start-up delay', () => {
  const rig = createRig({ cold: true });
  rig.write('XOSC.STARTUP', 47);
  rig.write('XOSC.CTRL', 0xfabaa0);
  rig.run(1000 * US);
  expect(rig.read('XOSC.STATUS')).toBe(0x1000);
  rig.run(3 * US);
  expect(rig.read('XOSC.STATUS')).toBe(0x80001000);
});

test('a wrong code sets BADWRITE', () => {
  const rig = createRig();
  rig.write('ROSC.DIV', 4);
  expect(rig.read('ROSC.STATUS.BADWRITE')).toBe(1);
});

test.each([
  ['pll_sys', 1, 125_000],
  ['pll_usb', 2, 48_000],
  ['the ring oscillator', 3, 6500],
  ['the crystal', 5, 12_000],
  ['clk_peri', 10, 125_000],
  ['clk_adc', 12, 48_000],
])('the frequency counter measures %s', (_, source, khz) => {
  expect(measure(createRig(), source)).toBe(khz);
});

test('a fractional divider gives the average rate, and the counter applies its limits', () => {
  const rig = createRig();
  rig.write('CLOCKS.CLK_SYS_DIV', 0x280);
  rig.write('CLOCKS.FC0_MIN_KHZ', 60_000);
  expect(measure(rig, 9)).toBe(50_000);
  expect(['SLOW', 'FAIL', 'PASS'].map((flag) => rig.read(`CLOCKS.FC0_STATUS.${flag}`))).toEqual([1, 1, 0]);
});

test('a clock output reaches its pin, and can be measured over a wire', () => {
  const rig = createRig({ wires: [[20, 21]] });
  rig.write('CLOCKS.CLK_GPOUT0_DIV', 12 << 8);
  rig.write('CLOCKS.CLK_GPOUT0_CTRL', (1 << 11) | (5 << 5));
  for (const pin of [20, 21]) rig.route(pin, PinFunction.Clock);
  expect(measure(rig, 6)).toBe(1000);
});

test('a PLL reports lock only when it is powered and set up', () => {
  const rig = createRig();
  rig.run(100 * US);
  expect(rig.read('PLL_USB.CS.LOCK')).toBe(1);
  rig.write('PLL_USB.FBDIV_INT', 0);
  rig.run(100 * US);
  expect([rig.read('PLL_USB.CS.LOCK'), rig.machine.chip.clocks.usb.hz]).toEqual([0, 0]);
});

test('stopping the PLL under the system clock stops the chip, with a warning', () => {
  const rig = createRig();
  rig.set('PLL_SYS.PWR', 1);
  expect([rig.machine.chip.clocks.sys.hz, rig.warningIds()]).toEqual([0, ['clock-stopped']]);
});

test('resus moves a stopped system clock to clk_ref, and interrupts until cleared', () => {
  const rig = createRig();
  rig.write('CLOCKS.INTE', 1);
  rig.write('CLOCKS.CLK_SYS_RESUS_CTRL', 0x106);
  rig.set('PLL_SYS.PWR', 1);
  rig.run(US);
  expect([rig.machine.chip.clocks.sys.hz, rig.irq('CLOCKS_IRQ'), rig.warnings]).toEqual([12e6, true, []]);
  rig.write('CLOCKS.CLK_SYS_CTRL', 0);
  rig.set('CLOCKS.CLK_SYS_RESUS_CTRL', 1 << 16);
  expect(rig.irq('CLOCKS_IRQ')).toBe(false);
});

test('a dormant crystal stops time until a pin wakes it', () => {
  const rig = createRig();
  rig.write('IO_BANK0.DORMANT_WAKE_INTE0.GPIO2_EDGE_HIGH', 1);
  rig.write('XOSC.DORMANT', 0x636f6d61);
  rig.run(MS);
  expect(rig.peek('TIMER.TIMERAWL')).toBe(0);
  rig.machine.apply({ kind: 'pin', pin: 2, drive: 'high' });
  rig.run(MS);
  expect([rig.peek('TIMER.TIMERAWL'), rig.warnings]).toEqual([1000, []]);
});

test('a block whose SLEEP_EN bit is clear stops while both cores sleep', () => {
  const rig = createRig();
  rig.write('CLOCKS.SLEEP_EN1.CLK_SYS_TIMER', 0);
  rig.run(MS);
  expect([rig.peek('TIMER.TIMERAWL'), rig.peek('CLOCKS.ENABLED1.CLK_SYS_TIMER')]).toEqual([0, 0]);
});

test('the random bit is about half ones, and the same in every run', () => {
  const [first, second] = [createRig(), createRig()].map((rig) =>
    Array.from({ length: 1000 }, () => (rig.run(80), rig.read('ROSC.RANDOMBIT'))),
  );
  expect(first).toEqual(second);
  // Three standard deviations of a fair coin.
  expect(Math.abs(first.filter(Boolean).length - 500)).toBeLessThan(48);
});

test('running from a clock on a pin says that it is not modelled', () => {
  const rig = createRig();
  rig.write('CLOCKS.CLK_ADC_CTRL.AUXSRC', 4);
  expect(rig.warningIds()).toEqual(['not-modelled']);
});
