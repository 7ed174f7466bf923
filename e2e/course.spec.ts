// The lessons, done as a new user would: by the steps' own instructions, with no solution pressed but where it says.
import type { Page } from '@playwright/test';
import { expectAccessible } from './helpers/accessibility.ts';
import {
  button,
  chooseFromMenu,
  editSource,
  expect,
  openPanel,
  openRegister,
  panel,
  screenOf,
  setSource,
  test,
  typeCommand,
} from './helpers/playground.ts';

const tutorial = (page: Page) => panel(page, 'Tutorial');
const run = (page: Page) => button(page, 'Run').click();

/** The step must not be done before `work`, and must be after it. */
async function step(page: Page, title: string, work: () => Promise<unknown>, { last = false } = {}) {
  const current = tutorial(page).locator('[aria-current=step]');
  await expect(current).toHaveText(title);
  await expect(tutorial(page).getByRole('img', { name: 'Not yet' }).first()).toBeVisible();
  await work();
  await expect(current.getByRole('img', { name: 'Done:' })).toBeVisible();
  if (!last) await tutorial(page).getByRole('button', { name: /^Next/ }).press('Enter');
}

/** Clicks a command in the lesson's text, and waits for the prompt. */
async function click(page: Page, command: string) {
  await button(tutorial(page), command).click();
  await expect(screenOf(page)).toContainText(command.slice(0, 30));
  await expect(screenOf(page)).toContainText(/\$\s*$/);
}

test('lessons 1 to 3', async ({ page }) => {
  test.slow();
  await step(page, 'Run a program', () => button(page, 'Run').press('Enter'));
  await step(page, 'Add a line', async () => {
    await editSource(page, '    return', '    printf("I can code\\n");\n    return');
    await page.keyboard.press('ControlOrMeta+Enter');
  });
  await step(page, 'Make a mistake', () => editSource(page, 'return 0;', 'return 0').then(() => run(page)));
  await step(page, 'Mend it', async () => {
    for (const name of ['Hint', 'Solution']) await button(tutorial(page), name).press('Enter');
    await expectAccessible(page, '[aria-label=Tutorial]');
    await button(tutorial(page), 'Do it for me').press('Enter');
  });

  await step(page, 'Compile by hand', async () => {
    for (const command of ['gcc myhellopi.c -o myhellopi', 'ls', './myhellopi']) await click(page, command);
  });
  await step(page, 'Draw a raspberry', async () => {
    await button(tutorial(page), 'myhellopi.c').click();
    await setSource(page, '#include "fruit.h"\nint main(void) { draw_raspberry(); }\n');
    await click(page, 'gcc myhellopi.c fruit.c -o myhellopi && ./myhellopi');
  });
  await step(page, 'Let make do it', async () => {
    await click(page, 'edit Makefile');
    await expect(page.getByRole('tab', { name: 'Makefile', selected: true })).toBeVisible();
    await setSource(page, 'myhellopi: myhellopi.o fruit.o\n\tgcc myhellopi.o fruit.o -o myhellopi\n');
    await click(page, 'make');
  });

  await step(page, 'Assembly', async () => {
    for (const command of ['gcc -S -g0 count.c', "grep -v '[.#@]' count.s | grep -A3 twice:"])
      await click(page, command);
    await expect(screenOf(page)).toContainText(/bx\s+lr/);
  });
  await step(page, 'ELF and UF2', async () => {
    for (const command of ['gcc count.c -o count.elf', 'gcc count.c -o count.uf2']) await click(page, command);
  });
  await step(page, 'Hold BOOTSEL', async () => {
    await click(page, './count.elf');
    await button(page, 'BOOTSEL').click({ modifiers: ['Shift'] });
    await button(page, 'Reset').click();
  });
  await step(page, 'Copy it to the drive', () => typeCommand(page, 'cp count.uf2 /media/pi/RPI-RP2'));

  await chooseFromMenu(page, 'Lessons', 'Hello Pi');
  await expect(tutorial(page).getByRole('img', { name: 'Done:' })).toHaveCount(4);
  await expect(panel(page, 'Editor')).toContainText('I can code');
});

test('lesson 4, by keyboard alone', async ({ page }) => {
  await button(page, 'Lessons').press('Enter');
  await page.getByRole('menuitem', { name: /Light the LED/ }).press('Enter');
  async function write(link: string, value: number) {
    await button(tutorial(page), link).first().press('Enter');
    const name = link.split('.').slice(0, 2).join('.');
    await panel(page, 'Registers').getByRole('heading', { name, exact: true }).waitFor();
    await panel(page, 'Registers').getByRole('textbox', { name: 'Value', exact: true }).focus();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.type(`${value}\n`);
  }
  await step(page, 'Leave reset', () => write('RESETS.RESET', 0x1ffffff & ~0x120));
  await expect(tutorial(page)).toContainText('IO_BANK0.GPIO25_CTRL.FUNCSEL is 0x1f.');
  await step(page, 'Route the pin', () => write('IO_BANK0.GPIO25_CTRL.FUNCSEL', 5));
  await step(page, 'Make it an output', () => write('SIO.GPIO_OE', 1 << 25));
  await step(page, 'Drive it high', () => write('SIO.GPIO_OUT', 1 << 25));
  await expect(tutorial(page)).toContainText('5 · Blink in C');
});

test('lesson 10, and an example', async ({ page }) => {
  await chooseFromMenu(page, 'Lessons', '10 · DMA');
  await step(page, 'A copy', async () => {
    await run(page);
    await expect(tutorial(page)).toContainText('copy[0] is 0x55.');
    await editSource(page, '(&config, false)', '(&config, true)');
    await run(page);
  });
  await step(page, 'Into a peripheral', async () => {
    await editSource(page, /\[32\] = "(.*)"/, '[64] = "$1 and paced by the UART itself."');
    await editSource(page, 'write_increment(&config, true)', 'write_increment(&config, false)');
    await editSource(page, 'copy, source, 31', '&uart0_hw->dr, source, 61');
    await run(page);
  });
  await step(page, 'Pace it', async () => {
    await editSource(page, '    // To where', '    channel_config_set_dreq(&config, DREQ_UART0_TX);\n    // To where');
    await run(page);
  });
  await chooseFromMenu(page, 'Examples', 'Thermometer');
  await expect(screenOf(page)).toContainText('degrees');
});

test('lesson 18, from a request to the register', async ({ page }) => {
  await chooseFromMenu(page, 'Lessons', 'From a request');
  const flash = 'gcc server.c -o server && picotool load server';
  const usb = await openPanel(page, 'USB');
  await step(page, 'Is anyone there?', async () => {
    for (const command of [flash, 'ping -c 2 192.168.137.2']) await click(page, command);
    await expect(usb).toContainText('ARP: who has 192.168.137.2?');
  });
  await step(page, 'Light the LED', () => click(page, 'coap put coap://192.168.137.2/led on'));
  await usb.getByText('CoAP CON PUT /led "on"').click();
  await expect(usb).toContainText('Option Uri-Path: "led"');
  await expectAccessible(page, '[role=region][aria-label=USB]');
  const writes = (await openRegister(page, 'SIO.GPIO_OUT')).getByRole('table', { name: 'Last writes' });
  await writes.getByTitle('Go to this moment').first().click();
  await expect((await openPanel(page, 'Debug')).getByRole('list', { name: 'Call stack' })).toContainText(
    /led server.c.*udp.c.*ip.c.*ethernet.c.*main/,
  );

  await step(
    page,
    'Read the temperature',
    async () => {
      await editSource(page, 'led},', 'led}, {"/temperature", UNICOAP_GET, temperature},');
      for (const command of [flash, 'coap get coap://192.168.137.2/temperature']) await click(page, command);
      await expect(screenOf(page)).toContainText(/2\d\.\d C/);
      await (await openPanel(page, 'USB')).getByLabel('Packet loss').selectOption('Drop 1 packet in 3');
      await typeCommand(page, 'for n in 1 2 3; do coap get coap://192.168.137.2/temperature; done');
      await expect(screenOf(page)).toContainText('2.05 Content, after sending 3 times');
    },
    { last: true },
  );
});
