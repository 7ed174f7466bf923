import { expect, test } from 'vitest';
import { Arena } from './arena.ts';
import { Level, Net } from './net.ts';

const arena = new Arena();
function twoDrivers() {
  const net = new Net(arena);
  return [net, net.addDriver('a'), net.addDriver('b')];
}

test('two resistors divide the voltage', () => {
  const [net, a, b] = twoDrivers();
  a.pull(3.3, 20e3);
  b.pull(0, 10e3);
  expect(net.volts).toBeCloseTo(1.1);
  expect(net.level).toBe(Level.Analog);
});

test('an output beats a resistor, and two outputs contend', () => {
  const [net, a, b] = twoDrivers();
  a.pull(0, 100);
  b.drive(true);
  expect(net.level).toBe(Level.High);
  a.drive(false);
  expect(net.level).toBe(Level.Contended);
});

test('a released net floats and keeps its charge', () => {
  const [net, a] = twoDrivers();
  a.drive(true);
  a.release();
  expect([net.level, net.high]).toEqual([Level.Floating, true]);
});
