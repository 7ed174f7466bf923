import { bit, block, interruptControls, rawInterrupts, register, repeat, RO, RW, W1C, WO, word } from '../declare.ts';

const EVENTS = repeat(4, (n) => ({ [`ALARM_${n}`]: `alarm ${n} has fired` }));

export const TIMER = block('A 64-bit count of microseconds, with four alarms.', {
  TIMEHW: word(0x0, WO, 'Sets the time’s high half. Write TIMELW first: both apply now.'),
  TIMELW: word(0x4, WO, 'The low half of a new time, kept until TIMEHW is written.'),
  TIMEHR: word(0x8, RO, 'The time’s high half, as it was when TIMELR was last read.'),
  TIMELR: word(0xc, RO, 'The time’s low half. Reading it freezes TIMEHR, so that the two match.', {
    readChanges: true,
  }),
  ...repeat(4, (n) => ({
    [`ALARM${n}`]: word(
      0x10 + 4 * n,
      RW,
      'Write a time to arm this alarm. It fires only on an exact match with the low half.',
    ),
  })),
  ARMED: word(0x20, W1C, 'Which alarms are waiting, one bit each. Write 1 to cancel one.', { width: 4 }),
  TIMERAWH: word(0x24, RO, 'The time’s high half, live.'),
  TIMERAWL: word(0x28, RO, 'The time’s low half, live. It wraps round every 72 minutes.'),
  DBGPAUSE: register(
    0x2c,
    'Stops time while a debugger has a core stopped.',
    repeat(2, (n) => ({ [`DBG${n}`]: bit(n + 1, RW, `Pauses while core ${n} is stopped.`) })),
    { reset: 0x7 },
  ),
  PAUSE: word(0x30, RW, '1 stops the count.', { width: 1 }),
  ...rawInterrupts(0x34, W1C, EVENTS),
  ...interruptControls(0x38, EVENTS, { line: 'each alarm’s interrupt' }),
});
