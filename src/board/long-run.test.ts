import { expect, test } from 'vitest';
import { runProgram } from '../chip/testing/programs.ts';
import { SECOND } from '../sim/time.ts';

const BLINK = String.raw`
#include <stdio.h>
#include "pico/stdlib.h"

int main(void) {
  gpio_init(25);
  gpio_set_dir(25, GPIO_OUT);
  uint32_t last = time_us_32(), wraps = 0, shortest = -1, longest = 0;
  for (int n = 0; n < 2 * 3600 * 2; n++) {
    gpio_xor_mask(1u << 25);
    sleep_ms(500);
    uint32_t now = time_us_32(), step = now - last;
    wraps += now < last;
    if (step < shortest) shortest = step;
    if (step > longest) longest = step;
    last = now;
  }
  printf("%lu %lu %lu %llu", wraps, shortest, longest, time_us_64() / 1000000);
}`;

test("two hours of a sleeping blink keep time across the timer's 32-bit wrap", async () => {
  const { output, machine, warnings } = await runProgram(BLINK, { forNs: 7300 * SECOND });
  const [wraps, shortest, longest, seconds] = output.split(' ').map(Number);
  // 2^32 microseconds are 4,295 s.
  expect({ wraps, seconds }).toEqual({ wraps: 1, seconds: 7200 });
  expect(shortest).toBeGreaterThanOrEqual(500_000);
  expect(longest).toBeLessThan(500_020);
  expect(Math.floor(machine.now / SECOND)).toBe(7200);
  expect(warnings).toEqual([]);
});
