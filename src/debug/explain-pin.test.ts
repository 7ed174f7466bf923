import { expect, test } from 'vitest';
import { createRig } from '../chip/testing/rig.ts';
import { explainPin } from './explain-pin.ts';
import { reportPin } from './pin-report.ts';

const why = (rig, pin) => explainPin(reportPin(rig.machine, pin));

test('following each explanation in turn lights the LED', () => {
  const rig = createRig({ cold: true });
  expect(why(rig, 25)).toMatchObject({
    register: 'RESETS.RESET',
    text: expect.stringContaining('IO_BANK0 is held in reset'),
  });
  rig.write('RESETS.RESET.IO_BANK0', 0);
  expect(why(rig, 25).text).toContain(
    'GP25 is not driven: its function is NULL. Write 5 to FUNCSEL to give it to SIO.',
  );
  rig.route(25, 5);
  expect(why(rig, 25)).toMatchObject({
    register: 'SIO.GPIO_OE',
    text: expect.stringContaining('Its pull-down holds it low.'),
  });
  rig.write('SIO.GPIO_OE_SET', 1 << 25);
  rig.write('SIO.GPIO_OUT_SET', 1 << 25);
  expect(why(rig, 25).text).toBe('GP25 is driven high by SIO: bit 25 of GPIO_OE is 1, and bit 25 of GPIO_OUT is 1.');
});

test.each([
  ['PADS_BANK0.GPIO0.OD', 1, 'pad', /OD bit disables/],
  ['IO_BANK0.GPIO0_CTRL.OEOVER', 2, 'override', /OEOVER turns off the output that UART0 TX asks for/],
  ['IO_BANK0.GPIO0_CTRL.OUTOVER', 1, 'override', /driven low: OUTOVER inverts/],
  ['PADS_BANK0.GPIO0.IE', 0, 'peripheral', /driven high by UART0 TX\. .*always reads low/],
])('%s = %d is named as the cause', (name, value, stage, text) => {
  const rig = createRig();
  rig.route(0, 2);
  rig.write(name, value);
  expect(why(rig, 0)).toMatchObject({ stage, text: expect.stringMatching(text) });
});

test('a floating pin and a fight are told as such', () => {
  const rig = createRig();
  rig.write('PADS_BANK0.GPIO7', 0x40);
  rig.route(0, 2);
  rig.machine.apply({ kind: 'pin', pin: 0, drive: 'low' });
  expect(why(rig, 7).text).toContain('it floats');
  expect(why(rig, 0).text).toContain('But your probe drives it low. That is a short circuit.');
});

// From the function table in section 2.19.2 of the datasheet.
test.each([
  [0, 1, 'SPI0 RX'],
  [13, 1, 'SPI1 CS'],
  [9, 2, 'UART1 RX'],
  [27, 3, 'I2C1 SCL'],
  [25, 4, 'PWM4 B'],
  [21, 8, 'GPOUT0'],
])('GP%d with function %d is %s', (pin, funcsel, name) => {
  const rig = createRig();
  rig.route(pin, funcsel);
  expect(reportPin(rig.machine, pin).functionName).toBe(name);
});
