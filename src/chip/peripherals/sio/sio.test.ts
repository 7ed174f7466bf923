import { describe, expect, test } from 'vitest';
import { createRig } from '../../testing/rig.ts';

describe('the divider', () => {
  const rig = createRig();
  test.each([
    ['U', 100, 7, 14, 2],
    ['U', 0xffffffff, 2, 0x7fffffff, 1],
    ['S', -100, 7, -14, -2],
    ['S', 100, -7, -14, 2],
    ['U', 5, 0, -1, 5],
    ['S', -5, 0, 1, -5],
    ['S', -0x80000000, -1, -0x80000000, 0],
  ])('%s: %d / %d', (sign, dividend, divisor, quotient, remainder) => {
    rig.write(`SIO.DIV_${sign}DIVIDEND`, dividend);
    rig.write(`SIO.DIV_${sign}DIVISOR`, divisor);
    rig.cycles(7);
    expect(rig.read('SIO.DIV_CSR')).toBe(2);
    rig.cycles(1);
    expect(rig.read('SIO.DIV_CSR')).toBe(3);
    expect([rig.read('SIO.DIV_REMAINDER') | 0, rig.read('SIO.DIV_QUOTIENT') | 0]).toEqual([remainder, quotient]);
    expect([rig.read('SIO.DIV_CSR'), rig.read('SIO.DIV_QUOTIENT', 1)]).toEqual([1, 0]);
  });
});

// The figures are those of the datasheet's worked examples, in section 2.3.1.6.
describe('the interpolators', () => {
  const lane = (shift, lsb, msb, flags = 0) => shift | (lsb << 5) | (msb << 10) | flags;
  const [SIGNED, CROSS_RESULT, BLEND, CLAMP] = [1 << 15, 1 << 17, 1 << 21, 1 << 22];
  function set(values) {
    const rig = createRig();
    for (const [name, value] of Object.entries(values)) rig.write(`SIO.INTERP${name}`, value);
    return rig;
  }

  test('popping steps through the nine times table', () => {
    const rig = set({ '0_CTRL_LANE0': lane(0, 0, 31), '0_BASE0': 9 });
    expect([1, 2, 3].map(() => rig.read('SIO.INTERP0_POP_LANE0'))).toEqual([9, 18, 27]);
  });

  test('a signed lane extends the top bit of its mask', () => {
    const rig = set({ '0_CTRL_LANE0': lane(0, 4, 7, SIGNED), '0_ACCUM0': 0x1234abcd });
    expect([rig.read('SIO.INTERP0_ACCUM0_ADD'), rig.read('SIO.INTERP0_CTRL_LANE0.OVERF0')]).toEqual([0xffffffc0, 1]);
  });

  test('crossed results swap on each pop', () => {
    const crossed = lane(0, 0, 31, CROSS_RESULT);
    const rig = set({
      '0_CTRL_LANE0': crossed,
      '0_CTRL_LANE1': crossed,
      '0_ACCUM0': 123,
      '0_ACCUM1': 456,
      '0_BASE0': 1,
    });
    const pair = () => [rig.read('SIO.INTERP0_PEEK_LANE0'), rig.read('SIO.INTERP0_POP_LANE1')];
    expect([pair(), pair(), pair()].flat()).toEqual([124, 456, 457, 124, 125, 457]);
  });

  test.each([
    [SIGNED, -1000, 1000, [-1000, -672, -336, -8, 328, 656, 992]],
    [0, 500, 1000, [500, 582, 666, 748, 832, 914, 998]],
  ])('blending with flags %d from %d to %d', (signed, from, to, expected) => {
    const rig = set({
      '0_CTRL_LANE0': lane(0, 0, 31, BLEND),
      '0_CTRL_LANE1': lane(0, 0, 31, signed),
      '0_BASE0': from,
      '0_BASE1': to,
    });
    const blended = expected.map((_, step) => {
      rig.write('SIO.INTERP0_ACCUM1', Math.floor((255 * step) / 6));
      return rig.read('SIO.INTERP0_PEEK_LANE1') | 0;
    });
    expect(blended).toEqual(expected);
  });

  test('clamping', () => {
    const rig = set({ '1_CTRL_LANE0': lane(2, 0, 29, CLAMP | SIGNED), '1_BASE1': 255 });
    const clamped = [-1024, 256, 1024].map(
      (value) => (rig.write('SIO.INTERP1_ACCUM0', value), rig.read('SIO.INTERP1_PEEK_LANE0')),
    );
    expect(clamped).toEqual([0, 64, 255]);
  });
});

test('a mailbox holds eight words, interrupts the other core, and flags misuse', () => {
  const rig = createRig();
  for (let word = 1; word <= 8; word++) rig.write('SIO.FIFO_WR', word);
  expect([rig.read('SIO.FIFO_ST'), rig.irq('SIO_IRQ_PROC0'), rig.irq('SIO_IRQ_PROC1')]).toEqual([0, false, true]);
  rig.write('SIO.FIFO_WR', 9);
  expect([rig.read('SIO.FIFO_ST.WOF'), rig.irq('SIO_IRQ_PROC0')]).toEqual([1, true]);
  expect(Array.from({ length: 8 }, () => rig.read('SIO.FIFO_RD', 1))).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  rig.read('SIO.FIFO_RD', 1);
  expect(rig.read('SIO.FIFO_ST', 1)).toBe(0b1010);
});

test('a spinlock goes to the first core that reads it, and not to one that peeks', () => {
  const rig = createRig();
  rig.peek('SIO.SPINLOCK31');
  expect([rig.read('SIO.SPINLOCK31', 1), rig.read('SIO.SPINLOCK31'), rig.read('SIO.SPINLOCK_ST')]).toEqual([
    2 ** 31,
    0,
    2 ** 31,
  ]);
  rig.write('SIO.SPINLOCK31', 0);
  expect(rig.read('SIO.SPINLOCK_ST', 1)).toBe(0);
});

test('the cores share the pins and know their own numbers', () => {
  const rig = createRig();
  rig.write('SIO.GPIO_OUT_SET', 0b110);
  rig.write('SIO.GPIO_OUT_XOR', 0b011, 1);
  expect([rig.read('SIO.GPIO_OUT'), rig.read('SIO.CPUID'), rig.read('SIO.CPUID', 1)]).toEqual([0b101, 0, 1]);
});
