import {
  bit,
  block,
  each,
  field,
  flags,
  interruptControls,
  rawInterrupts,
  register,
  repeat,
  RO,
  RW,
  word,
} from '../declare.ts';
import type { Fields, Registers, Values } from '../declare.ts';
import type { Access } from '../types.ts';

const SOURCES: Readonly<Record<string, string>> = {
  NULL: 'Nothing',
  clksrc_pll_sys: 'The system PLL',
  clksrc_pll_usb: 'The USB PLL',
  pll_sys_clksrc_primary: 'The system PLL',
  pll_usb_clksrc_primary: 'The USB PLL',
  clksrc_gpin0: 'A clock fed into GP20',
  clksrc_gpin1: 'A clock fed into GP22',
  rosc_clksrc: 'The ring oscillator',
  rosc_clksrc_ph: 'The ring oscillator’s phase-shifted output',
  xosc_clksrc: 'The crystal oscillator',
  clksrc_clk_ref_aux: 'The source chosen by AUXSRC',
  clksrc_clk_sys_aux: 'The source chosen by AUXSRC',
  clk_sys: 'The system clock',
  clk_ref: 'The reference clock',
  clk_peri: 'The UART and SPI clock',
  clk_usb: 'The USB clock',
  clk_adc: 'The ADC clock',
  clk_rtc: 'The real-time clock’s input',
};

/** Source names, in the order of their numbers. */
const sources = (names: string): Values =>
  each(names.split(' '), (name, n) => ({ [name]: [n, SOURCES[name] ?? name] as const }));
const auxiliary = (msb: number, names: string): Fields => ({
  AUXSRC: field(msb, 5, RW, 'Where the clock comes from. Changing it while in use can glitch.', sources(names)),
});

const GATE = {
  KILL: bit(10, RW, 'Stops the clock at once, even in the middle of a pulse.'),
  ENABLE: bit(11, RW, '1 runs the clock and 0 stops it after a whole pulse.'),
};
const PHASING = {
  PHASE: field(17, 16, RW, 'How many source cycles late the clock starts. Set it before ENABLE.'),
  NUDGE: bit(20, RW, 'Each change of this bit shifts the clock by one source cycle.'),
};
const FRACTIONAL = {
  FRAC: field(7, 0, RW, 'The divisor’s fraction, in 256ths.'),
  INT: field(31, 8, RW, 'The divisor’s whole part. 0 stands for the largest.'),
};
const WHOLE = { INT: field(9, 8, RW, 'The divisor, from 1 to 3. 0 stands for the largest.') };
const SLOW_CONTROL = {
  ...auxiliary(7, 'clksrc_pll_usb clksrc_pll_sys rosc_clksrc_ph xosc_clksrc clksrc_gpin0 clksrc_gpin1'),
  ...GATE,
  ...PHASING,
};

function generator(name: string, offset: number, what: string, control: Fields, divider: Fields): Registers {
  const selected =
    'SRC' in control
      ? `Bit n is set once ${what} has switched to SRC value n.`
      : `Always 1, as ${what} has no glitch-free switch to wait for.`;
  return {
    [`CLK_${name}_CTRL`]: register(offset, `Chooses the source of ${what}.`, control),
    [`CLK_${name}_DIV`]: register(
      offset + 4,
      name === 'PERI' ? `Unused: ${what} has no divider.` : `Divides the source to make ${what}.`,
      divider,
      { reset: 0x100 },
    ),
    [`CLK_${name}_SELECTED`]: word(offset + 8, RO, selected, { reset: 1 }),
  };
}

/** Each branch of the clock tree, as CLOCK_DESTINATION, 32 to a register. */
const BRANCHES = [
  `SYS_CLOCKS ADC_ADC SYS_ADC SYS_BUSCTRL SYS_BUSFABRIC SYS_DMA SYS_I2C0 SYS_I2C1 SYS_IO SYS_JTAG SYS_VREG_AND_CHIP_RESET
   SYS_PADS SYS_PIO0 SYS_PIO1 SYS_PLL_SYS SYS_PLL_USB SYS_PSM SYS_PWM SYS_RESETS SYS_ROM SYS_ROSC RTC_RTC SYS_RTC SYS_SIO
   PERI_SPI0 SYS_SPI0 PERI_SPI1 SYS_SPI1 SYS_SRAM0 SYS_SRAM1 SYS_SRAM2 SYS_SRAM3`,
  `SYS_SRAM4 SYS_SRAM5 SYS_SYSCFG SYS_SYSINFO SYS_TBMAN SYS_TIMER PERI_UART0 SYS_UART0 PERI_UART1 SYS_UART1 SYS_USBCTRL
   USB_USBCTRL SYS_WATCHDOG SYS_XIP SYS_XOSC`,
].map((names) => names.split(/\s+/));

function gates(branches: readonly string[], n: number): Registers {
  const fields = (access: Access, lead: string): Fields =>
    each(branches, (branch, position) => {
      const [clock = '', ...destination] = branch.split('_');
      return {
        [`CLK_${branch}`]: bit(position, access, `${lead} clk_${clock.toLowerCase()} to ${destination.join('_')}.`),
      };
    });
  const allOn = { reset: 2 ** branches.length - 1 };
  return {
    [`WAKE_EN${n}`]: register(
      0xa0 + 4 * n,
      'Which blocks get their clock while the chip is awake.',
      fields(RW, '1 passes'),
      allOn,
    ),
    [`SLEEP_EN${n}`]: register(
      0xa8 + 4 * n,
      'Which blocks keep their clock while both cores sleep.',
      fields(RW, 'During sleep, 1 passes'),
      allOn,
    ),
    [`ENABLED${n}`]: register(
      0xb0 + 4 * n,
      'Which blocks are getting their clock now.',
      fields(RO, '1 while the gate passes'),
    ),
  };
}

const EVENTS = { CLK_SYS_RESUS: 'the system clock stopped and was revived' };

export const CLOCKS = block('Makes the chip’s ten clocks from the oscillators and PLLs, and measures frequencies.', {
  ...repeat(4, (n) =>
    generator(
      `GPOUT${n}`,
      12 * n,
      `clock output ${n}`,
      {
        ...auxiliary(
          8,
          `clksrc_pll_sys clksrc_gpin0 clksrc_gpin1 clksrc_pll_usb ${n < 2 ? 'rosc_clksrc' : 'rosc_clksrc_ph'} xosc_clksrc clk_sys clk_usb clk_adc clk_rtc clk_ref`,
        ),
        ...GATE,
        DC50: bit(12, RW, 'Keeps high and low equally long when the divisor is odd.'),
        ...PHASING,
      },
      FRACTIONAL,
    ),
  ),
  ...generator(
    'REF',
    0x30,
    'the reference clock',
    {
      SRC: field(
        1,
        0,
        RW,
        'The source. Safe to change while running.',
        sources('rosc_clksrc_ph clksrc_clk_ref_aux xosc_clksrc'),
      ),
      ...auxiliary(6, 'clksrc_pll_usb clksrc_gpin0 clksrc_gpin1'),
    },
    WHOLE,
  ),
  ...generator(
    'SYS',
    0x3c,
    'the system clock',
    {
      SRC: bit(0, RW, 'The source. Safe to change while running.', sources('clk_ref clksrc_clk_sys_aux')),
      ...auxiliary(7, 'clksrc_pll_sys clksrc_pll_usb rosc_clksrc xosc_clksrc clksrc_gpin0 clksrc_gpin1'),
    },
    FRACTIONAL,
  ),
  ...generator(
    'PERI',
    0x48,
    'the UART and SPI clock',
    {
      ...auxiliary(7, 'clk_sys clksrc_pll_sys clksrc_pll_usb rosc_clksrc_ph xosc_clksrc clksrc_gpin0 clksrc_gpin1'),
      ...GATE,
    },
    FRACTIONAL,
  ),
  ...generator('USB', 0x54, 'the USB clock', SLOW_CONTROL, WHOLE),
  ...generator('ADC', 0x60, 'the ADC clock', SLOW_CONTROL, WHOLE),
  ...generator('RTC', 0x6c, 'the real-time clock’s input', SLOW_CONTROL, FRACTIONAL),
  CLK_SYS_RESUS_CTRL: register(
    0x78,
    'A rescue that moves a stopped system clock onto the reference clock.',
    {
      TIMEOUT: field(7, 0, RW, 'How many reference cycles of silence count as stopped.'),
      ENABLE: bit(8, RW, 'Turns the rescue on.'),
      FRCE: bit(12, RW, 'Starts a rescue now, to try it out.'),
      CLEAR: bit(16, RW, 'Ends the rescue. Repair the clock’s source first.'),
    },
    { reset: 0xff },
  ),
  CLK_SYS_RESUS_STATUS: register(
    0x7c,
    'Whether the system clock has been rescued.',
    flags(RO, { RESUSSED: '1 while the rescue has the system clock on the reference clock.' }),
  ),
  FC0_REF_KHZ: word(0x80, RW, 'Tells the frequency counter the reference clock’s rate, in kHz.', { width: 20 }),
  FC0_MIN_KHZ: word(0x84, RW, 'The lowest frequency that passes the counter’s test, in kHz.', { width: 25 }),
  FC0_MAX_KHZ: word(0x88, RW, 'The highest frequency that passes the counter’s test, in kHz.', {
    width: 25,
    reset: 0x1ffffff,
  }),
  FC0_DELAY: word(0x8c, RW, 'Reference cycles to wait before counting begins.', { width: 3, reset: 1 }),
  FC0_INTERVAL: word(0x90, RW, 'A count lasts about 2 to this power microseconds. Longer is more exact.', {
    width: 4,
    reset: 8,
  }),
  FC0_SRC: word(0x94, RW, 'Write a clock’s number to start measuring it.', {
    width: 8,
    values: sources(
      'NULL pll_sys_clksrc_primary pll_usb_clksrc_primary rosc_clksrc rosc_clksrc_ph xosc_clksrc clksrc_gpin0 clksrc_gpin1 clk_ref clk_sys clk_peri clk_usb clk_adc clk_rtc',
    ),
  }),
  FC0_STATUS: register(0x98, 'How the measurement is going.', {
    PASS: bit(0, RO, 'The frequency was within the limits.'),
    DONE: bit(4, RO, 'The result is ready.'),
    RUNNING: bit(8, RO, 'Still counting.'),
    WAITING: bit(12, RO, 'Waiting for the measured clock to start.'),
    FAIL: bit(16, RO, 'The frequency was outside the limits.'),
    SLOW: bit(20, RO, 'The frequency was below FC0_MIN_KHZ.'),
    FAST: bit(24, RO, 'The frequency was above FC0_MAX_KHZ.'),
    DIED: bit(28, RO, 'The clock stopped while being measured.'),
  }),
  FC0_RESULT: register(0x9c, 'The measured frequency. Wait for FC0_STATUS.DONE first.', {
    FRAC: field(4, 0, RO, 'The remainder, in 32nds of a kHz.'),
    KHZ: field(29, 5, RO, 'Whole kHz.'),
  }),
  ...each(BRANCHES, gates),
  ...rawInterrupts(0xb8, RO, EVENTS),
  ...interruptControls(0xbc, EVENTS),
});
