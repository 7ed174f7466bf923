import { readFileSync } from 'node:fs';
import { expectAccessible } from './helpers/accessibility.ts';
import {
  button,
  chooseFromMenu,
  expect,
  openPanel,
  openRegister,
  panel,
  poke,
  screenOf,
  test,
  typeCommand,
} from './helpers/playground.ts';

test('a USB serial port is used, inspected, unplugged, stalled, and replaced through the boot drive', async ({
  page,
}) => {
  await chooseFromMenu(page, 'Examples', 'USB serial');
  await expect(panel(page, 'Editor')).toContainText('stdio_usb_init');
  await button(page, 'Run').click();
  await expect(screenOf(page)).toContainText('Hello over USB');
  await typeCommand(page, 'A');
  await expect(screenOf(page)).toContainText('That was byte 65');

  const usb = await openPanel(page, 'USB');
  const state = usb.getByRole('status', { name: 'Device state' });
  await usb.getByText('SET_ADDRESS 2').click();
  await expect(usb.getByRole('table', { name: 'Packets' })).toContainText('SETUP 0.0DATA0 00 05 02 00');
  const download = page.waitForEvent('download');
  await button(usb, 'Export as pcap').click();
  expect(readFileSync(await (await download).path()).toString('latin1')).toMatch(/^M<\xb2\xa1[^]*Hello over USB/);
  for (const [name, text] of [
    ['Device', 'EP2 IN, Bulk'],
    ['Endpoints', 'Room for 64 bytes'],
    ['Host', 'serial in: 64 bytes'],
  ]) {
    await usb.getByRole('radio', { name }).click();
    await expect(usb).toContainText(text);
    await expectAccessible(page, '[role=region][aria-label=USB]');
  }

  await button(usb, 'Unplug').click();
  await expect(state).toHaveText('Absent');
  await poke(page, 'DWC2.GAHBCFG', 0x22);
  await button(await openPanel(page, 'USB'), 'Plug in').click();
  await expect(usb).toContainText('the host’s driver hears nothing');
  await expect(state).toHaveText('Absent');
  await poke(page, 'DWC2.GAHBCFG', 0x23);
  await expect(await openRegister(page, 'DWC2.HCCHAR0')).toContainText('the host’s driver');
  await openPanel(page, 'USB');
  await expect(state).toHaveText('Configured');

  await screenOf(page).click({ force: true });
  await page.keyboard.press('Control+c');
  await typeCommand(page, 'lsusb -v | grep -c Endpoint.Desc; picotool reboot -u; mdir');
  await expect(screenOf(page)).toContainText(/3\s*The board restarted.*Volume RPI-RP2\s*INFO_UF2.TXT/);
  await typeCommand(page, 'gcc hello-usb.c -o a.uf2 && cp a.uf2 /media/pi/RPI-RP2/ && dmesg | grep -c 2e8a');
  await expect(screenOf(page)).toContainText(/2e8a\s*1\s*pi@/);
  await openPanel(page, 'Serial');
  await expect(screenOf(page, 'Serial')).toContainText('Hello over USB');
});
