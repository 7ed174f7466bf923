import { expect, test } from 'vitest';
import { findRegister } from './lookup.ts';
import { RP2040_BLOCKS } from './rp2040.ts';

const registers = RP2040_BLOCKS.flatMap((block) => block.registers);

test('the map has the 36 blocks and 1,182 registers of RP2040.svd', () => {
  expect([RP2040_BLOCKS.length, registers.length]).toEqual([36, 1182]);
});

test('every register and field has a description', () => {
  const parts = registers.flatMap((register) => [register, ...register.fields]);
  expect(parts.filter(({ description }) => description.length < 5).map(({ name }) => name)).toEqual([]);
});

test('every named value fits its field', () => {
  const fields = registers.flatMap((register) => register.fields);
  expect(fields.filter(({ values, width }) => values.some(({ value }) => value >= 2 ** width))).toEqual([]);
});

test.each([
  [0, 2, 'uart0_tx'],
  [5, 2, 'uart1_rx'],
  [11, 1, 'spi1_tx'],
  [25, 4, 'pwm_b_4'],
  [27, 3, 'i2c1_scl'],
])('on GP%i, function %i is %s, as in the datasheet’s table', (pin, value, name) => {
  expect(findRegister(`IO_BANK0.GPIO${pin}_CTRL.FUNCSEL`).field?.values).toContainEqual(
    expect.objectContaining({ name, value }),
  );
});
