// A slice of a few cycles is too short to look for a loop in, so it is the reference for a run that skips.
import { expect, test } from 'vitest';
import { createMachine } from '../../board/machine.ts';
import { observableState } from '../../board/testing/observable-state.ts';
import { readFirmware } from '../../formats/firmware.ts';
import { MILLISECOND } from '../../sim/time.ts';
import { compileProgram } from '../../toolchain/testing/compile-program.ts';

const WAITS = `#include "pico/stdlib.h"
#include "pico/multicore.h"
#include "hardware/pwm.h"
volatile int flag;
int64_t ring(alarm_id_t id, void *data) { flag = 1; return 0; }
void answer(void) { for (volatile int i = 0; i < 3000; i++); flag = 2; sio_hw->fifo_wr = 7; for (;;); }
int __not_in_flash_func(main)(void) {
  uart_init(uart1, 115200);
  uart_puts(uart1, "waiting");
  while (uart1_hw->fr & UART_UARTFR_BUSY_BITS);
  add_alarm_in_us(200, ring, 0, true);
  while (!flag);
  pwm_set_clkdiv(0, 200);
  pwm_set_enabled(0, true);
  while (pwm_hw->slice[0].ctr < 50);
  busy_wait_us(100);
  multicore_launch_core1(answer);
  while (flag != 2);
  while (!multicore_fifo_rvalid());
  return 5;
}`;

test.each(['-O0', '-O2'])('at %s, skipping waits changes nothing, and saves most of the reads', async (level) => {
  const firmware = readFirmware(await compileProgram(WAITS, [level]), 'waits');
  const play = (slice: number) => {
    const machine = createMachine();
    let reads = 0;
    machine.chip.bus.watch((_, register) => (register?.def.name === 'UARTFR' ? { read: () => reads++ } : {}));
    machine.load(firmware);
    while (machine.now < 12 * MILLISECOND) machine.runFor(slice);
    return { reads, exitCode: machine.cores[0].exitCode, state: observableState(machine) };
  };
  const [skipping, plodding] = [play(12 * MILLISECOND), play(200)];
  expect(skipping.exitCode).toBe(5);
  expect(skipping.state).toEqual(plodding.state);
  expect(skipping.reads).toBeLessThan(plodding.reads / 5);
});
