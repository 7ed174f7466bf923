import { beforeAll, describe, expect, test } from 'vitest';
import { runFirmware, runProgram } from '../../chip/testing/programs.ts';
import { SECOND } from '../../sim/time.ts';
import { compileProgram } from '../../toolchain/testing/compile-program.ts';
import { sources } from './testing/programs.ts';

const wiresOf = (text: string) => [...text.matchAll(/(\d+)=(\d+)/g)].map(([, a, b]): [number, number] => [+a, +b]);

test.each([
  { does: 'sleeps, alarms, shared handlers and the calendar keep time and order', files: ['time.c'] },
  { does: 'the RTT counts, stops, overflows and fires its alarm once', files: ['rtt.c'], seconds: 5000 },
  { does: 'GPIO, PWM and the ADC see each other over wires', files: ['pins.c'], wires: '2=5 3=26' },
  { does: 'UART, SPI and I2C carry data at their rates', files: ['buses.c'], wires: '8=9 19=16 4=6 5=7' },
  { does: 'DMA chains, wraps, sniffs and keeps pace', files: ['dma.c'] },
  { does: 'PIO programs are encoded, placed and run', files: ['pio.c', 'pio.pio'] },
  { does: 'two cores share locks and queues, and pause each other', files: ['cores.c'] },
  { does: 'flash is written beside a running core 1 and outlasts the watchdog', files: ['flash.c'] },
  { does: 'the divider and the interpolators calculate', files: ['arithmetic.c'] },
  { does: 'clocks run at the rates that they are given', files: ['clocks.c'] },
])('$does', async ({ files, wires = '', seconds = 10 }) => {
  const run = await runProgram(sources(...files), { flags: ['-Wall'], wires: wiresOf(wires), forNs: seconds * SECOND });
  expect(run.output).toBe('');
  expect(run.warnings.map(({ message }) => message)).toEqual([]);
  expect(run.exitCode).toBe(0);
});

describe('a wrong argument stops the program and says why', () => {
  let firmware: Uint8Array;
  beforeAll(async () => void (firmware = await compileProgram(sources('misuse.c'))), 60_000);

  test.each([
    ['a', /gpio_init: there is no .* 30/],
    ['b', /adc_select_input: there is no input 26: 0 to 3 are GP26 to GP29/],
    ['c', /pwm_set_wrap: there is no PWM slice 15/],
    ['d', /PWM clock divisor must be from 1 to 256/],
    ['e', /cannot be divided down to 100 Hz/],
    ['f', /7 bits, so it cannot be 0xd0: try 0x68/],
    ['g', /DMA channel 0 is already claimed/],
    ['h', /Was there room for the program/],
    ['i', /flash_range_erase: .* not XIP_BASE/],
    ['j', /multiples of 4096/],
    ['k', /the data is in flash/],
    ['l', /longest delay is 8388 ms/],
    ['m', /before its init function/],
    ['n', /Core 1 is already running/],
    ['o', /Call rtt_init/],
  ])('%s: %s', (input, message) => {
    const { output, exitCode } = runFirmware(firmware, { input });
    expect(output).toMatch(message);
    expect(exitCode).toBe(1);
  });
});
