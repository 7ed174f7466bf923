import { bit, block, each, field, interruptControls, rawInterrupts, register, RO, RW, SC, word } from '../declare.ts';
import type { Fields } from '../declare.ts';
import type { Access } from '../types.ts';

const EVENTS = { RTC: 'the date and time match the alarm' };

const date = (access: Access): Fields => ({
  DAY: field(4, 0, access, 'The day, from 1.'),
  MONTH: field(11, 8, access, 'The month, 1 to 12.'),
  YEAR: field(23, 12, access, 'The year, up to 4095.'),
});
const time = (access: Access): Fields => ({
  SEC: field(5, 0, access, 'Seconds, 0 to 59.'),
  MIN: field(13, 8, access, 'Minutes, 0 to 59.'),
  HOUR: field(20, 16, access, 'The hour, 0 to 23.'),
  DOTW: field(26, 24, access, 'The weekday: 0 is Sunday and 6 is Saturday.'),
});
const matches = (first: number, names: readonly string[]): Fields =>
  each(names, (name, n) => ({
    [`${name}_ENA`]: bit(first + n, RW, `1 makes ${name} count in the match, and 0 accepts any.`),
  }));

export const RTC = block('The real-time clock: a calendar that counts seconds, with one alarm.', {
  CLKDIV_M1: word(0x0, RW, 'How many clk_rtc cycles make a second, minus 1.', { width: 16 }),
  SETUP_0: register(0x4, 'The date that CTRL.LOAD sets.', date(RW)),
  SETUP_1: register(0x8, 'The time that CTRL.LOAD sets.', time(RW)),
  CTRL: register(0xc, 'Sets and runs the clock.', {
    RTC_ENABLE: bit(0, RW, 'Runs the clock.'),
    RTC_ACTIVE: bit(1, RO, 'The clock is running.'),
    LOAD: bit(4, SC, 'Write 1 to copy SETUP_0 and SETUP_1 into the clock.'),
    FORCE_NOTLEAPYEAR: bit(8, RW, 'Leaves out 29 February, as needed in a year such as 2100.'),
  }),
  IRQ_SETUP_0: register(0x10, 'The alarm’s date, and its on switch.', {
    ...date(RW),
    ...matches(24, ['DAY', 'MONTH', 'YEAR']),
    MATCH_ENA: bit(28, RW, 'Turns the alarm on. Change its other settings only while off.'),
    MATCH_ACTIVE: bit(29, RO, 'The alarm is on.'),
  }),
  IRQ_SETUP_1: register(0x14, 'The alarm’s time.', { ...time(RW), ...matches(28, ['SEC', 'MIN', 'HOUR', 'DOTW']) }),
  RTC_1: register(0x18, 'The date, as it was when RTC_0 was last read.', date(RO)),
  RTC_0: register(0x1c, 'The time now. Read it before RTC_1, so that the two match.', time(RO), { readChanges: true }),
  ...rawInterrupts(0x20, RO, EVENTS),
  ...interruptControls(0x24, EVENTS),
});
