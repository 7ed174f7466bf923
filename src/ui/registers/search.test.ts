import { expect, test } from 'vitest';
import { REGISTERS } from '../../workers/emulator/registers/maps.ts';
import { searchRegisters } from './search.ts';

const found = (query) =>
  searchRegisters(query).map(({ target, field }) => target.name + (field ? `.${field.name}` : ''));

test.each([
  ['gpio_out', 'SIO.GPIO_OUT'],
  ['  uart1 ibrd ', 'UART1.UARTIBRD'],
  ['gpio25 funcsel', 'IO_BANK0.GPIO25_CTRL.FUNCSEL'],
  ['resets.reset.pwm', 'RESETS.RESET.PWM'],
  ['0x400140cc', 'IO_BANK0.GPIO25_CTRL'],
  ['0x4001_60CD', 'IO_BANK0.GPIO25_CTRL'],
  ['d0000014', 'SIO.GPIO_OUT_SET'],
  ['0x40054', 'TIMER.TIMEHW'],
  ['vector table', 'PPB.VTOR'],
])('“%s” finds %s first', (query, name) => {
  expect(found(query)[0]).toBe(name);
});

test('a full name comes before the longer names that hold it', () => {
  const names = [...REGISTERS.keys()].filter((name) => /^(SIO|DMA\.CH1|TIMER)/.test(name));
  expect(names.map((name) => found(name)[0])).toEqual(names);
});

test.each(['0x30000000', 'no such thing', '(['])('“%s” finds nothing', (query) => {
  expect(found(query)).toEqual([]);
});
