import { describe, expect, test } from 'vitest';
import { createRig } from '../../chip/testing/rig.ts';
import { MICROSECOND as US, MILLISECOND as MS } from '../../sim/time.ts';

function withPart(kind, pins, options) {
  const rig = createRig({ parts: [{ id: 'it', kind, pins, options }] });
  const drive = (pin, level) => rig.machine.apply({ kind: 'pin', pin, drive: level });
  return {
    ...rig,
    drive,
    high: (pin) => rig.machine.nets[pin].high,
    state: () => rig.machine.parts.get('it').state(),
    work: (control, value) => rig.machine.apply({ kind: 'part', id: 'it', control, value }),
    pulse(pin, high, low) {
      drive(pin, 'high');
      rig.run(high);
      drive(pin, 'low');
      rig.run(low);
    },
  };
}

/** Bit-bangs I2C on GP4 and GP5, as the specification draws it. */
function i2c(rig, address, bytes, reads = 0) {
  const set = (pin, bit) => rig.drive(pin, bit ? 'release' : 'low');
  const clock = (bit) => {
    set(4, bit);
    set(5, 1);
    const heard = Number(rig.high(4));
    set(5, 0);
    return heard;
  };
  const shift = (byte) => [7, 6, 5, 4, 3, 2, 1, 0].reduce((word, n) => (word << 1) | clock((byte >> n) & 1), 0);
  set(4, 0);
  set(5, 0);
  const acknowledged = [(address << 1) | (reads ? 1 : 0), ...bytes].every((byte) => (shift(byte), clock(1) === 0));
  const read = Array.from({ length: reads }, (_, n) => [shift(0xff), clock(n === reads - 1)][0]);
  set(4, 0);
  set(5, 1);
  set(4, 1);
  return acknowledged ? read : null;
}

test('an LED lights from an output but not from a pull-up, and dims with the duty cycle', () => {
  const rig = withPart('led', { pin: 3 });
  rig.write('PADS_BANK0.GPIO3', 0x48);
  expect(rig.state().brightness).toBe(0);
  rig.drive(3, 'high');
  expect(rig.state().brightness).toBe(1);
  for (let period = 0; period < 60; period++) rig.pulse(3, 250 * US, 750 * US);
  expect(rig.state().brightness).toBeCloseTo(0.25);
  rig.run(100 * MS);
  expect(rig.state().brightness).toBe(0);
});

test.each([
  [false, 1],
  [true, 4],
])('a button with bounce %s falls %d times for one press', (bounce, expected) => {
  const rig = withPart('button', { pin: 3 }, { bounce });
  rig.write('PADS_BANK0.GPIO3', 0x48);
  let falls = 0;
  rig.machine.nets[3].onChange(() => (falls += Number(!rig.high(3))));
  rig.work('pressed', 1);
  rig.run(5 * MS);
  expect([falls, rig.high(3)]).toEqual([expected, false]);
});

test('a switch, a knob and a resistor set their nets', () => {
  const [slide, knob, resistor] = [
    withPart('switch', { pin: 3 }),
    withPart('potentiometer', { wiper: 26 }),
    withPart('resistor', { pin: 3 }),
  ];
  slide.work('on', 1);
  knob.write('PADS_BANK0.GPIO26', 0);
  knob.work('position', 0.25);
  expect(slide.high(3)).toBe(true);
  expect(knob.machine.nets[26].volts).toBeCloseTo(0.825);
  // Its 10 kΩ against the pad's 50 kΩ pull-down.
  expect(resistor.machine.nets[3].volts).toBeCloseTo(2.75);
});

test('a digit lights the segments whose pins are high', () => {
  const rig = withPart('seven-segment', { a: 2, b: 3, c: 4 });
  for (const pin of [3, 4]) rig.drive(pin, 'high');
  expect(rig.state().segments).toEqual([0, 1, 1, 0, 0, 0, 0, 0]);
});

test('a servo takes time to reach the angle of its pulse', () => {
  const rig = withPart('servo', { signal: 3 });
  rig.pulse(3, 2 * MS, 50 * MS);
  expect(rig.state().degrees).toBeCloseTo(120);
  rig.run(100 * MS);
  expect(rig.state().degrees).toBeCloseTo(135);
});

test('a WS2812 strip takes green, red and blue, and shows them after a pause', () => {
  const rig = withPart('ws2812', { data: 3 }, { count: 3 });
  for (const bit of [0x12, 0x34, 0x56, 0xff, 0, 0].map((byte) => byte.toString(2).padStart(8, '0')).join('')) {
    rig.pulse(3, ...(bit === '1' ? [800, 450] : [400, 850]));
  }
  expect(rig.state().colours).toEqual([0, 0, 0]);
  rig.run(50 * US);
  expect(rig.state().colours).toEqual([0x341256, 0x00ff00, 0]);
});

describe('the keypad', () => {
  const create = () => withPart('keypad', { sda: 4, scl: 5, int: 6 });

  test('answers only at its address', () => {
    const rig = create();
    expect([i2c(rig, 0x21, [], 1), i2c(rig, 0x20, [], 2)]).toEqual([null, [0xff, 0xff]]);
  });

  test("pulls a pressed key's column low with its row, and interrupts until it is read", () => {
    const rig = create();
    rig.write('PADS_BANK0.GPIO6', 0x48);
    i2c(rig, 0x20, [0b1111_1101]);
    rig.work('3', 1);
    expect(rig.high(6)).toBe(true);
    rig.work('4', 1);
    expect([rig.high(6), i2c(rig, 0x20, [], 1), rig.high(6)]).toEqual([false, [0b1110_1101], true]);
  });
});

test('a display stays dark until its pump is on, then shows bytes as columns in its window', () => {
  const rig = withPart('ssd1306', { sda: 4, scl: 5 });
  const lit = () => [...rig.state().pixels.entries()].filter(([, on]) => on).map(([at]) => [at % 128, at >> 7]);
  i2c(rig, 0x3c, [0x00, 0xa1, 0xc8, 0x20, 0, 0x21, 10, 11, 0x22, 1, 2, 0xaf]);
  i2c(rig, 0x3c, [0x40, 0x01, 0x80, 0x02]);
  expect(lit()).toEqual([]);
  i2c(rig, 0x3c, [0x80, 0x8d, 0x80, 0x14]);
  expect(lit()).toEqual([
    [10, 8],
    [11, 15],
    [10, 17],
  ]);
});

test.each([
  [{ kind: 'laser', pins: {} }, /known kinds are led/],
  [{ kind: 'led', pins: { gate: 1 } }, /no terminal "gate"/],
  [{ kind: 'ws2812', pins: {}, options: { count: 1e9 } }, /cannot have 1000000000 as its count/],
])('a board with %j is refused by cause', (part, message) => {
  expect(() => createRig({ parts: [{ id: 'it', ...part }] })).toThrow(message);
});

test('an LED to 3V3 follows an output that takes over from a pull-down at the same level', () => {
  const rig = withPart('led', { pin: 3 }, { to: '3V3' });
  const seen = ['low', 'release'].map((drive) => (rig.drive(3, drive), rig.state().brightness));
  expect(seen).toEqual([1, 0]);
});
