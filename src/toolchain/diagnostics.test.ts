import { describe, expect, test } from 'vitest';
import { applyFixIts } from './testing/apply-fix-its.ts';
import { gcc } from './testing/compile-program.ts';

const inMain = (body: string) => `#include <stdio.h>\nint main(void) {\n${body}\n}\n`;
const check = (source: string) => gcc(['-fsyntax-only', 'a.c'], { 'a.c': source });
const fixed = async (source: string) =>
  applyFixIts(
    source,
    (await check(source)).diagnostics.filter((d) => d.severity !== 'note'),
  );

test('an error is printed as GCC does, with the line, a caret, the fix and a hint', async () => {
  expect((await check(inMain('    puts("é")\n    return 0;'))).stderr.split('\n')).toEqual([
    "a.c:3:14: error: expected ';' after expression",
    '    3 |     puts("é")',
    '      |              ^',
    '      |              ;',
    'hint: Every statement and declaration ends with a semicolon. Add one here.',
    '',
  ]);
});

test.each([
  ['if (1) {', 'never closed'],
  ['int n = 1; if (n = 2) return 1;', 'To compare, write =='],
  ['int n; scanf("%d", n);', 'put & before the variable'],
  ['printf("%d", 1.5);', '%f for double'],
  ['printf("no end);', 'at both ends'],
  ['total = 1;', 'int total = 0;'],
  ['char name[4]; name = "Pi";', 'strcpy'],
  ['Printf("Hi");', 'spelling of Printf'],
  ['gpio_blink(25);', 'spelling of gpio_blink'],
  ['size = 1;', 'int size = 0;'],
  ['#include <conio.h>', 'belongs to PCs'],
])('%s gets the hint "%s"', async (body, hint) => {
  expect((await check(inMain(body))).stderr).toContain(hint);
});

test.each([
  ['sqrt(2);', 'math.h'],
  ['uint32_t n;', 'stdint.h'],
  ['return true;', 'stdbool.h'],
  ['sleep_ms(1);', 'pico/stdlib.h'],
  ['return GPIO_FUNC_PWM;', 'pico/stdlib.h'],
  ['adc_init();', 'hardware/adc.h'],
])('%s is given its header, %s', async (body, header) => {
  expect(await fixed(inMain(body))).toBe(`#include <${header}>\n${inMain(body)}`);
});

describe('code pasted from a document', () => {
  test.each([
    ['printf(“Hello Pi”);', 'curly quotes', 'printf("Hello Pi");'],
    ['putchar(‘a’); // it’s a', 'curly quotes', "putchar('a'); // it’s a"],
    ['\u00a0\u00a0return\u00a00;', 'non-breaking spaces', '  return 0;'],
    ['\x1b[1;32mreturn\x1b[0m 0;', 'colour codes', 'return 0;'],
    ['return 2 – 1;', 'typographic dashes', 'return 2 - 1;'],
    ['return\u200b 0;', 'invisible characters', 'return 0;'],
    ['printf(“It’s a – b”);', 'curly quotes', 'printf("It’s a – b");'],
    ['printf("Hello”);', 'curly quotes', 'printf("Hello");'],
  ])('%s has its %s named once, and fixed', async (body, name, plain) => {
    const { diagnostics } = await check(inMain(body));
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(name)]);
    expect(await fixed(inMain(body))).toBe(inMain(plain));
  });

  test('one message and one fix cover the whole file', async () => {
    const source = inMain('/* “kept”\n*/ puts(“a”);\n'.repeat(30));
    expect((await check(source)).stderr).toMatch(/^a\.c:4:9: error: this line and 29 more have curly quotes/);
    expect(await fixed(source)).toBe(source.replaceAll('“a”', '"a"'));
  });

  test('an #include in curly quotes is fixed too', async () => {
    expect(await fixed('#include “stdio.h”\n')).toBe('#include "stdio.h"\n');
  });

  test('such characters are welcome in strings and comments', async () => {
    expect((await check(inMain('puts("“quoted” – so"); /* it’s\nfine – too */'))).stderr).toBe('');
  });
});

describe('after the compiler proper', () => {
  const errorOf = async (files: Record<string, string>) => (await gcc(Object.keys(files), files)).stderr;

  test('a mistake in an asm statement is placed on its C line', async () => {
    expect(await errorOf({ 'é.c': inMain('puts("");\n__asm__("frob r0");') })).toMatch(
      /^é\.c:4: error: .*frob.*\n +4 \| __asm__/,
    );
  });

  test('a mistake in a preprocessed assembly file keeps its line', async () => {
    expect(await errorOf({ 'a.S': '#include "hardware/regs/sio.h"\n\nfrob r0\n' })).toMatch(/^a\.S:3:1: error/);
  });

  test('a missing function is named, with the line that calls it', async () => {
    expect(await errorOf({ 'a.c': inMain('void blink(void);\nblink();') })).toMatch(
      /^a\.c:4:\d+: error: undefined reference to 'blink'/,
    );
  });

  test('no main, or two, gets a hint', async () => {
    expect(await errorOf({ 'a.c': 'int n;' })).toMatch(/undefined reference to 'main'.*\nhint: /);
    expect(await errorOf({ 'a.c': inMain(''), 'b.c': inMain('') })).toMatch(/multiple definition of 'main'[^]*hint: /);
  });

  test('a program too large for RAM is told what is largest', async () => {
    expect(await errorOf({ 'a.c': 'char big[300000]; int main(int n, char **v) { return big[n]; }' })).toMatch(
      /too large for RAM[^]*big in a\.c/,
    );
  });

  test('every source is compiled, even after one has failed', async () => {
    expect((await errorOf({ 'a.c': 'int a', 'b.c': 'int b' })).match(/^.\.c(?=.*error)/gm)).toEqual(['a.c', 'b.c']);
  });
});
