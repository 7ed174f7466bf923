import { beforeAll, expect, test } from 'vitest';
import { compileProgram } from '../toolchain/testing/compile-program.ts';
import { workFolder } from './testing/command.ts';

const { write, read, picopoke } = workFolder();

const SERVANT = String.raw`
#include <stdio.h>
#include <ctype.h>
#include "pico/stdlib.h"
#include "hardware/resets.h"
#include "hardware/structs/pwm.h"

int main(void) {
  puts("ready");
  for (;;) {
    int key = getchar();
    if (key == '!') return 7;
    if (key == '?') {
      reset_block(RESETS_RESET_PWM_BITS);
      pwm_hw->en = 1;
    }
    if (key == '#') __asm volatile("cpsid i; movs r0, #1; mov sp, r0; udf #200");
    putchar(toupper(key));
  }
}`;

beforeAll(async () => write('servant', await compileProgram(SERVANT)));

test('sources are built and run, and standard output holds the serial output alone', () => {
  write('hellopi.c', '#include <stdio.h>\nint main() { printf("Hello %d\\n", N); }');
  expect(picopoke(['run', 'hellopi.c', '-D', 'N=3'])).toMatchObject({ status: 0, stdout: 'Hello 3\r\n', stderr: '' });
});

test("a long input reaches the program whole, and main's result is the exit status", () => {
  const { status, stdout } = picopoke(['run', 'servant'], `${'pico'.repeat(500)}!`);
  expect({ status, stdout }).toEqual({ status: 7, stdout: `ready\r\n${'PICO'.repeat(500)}` });
});

test('pokes happen at their time, wires carry them, and the report says so', () => {
  const pokes = [
    'IO_BANK0.GPIO2_CTRL.FUNCSEL=5@10ms',
    'SIO.GPIO_OE=4@10ms',
    'SIO.GPIO_OUT=4@20ms',
    'SIO.GPIO_OUT=0@1s',
  ];
  const peek = 'IO_BANK0.GPIO3_STATUS.INFROMPAD';
  const options = ['--for', '30ms', '--wire', 'GP2=GP3', '--peek', peek, '--report', 'report.json'];
  expect(picopoke(['run', 'servant', ...options, ...pokes.flatMap((poke) => ['--poke', poke])]).status).toBe(0);
  const expected = { stop: 'time', exitCode: null, seconds: 0.03, peeks: { [peek]: 1 }, warnings: [] };
  expect(JSON.parse(read('report.json'))).toMatchObject(expected);
});

test('a warning is given once, with its source line and a count', () => {
  const { stderr } = picopoke(['run', 'servant', '--report', 'report.json'], '???!');
  expect(stderr.match(/main\.c:15: warning: .*\[peripheral-in-reset\]/g)).toHaveLength(1);
  expect(JSON.parse(read('report.json')).warnings).toMatchObject([{ source: 'main.c:15', count: 3 }]);
});

test.each([
  [['--until', 'ready'], '', 0, /^$/],
  [['--until', 'steady', '--for', '20ms'], '', 1, /never contained "steady"/],
  [[], '#', 1, /\[lockup\]/],
  [['--for', '5'], '', 2, /a number and a unit/],
  [['--peek', 'SIO.GPIO_OUTT'], '', 2, /GPIO_OUT\b/],
  [['--rom', 'absent.bin'], '', 2, /absent\.bin/],
])('run %j with input %j ends with status %i', (options, input, status, message) => {
  expect(picopoke(['run', 'servant', ...options], input)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});
