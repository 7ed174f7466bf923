import { expect, test } from 'vitest';
import { bundle, systemFiles } from '../../cli/prebuild/system-files.ts';
import { openBundle } from '../../toolchain/sysroot.ts';
import { createLanguageService } from './service.ts';

const service = createLanguageService(openBundle(bundle(systemFiles())));
const MAIN = `#include "pico/stdlib.h"
#include "point.h"
#define LEDS (*(volatile uint32_t *)(SIO_BASE + 0x10))
int main(void) {
    point_t corner, *nearest = &corner;
    LINE
}
void other(void) { int cornered; }`;
const HEADER = '/** A place on the screen. */\ntypedef struct { int x, y; } point_t;\n';

/** The word in question is between bars. */
function at(line: string) {
  const [before, word, after] = line.split('|');
  const files = new Map([
    ['/p/main.c', MAIN.replace('LINE', before + word + after)],
    ['/p/point.h', HEADER],
  ]);
  return { files, file: '/p/main.c', line: 6, before, word, after };
}
const completions = (line: string) => service.complete(at(line)).map(({ name }) => name);

test('completion offers the locals in scope, members, and the libraries', () => {
  expect(completions('|corn|')).toEqual(['corner']);
  expect(completions('nearest->||')).toEqual(['x', 'y']);
  expect(completions('dma_hw->ch[1].||')).toContain('read_addr');
  expect(service.complete(at('|gpio_pu|'))[0]).toMatchObject({ name: 'gpio_put', needsHeader: false });
  expect(service.complete(at('|sqr|'))[0]).toMatchObject({ name: 'sqrt', header: 'math.h', needsHeader: true });
});

test('a description has the declaration and its comment', () => {
  expect(service.describe(at('|point_t| p;')).entry?.comment).toBe('A place on the screen.');
  expect(service.describe(at('|gpio_put|(1, 1);')).entry?.signature).toBe('void gpio_put(uint gpio, bool value)');
});

// The addresses and layouts are the datasheet's.
test.each([
  ['sio_hw->|gpio_oe_set| = 1;', 'SIO.GPIO_OE_SET'],
  ['dma_hw->ch[2].|write_addr| = 0;', 'DMA.CH2_WRITE_ADDR'],
  ['timer_hw->|alarm|[3] = 0;', 'TIMER.ALARM3'],
  ['iobank0_hw->io[25].|ctrl| = 5;', 'IO_BANK0.GPIO25_CTRL'],
  ['|LEDS| = 1;', 'SIO.GPIO_OUT'],
  ['*(int *)|0x40054028|;', 'TIMER.TIMERAWL'],
  ['|UART_UARTFR_TXFF_BITS|;', 'UART0.UARTFR.TXFF'],
  ['// SIO.|CPUID|', 'SIO.CPUID'],
  ['|SIO_BASE|;', undefined],
  ['corner.|x|;', undefined],
])('%s means the register %s', (line, register) => {
  expect(service.describe(at(line)).register).toBe(register);
});

test("go to definition finds a type, a header and a library function's body", () => {
  expect(service.define(at('|point_t| p;'))).toEqual({ file: '/p/point.h', line: 2, column: 30 });
  expect(service.define(at('#include <|stdio|.h>'))?.file).toBe('/usr/include/stdio.h');
  const { file, line } = service.define(at('|puts|("");'))!;
  expect(service.readLibraryFile(file)!.split('\n')[line - 1]).toBe('int puts(const char *text) {');
});
