import { bit, block, field, flags, register, repeat, RO, RW, SC, WO, word } from '../declare.ts';

export const WATCHDOG = block(
  'Restarts the chip unless the program keeps reloading it. It also makes the timer’s microsecond tick.',
  {
    CTRL: register(
      0x0,
      'Runs the countdown.',
      {
        TIME: field(23, 0, RO, 'What is left of the countdown, which drops by 2 each tick.'),
        PAUSE_JTAG: bit(24, RW, 'Pauses while the factory test port uses the bus.'),
        ...repeat(2, (n) => ({ [`PAUSE_DBG${n}`]: bit(25 + n, RW, `Pauses while a debugger has core ${n} stopped.`) })),
        ENABLE: bit(30, RW, 'Runs the countdown.'),
        TRIGGER: bit(31, SC, 'Write 1 to fire the watchdog now.'),
      },
      { reset: 0x7000000 },
    ),
    LOAD: word(0x4, WO, 'Restarts the countdown from this value. Write twice the number of ticks wanted.', {
      width: 24,
    }),
    REASON: register(
      0x8,
      'Why the chip last restarted. It is 0 after power-on.',
      flags(RO, { TIMER: 'The countdown ran out.', FORCE: 'The program set TRIGGER.' }),
    ),
    ...repeat(8, (n) => ({
      [`SCRATCH${n}`]: word(
        0xc + 4 * n,
        RW,
        `A word that survives a watchdog restart.${n >= 4 ? ' The boot ROM looks here for code to jump to.' : ''}`,
      ),
    })),
    TICK: register(
      0x2c,
      'Divides the reference clock into the tick that the timer and watchdog count.',
      {
        CYCLES: field(8, 0, RW, 'Reference cycles in a tick: 12 gives a microsecond on the Pico.'),
        ENABLE: bit(9, RW, 'Runs the tick.'),
        RUNNING: bit(10, RO, 'The tick is running.'),
        COUNT: field(19, 11, RO, 'Reference cycles until the next tick.'),
      },
      { reset: 0x200 },
    ),
  },
);
