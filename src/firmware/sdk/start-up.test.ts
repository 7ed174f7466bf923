import { describe, expect, test } from 'vitest';
import { runFirmware, runProgram } from '../../chip/testing/programs.ts';
import { compileProgram } from '../../toolchain/testing/compile-program.ts';

describe('the bare start-up', () => {
  test('leaves the peripherals in reset and the crystal off, and printf still works', async () => {
    const source = `
      #include <stdio.h>
      #include "hardware/structs/resets.h"
      #include "hardware/structs/xosc.h"
      int seven = 7;
      int main(void) {
          int in_reset = resets_hw->reset & RESETS_RESET_IO_BANK0_BITS && resets_hw->reset & RESETS_RESET_PWM_BITS;
          int crystal = xosc_hw->status >> XOSC_STATUS_STABLE_LSB;
          printf("%d %d %d", in_reset, crystal, seven);
          return 3;
      }`;
    const { output, exitCode, warnings } = await runProgram(source, { flags: ['--bare'] });
    expect({ output, exitCode, warnings }).toEqual({ output: '1 0 7', exitCode: 3, warnings: [] });
  });
});

test('a second stdio driver hears the output and can give input', async () => {
  const source = `
    #include <stdio.h>
    #include <string.h>
    #include "pico/stdio/driver.h"
    static char heard[20];
    static void hear(const char *text, int length) { strncat(heard, text, length); }
    static int say(char *buffer, int length) { return *buffer = 'k', 1; }
    static stdio_driver_t second = {.out_chars = hear, .in_chars = say};
    int main(void) {
        stdio_init_all();
        stdio_set_driver_enabled(&second, true);
        printf("o%c\\n", getchar());
        return strcmp(heard, "ok\\n");
    }`;
  expect(await runProgram(source)).toMatchObject({ output: 'ok\n', exitCode: 0 });
});

// The markers, types and ids are those that picotool looks for.
test('binary info can be found from the header after the vector table', async () => {
  const source = `
    #include "hardware/gpio.h"
    #include "pico/binary_info.h"
    bi_decl(bi_program_name("blink"));
    int main(void) { bi_decl(bi_2pins_with_func(4, 5, GPIO_FUNC_I2C)); }`;
  const { machine } = await runProgram(source);
  const word = (address: number) => machine.peek(address, 4, 0) >>> 0;
  const header = 0x10000100 + 48 * 4;
  expect([word(header), word(header + 16)]).toEqual([0x7188ebf2, 0xe71aa390]);
  expect(word(header + 8) - word(header + 4)).toBe(8);
  const [name, pins] = [0, 4].map((at) => word(word(header + 4) + at)).sort((a, b) => word(a) - word(b));
  expect([word(name), word(name + 4), machine.peek(word(name + 8), 1, 0)]).toEqual([0x50520006, 0x02031c86, 0x62]);
  expect([word(pins), word(pins + 4)]).toEqual([0x50520008, 2 | (3 << 3) | (4 << 7) | (5 << 12) | (5 << 17)]);
});

test('a stack that leaves its 4 KB is reported on either core once core 1 is in use', async () => {
  const firmware = await compileProgram(`
    #include <stdio.h>
    #include "pico/multicore.h"
    static int descend(int depth) {
        volatile char frame[500] = {0};
        return depth ? descend(depth - 1) + frame[0] : 0;
    }
    static void core1(void) { multicore_fifo_push_blocking(descend(multicore_fifo_pop_blocking())); }
    int main(void) {
        multicore_launch_core1(core1);
        multicore_fifo_push_blocking(getchar() - 'a');
        multicore_fifo_pop_blocking();
        multicore_reset_core1();
        return descend(getchar() - 'a');
    }`);
  const warnings = (input: string) => runFirmware(firmware, { input }).warnings.map(({ message }) => message);
  expect(warnings('ff')).toEqual([]);
  expect(warnings('kf')).toEqual([expect.stringMatching(/^Core 1’s stack grew past its limit at 0x20040000/)]);
  expect(warnings('fk')).toEqual([expect.stringMatching(/^Core 0’s stack grew past its limit at 0x20041000/)]);
});
