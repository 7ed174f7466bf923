import { readFileSync } from 'node:fs';
import { build, Pico } from 'picopoke';
import { expect, test } from 'vitest';

const firmware = await build({ 'button.c': readFileSync(new URL('button.c', import.meta.url)) });

test('a press lights the LED', () => {
  const pico = new Pico(firmware);
  pico.run(100, 'ready');
  const untouched = pico.snapshot();

  pico.drive(14, 'low');
  expect(pico.run(100, 'press 1').stop).toBe('until');
  expect(pico.pin(25)).toBe('high');
  expect(pico.peek('SIO.GPIO_OUT')).toBe(1 << 25);

  pico.restore(untouched);
  expect(pico.peek('presses')).toBe(0);
  expect(pico.warnings).toEqual([]);
});
