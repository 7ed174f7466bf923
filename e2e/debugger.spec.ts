import type { Page } from '@playwright/test';
import { expectAccessible } from './helpers/accessibility.ts';
import {
  button,
  chooseFromMenu,
  editSource,
  expect,
  machineState,
  openPanel,
  openRegister,
  panel,
  poke,
  screenOf,
  setSource,
  test,
} from './helpers/playground.ts';

const PROGRAM = `#include <stdio.h>
#include "pico/stdlib.h"
struct { int count; char name[4]; } tally = {0, "led"};
void toggle(int turn) {
    tally.count += turn;
    gpio_put(25, turn & 1);
}
int main(void) {
    gpio_init(25);
    gpio_set_dir(25, GPIO_OUT);
    for (int turn = 1;; turn++) {
        toggle(turn);
        printf("turn %d\\n", turn);
        sleep_ms(50);
    }
}
`;

const stack = (page: Page) => page.getByRole('list', { name: 'Call stack' }).getByRole('button');
const lineNumber = (page: Page, line: number) =>
  panel(page, 'Editor').locator('.line-numbers').getByText(`${line}`, { exact: true });

async function expectStoppedOn(page: Page, line: number) {
  const top = async (selector) => Math.round((await selector.boundingBox())?.y ?? NaN);
  await expect
    .poll(async () => (await top(page.locator('.editor-stopped'))) - (await top(lineNumber(page, line))))
    .toBe(0);
}

test('a breakpoint, steps, a register watchpoint, and the jump from a write to its line', async ({ page }) => {
  await setSource(page, PROGRAM);
  const box = (await lineNumber(page, 12).boundingBox())!;
  await page.mouse.click(box.x - 10, box.y + box.height / 2);
  const debug = await openPanel(page, 'Debug');
  await debug.getByLabel('Condition of hellopi.c:12').fill('turn == 3');
  await page.keyboard.press('Enter');
  await page.keyboard.press('F5');
  await expect(stack(page)).toHaveText(['main hellopi.c:12']);
  await expect(debug.getByRole('list', { name: 'Locals' })).toContainText('turn = 3');
  await expect(debug.getByRole('list', { name: 'Globals' })).toContainText('{count = 3, name = "led"}');

  await page.keyboard.press('F11');
  await expect(stack(page)).toHaveText(['toggle hellopi.c:5', 'main hellopi.c:12']);
  await page.keyboard.press('F10');
  await expectStoppedOn(page, 6);
  await debug.getByLabel('Add an expression').fill('tally.count * 2');
  await page.keyboard.press('Enter');
  await expect(debug.getByRole('list', { name: 'Watch' })).toContainText('= 12');
  await button(page, 'Back').click();
  await expect(debug.getByRole('list', { name: 'Watch' })).toContainText('= 6');
  await panel(page, 'Editor').locator('.view-line').nth(3).getByText('turn').hover();
  await expect(page.locator('.monaco-hover:visible')).toContainText('turn = 3');
  await page.mouse.move(0, 0);
  await expect((await openPanel(page, 'CPU')).getByLabel('r0', { exact: true })).toHaveValue('0x00000003');
  for (const title of ['Debug', 'CPU']) await expectAccessible(page, `[role=region][aria-label=${title}]`);

  const registers = await openRegister(page, 'SIO.GPIO_OUT');
  await button(registers, 'Stop when SIO.GPIO_OUT is written').click();
  await button(page, 'Resume').click();
  await expect(debug.getByRole('status')).toContainText('Core 0 wrote 0x2000000 to SIO.GPIO_OUT');
  await expectStoppedOn(page, 6);
  await button(registers, 'Stop when SIO.GPIO_OUT is written').click();
  await button(page, 'Resume').click();
  await openPanel(page, 'Serial');
  await expect(screenOf(page, 'Serial')).toContainText('turn 4');

  await page.getByRole('slider', { name: 'Timeline' }).press('Home');
  await expect(screenOf(page, 'Serial')).not.toContainText('turn');
  await button(page, 'Resume').click();
  await expect(machineState(page)).toHaveText('Paused');
  await openPanel(page, 'Serial');
  await expect(screenOf(page, 'Serial')).toHaveText(/turn 1\s*turn 2\s*$/);
  const writes = registers.getByRole('table', { name: 'Last writes' }).getByRole('row');
  await expect(writes).toHaveCount(3);
  await writes.nth(1).getByTitle('Go to this moment').click();
  await expectStoppedOn(page, 6);
  await expect(registers.getByRole('textbox', { name: 'Value', exact: true })).toHaveValue('0x0200_0000');
  await poke(page, 'WATCHDOG.SCRATCH0', 1);
  await expect(page.getByText('A new future starts here')).toBeVisible();
});

test('the debugging lesson leads back to both bugs', async ({ page }) => {
  await chooseFromMenu(page, 'Lessons', 'Debugging');
  await expect(panel(page, 'Editor')).toContainText('PLAYERS');
  await button(page, 'Run').click();
  await expect(machineState(page)).toHaveText('At a breakpoint');
  await button(page, 'Pause').click();
  const debug = await openPanel(page, 'Debug');
  await stack(page).filter({ hasText: 'main' }).click();
  await expect(debug.getByRole('list', { name: 'Locals' })).toContainText('n = 3');

  await editSource(page, '<= PLAYERS', '< PLAYERS');
  await button(page, 'Run').click();
  await expect(screenOf(page)).toContainText('Bonus: 40');
  await button(await openPanel(page, 'Debug'), 'Stop when…').click();
  await page.getByLabel('What').fill('game.bonus');
  await page.keyboard.press('Enter');
  await button(debug, 'Continue backwards').click();
  await expect(stack(page).first()).toHaveText('record scores.c:23');
  await expect(debug.getByRole('list', { name: 'Locals' })).toContainText('round = 4');
});
