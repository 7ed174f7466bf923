import { expect, test } from 'vitest';
import { createMachine } from '../../board/machine.ts';
import { createWriteLog } from '../../debug/write-log.ts';
import { readFirmware } from '../../formats/firmware.ts';
import { findBlock } from '../../registers/lookup.ts';
import { compileProgram } from '../../toolchain/testing/compile-program.ts';

// Pins 2 and 3 can be held back. Pin 4 has an interrupt, and pin 5 an observer. Results are read both early and in time.
const PROGRAM = `#include "pico/stdlib.h"
volatile uint32_t sum;
int main(void) {
  gpio_init_mask(0x3c);
  gpio_set_dir_out_masked(0x3c);
  gpio_set_irq_enabled(4, GPIO_IRQ_EDGE_RISE, true);
  const uint32_t edges[] = {0, 1, -1, 0x80000000, 7, -7, 0x7fffffff, 1000};
  for (uint32_t seed = 1;;) {
    seed = seed * 1664525 + 1013904223;
    (&sio_hw->gpio_set)[(seed >> 8) % 3] = seed >> 12 & (seed >> 28 ? 0xc : 0x3c);
    (&sio_hw->div_udividend)[seed >> 30] = seed & 1 << 20 ? edges[seed >> 21 & 7] : seed >> (seed >> 24 & 31);
    if (seed & 1 << 19) busy_wait_at_least_cycles(8);
    sum = sum * 31 + (&sio_hw->div_quotient)[seed >> 17 & 1] + sio_hw->div_csr;
    if (seed >> 24 == 0) sum += gpio_get_all();
  }
}`;

test('the divider, the pins and the write log are the same under both engines, byte for byte', async () => {
  const firmware = readFirmware(await compileProgram(PROGRAM, ['-O2']), 'a.elf');
  const { base, registers } = findBlock('SIO');
  const [reference, compiled] = (['interpreter', 'jit'] as const).map((engine) => {
    const machine = createMachine({ engine });
    const [log, edges] = [createWriteLog(machine), [] as number[]];
    machine.nets[5].observe(() => edges.push(machine.now));
    machine.load(firmware);
    return Array.from({ length: 12 }, () => {
      machine.runFor(3_000_001);
      const state = Buffer.from(machine.snapshot().state).toString('base64');
      return { state, writes: registers.map(({ offset }) => log.of(base + offset)), edges: edges.splice(0) };
    });
  });
  expect(reference.at(-1)!.edges.length).toBeGreaterThan(10);
  expect(compiled.map(({ writes, edges }) => [writes, edges])).toEqual(
    reference.map(({ writes, edges }) => [writes, edges]),
  );
  expect(compiled.map(({ state }, n) => state === reference[n].state)).not.toContain(false);
});
