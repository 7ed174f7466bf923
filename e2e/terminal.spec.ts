import type { Page } from '@playwright/test';
import { expect, openPanel, panel, screenOf, setSource, test, typeCommand } from './helpers/playground.ts';

const COMPILING = { timeout: 90_000 };
const greeting = (text: string) => `#include <stdio.h>\n\nint main(){\n\tprintf("${text}");\n\treturn 0;\n}\n`;

/** Types a line on a cleared screen, and waits for the text. */
async function expectOutput(page: Page, line: string, text: string | RegExp): Promise<void> {
  await typeCommand(page, `clear; ${line}`);
  await expect(screenOf(page)).toContainText(text, COMPILING);
}

async function editFile(page: Page, name: string, text?: string): Promise<void> {
  await typeCommand(page, `gedit ${name} &`);
  await expect(panel(page, 'Editor').getByRole('tab', { name, selected: true })).toBeVisible();
  if (text !== undefined) await setSource(page, text);
}

test('a first lesson in C can be done in the terminal, with gcc and then with make', async ({ page }) => {
  test.slow();
  await expectOutput(page, 'ls', /hellopi\.c\s*pi@picopoke:~ \$/);
  await editFile(page, 'hellopi.c');

  await test.step('gcc makes a program, whose output runs into the prompt', async () => {
    await typeCommand(page, 'gcc hellopi.c -o hellopi');
    await expectOutput(page, 'ls', /hellopi\s+hellopi\.c/);
    await expectOutput(page, './hellopi', 'Hello Pipi@picopoke:~ $');
  });

  await test.step('a newline puts the prompt on its own row', async () => {
    await setSource(page, greeting('Hello Pi\\n'));
    await expectOutput(page, 'gcc -o hellopi hellopi.c && ./hellopi; echo status $?', 'status 0');
    await expect(screenOf(page).locator('> div').first()).toHaveText('Hello Pi');
  });

  await test.step('a missing semicolon is reported on its line', async () => {
    await editFile(page, 'myhellopi.c', greeting('Hello Pi version 1').replace('");', '")'));
    await expectOutput(page, 'gcc myhellopi.c', /myhellopi\.c:4:\d+: error: expected ';'/);
    await setSource(page, greeting('Hello Pi version 1'));
  });

  await test.step('make asks for a Tab, then rebuilds only what changed', async () => {
    const rule = (name: string) => `${name}: ${name}.c\n\tgcc -o ${name} ${name}.c\n`;
    const makefile = `#two programs\nall: hellopi myhellopi\n${rule('hellopi')}${rule('myhellopi')}`;
    await editFile(page, 'makefile', makefile.replace('\t', '    '));
    await expectOutput(page, 'make', 'makefile:4: *** missing separator');
    await setSource(page, makefile);
    await expectOutput(page, 'make && ./myhellopi', 'Hello Pi version 1');
    await editFile(page, 'myhellopi.c', greeting('Hello Pi version 2'));
    await expectOutput(page, 'make && ./myhellopi', /^gcc -o myhellopi myhellopi\.c\s*Hello Pi version 2/);
    await expectOutput(page, 'make', "Nothing to be done for 'all'");
  });

  await test.step('a program reads the keyboard and leaves its status', async () => {
    const asking = '#include <stdio.h>\nint main(void) { int n; printf("Number? "); scanf("%d", &n); return n + 1; }\n';
    await editFile(page, 'ask.c', asking);
    await expectOutput(page, 'make -s ask && ./ask; echo status $?', 'Number?');
    await typeCommand(page, '41');
    await expect(screenOf(page)).toContainText(/Number\? 41\s*status 42/);
    await expectOutput(page, 'echo 6 | ./ask > /dev/null; echo status $?', 'status 7');
  });

  await test.step('a blink program toggles the LED and its register until Ctrl-C', async () => {
    const blink = `#include <stdio.h>
#include "pico/stdlib.h"
int main(void) {
  gpio_init(25);
  gpio_set_dir(25, GPIO_OUT);
  puts("blinking");
  for (;;) { gpio_xor_mask(1u << 25); sleep_ms(400); }
}
`;
    await editFile(page, 'blink.c', blink);
    await expectOutput(page, 'gcc blink.c -o blink && ./blink', 'blinking');
    await expect(page.getByRole('img', { name: 'On-board LED: on' })).toBeVisible();
    await expect(page.getByRole('img', { name: 'On-board LED: off' })).toBeVisible();
    await page.keyboard.press('Control+c');
    await expectOutput(page, 'poke SIO.GPIO_OUT_SET $((1 << 25)); peek SIO.GPIO_OUT', '0x02000000');
    await expectOutput(page, 'objdump --disassemble=main blink | grep sleep', /bl\s+1000\w+ <sleep_ms>/);
  });
});

test('Ctrl-C stops endless printing, and Tab and Up work', async ({ page }) => {
  await typeCommand(page, 'n=0; while true; do echo "line $((++n))"; sleep 0.001; done');
  await expect(screenOf(page)).toContainText(/line \d\d/);
  await page.keyboard.press('Control+c');
  await expect(screenOf(page)).toContainText(/\^C.*pi@picopoke:~ \$\s*$/);

  await (await openPanel(page, 'Terminal')).getByLabel('Terminal input').focus();
  await page.keyboard.type('clear; grep -c printf hellopi.');
  for (const key of ['Tab', 'Enter', 'ArrowUp']) await page.keyboard.press(key);
  await expect(screenOf(page)).toHaveText(/^1\s*pi@picopoke:~ \$ clear; grep -c printf hellopi\.c\s*$/);
});
