import {
  bit,
  block,
  field,
  flags,
  interruptControls,
  rawInterrupts,
  register,
  repeat,
  RW,
  SC,
  W1C,
  word,
} from '../declare.ts';

const EVENTS = repeat(8, (n) => ({ [`CH${n}`]: `slice ${n}’s counter has wrapped` }));

const CONTROL_FIELDS = {
  ...flags(RW, {
    EN: 'Runs the counter.',
    PH_CORRECT: 'Counts up and then down, which centres the pulses and halves the frequency.',
    A_INV: 'Inverts output A.',
    B_INV: 'Inverts output B.',
  }),
  DIVMODE: field(5, 4, RW, 'What is counted. All but the first make pin B an input.', {
    div: [0, 'System cycles'],
    level: [1, 'System cycles while pin B is high'],
    rise: [2, 'Rising edges on pin B'],
    fall: [3, 'Falling edges on pin B'],
  }),
  PH_RET: bit(6, SC, 'Write 1 to hold the running counter back by one count.'),
  PH_ADV: bit(7, SC, 'Write 1 to push the running counter on by one count. Needs a divisor above 1.'),
};

export const PWM = block('Eight counters, called slices, each making pulses of a set width on two pins.', {
  ...repeat(8, (n) => ({
    [`CH${n}_CSR`]: register(0x14 * n, `Runs slice ${n} and sets its mode.`, CONTROL_FIELDS),
    [`CH${n}_DIV`]: register(
      0x14 * n + 0x4,
      `Slows slice ${n}’s counter by this divisor.`,
      {
        FRAC: field(3, 0, RW, 'The fraction, in 16ths.'),
        INT: field(11, 4, RW, 'The whole part. 0 means 256.'),
      },
      { reset: 0x10 },
    ),
    [`CH${n}_CTR`]: word(0x14 * n + 0x8, RW, `Slice ${n}’s count now.`, { width: 16 }),
    [`CH${n}_CC`]: register(0x14 * n + 0xc, `Slice ${n}’s pulse widths. A change applies at the next wrap.`, {
      A: field(15, 0, RW, 'Output A is high while the count is below this.'),
      B: field(31, 16, RW, 'Output B is high while the count is below this.'),
    }),
    [`CH${n}_TOP`]: word(
      0x14 * n + 0x10,
      RW,
      `Slice ${n} counts up to this and wraps, so a period is TOP + 1 counts.`,
      { width: 16, reset: 0xffff },
    ),
  })),
  EN: register(
    0xa0,
    'Every slice’s EN bit in one place, so that several can start in step.',
    flags(
      RW,
      repeat(8, (n) => ({ [`CH${n}`]: `Runs slice ${n}.` })),
    ),
  ),
  ...rawInterrupts(0xa4, W1C, EVENTS),
  ...interruptControls(0xa8, EVENTS),
});
