import { describe, expect, test } from 'vitest';
import { Level } from '../../../sim/net.ts';
import { MILLISECOND } from '../../../sim/time.ts';
import { createRig } from '../../testing/rig.ts';
import { PinFunction } from './port.ts';

const input = (rig, pin) => (rig.read('SIO.GPIO_IN') >> pin) & 1;
const touch = (rig, pin, drive) => rig.machine.apply({ kind: 'pin', pin, drive });
function output(rig, pin, high) {
  rig.route(pin, PinFunction.Sio);
  rig.write(high ? 'SIO.GPIO_OUT_SET' : 'SIO.GPIO_OUT_CLR', 1 << pin);
  rig.write('SIO.GPIO_OE_SET', 1 << pin);
}

test.each([
  ['a pull-up', 0x48, 1],
  ['a pull-down', 0x44, 0],
  ['a pull-up with the input disabled', 0x08, 0],
])('%s sets an open pin', (_, pad, expected) => {
  const rig = createRig();
  rig.write('PADS_BANK0.GPIO2', pad);
  expect([input(rig, 2), rig.warnings]).toEqual([expected, []]);
});

test('with both pulls on, the pad keeps its last level', () => {
  const rig = createRig();
  rig.write('PADS_BANK0.GPIO2', 0x4c);
  const kept = ['high', 'low'].map(
    (level) => (touch(rig, 2, level), touch(rig, 2, 'release'), rig.machine.nets[2].level),
  );
  expect(kept).toEqual([Level.High, Level.Low]);
});

test('an output crosses a wire, unless its pad disables it', () => {
  const rig = createRig({ wires: [[2, 3]] });
  output(rig, 2, true);
  expect([input(rig, 3), rig.read('IO_BANK0.GPIO2_STATUS')]).toEqual([1, 0x050a3300]);
  rig.write('PADS_BANK0.GPIO2.OD', 1);
  expect(input(rig, 3)).toBe(0);
});

test.each([
  [0, 0, 1],
  [1, 1, 0],
  [2, 0, 0],
  [3, 1, 1],
])('override %d turns low into %d and high into %d, each way', (mode, ...expected) => {
  const rig = createRig();
  const through = (field) =>
    [false, true].map((high) => (output(rig, 4, high), rig.write(`IO_BANK0.GPIO4_CTRL.${field}`, mode), input(rig, 4)));
  expect([through('OUTOVER'), through('INOVER')]).toEqual([expected, expected]);
});

test('edges are latched until cleared, levels are not, and each core has its own enables', () => {
  const rig = createRig();
  rig.write('IO_BANK0.PROC1_INTE1.GPIO9_EDGE_LOW', 1);
  const events = () => (rig.read('IO_BANK0.INTR1') >> 4) & 15;
  expect(events()).toBe(0b0001);
  touch(rig, 9, 'high');
  expect([events(), rig.irq('IO_IRQ_BANK0', 1)]).toEqual([0b1010, false]);
  touch(rig, 9, 'low');
  expect([events(), rig.irq('IO_IRQ_BANK0', 0), rig.irq('IO_IRQ_BANK0', 1)]).toEqual([0b1101, false, true]);
  rig.write('IO_BANK0.INTR1', 0xf0);
  expect([events(), rig.irq('IO_IRQ_BANK0', 1)]).toEqual([0b0001, false]);
});

describe('warnings', () => {
  function raised(act, options) {
    const rig = createRig(options);
    act(rig);
    rig.run(MILLISECOND);
    return rig.warningIds();
  }
  const toggle = (rig) => [0, 1, 2].forEach(() => rig.write('SIO.GPIO_OUT_XOR', 1 << 5));

  test('pin-not-routed: an output whose function is not SIO', () => {
    expect(raised((rig) => rig.write('SIO.GPIO_OE_SET', 1 << 5))).toEqual(['pin-not-routed']);
    expect(raised((rig) => (rig.write('SIO.GPIO_OE_SET', 1 << 5), rig.route(5, PinFunction.Sio)))).toEqual([]);
  });

  test('pin-not-routed: toggling an input', () => {
    expect(raised((rig) => (rig.route(5, PinFunction.Sio), toggle(rig)))).toEqual(['pin-not-routed']);
    expect(raised((rig) => (output(rig, 5, false), toggle(rig)))).toEqual([]);
  });

  test('floating-input', () => {
    const read = (pad) => (rig) => (rig.route(5, PinFunction.Sio), rig.write('PADS_BANK0.GPIO5', pad), input(rig, 5));
    expect([raised(read(0x40)), raised(read(0x48))]).toEqual([['floating-input'], []]);
  });

  test('pin-contention', () => {
    const drive = (second) => (rig) => (output(rig, 2, true), output(rig, 3, second));
    expect([false, true].map((second) => raised(drive(second), { wires: [[2, 3]] }))).toEqual([['pin-contention'], []]);
  });
});
