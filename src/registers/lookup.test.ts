import { describe, expect, test } from 'vitest';
import { findBlock, findRegister, registerAt, UnknownRegisterError } from './lookup.ts';

describe('by name', () => {
  test('a register is found in either case, at its datasheet address', () => {
    expect(findRegister('sio.gpio_out').address).toBe(0xd0000010);
    expect(findRegister('UART1.UARTFR').address).toBe(0x40038018);
    expect(findBlock('pio1').base).toBe(0x50300000);
  });

  test('a third part names a field', () => {
    expect(findRegister('UART0.UARTFR.TXFF').field).toMatchObject({
      lsb: 5,
      width: 1,
      mask: 0x20,
      access: 'read-only',
    });
  });

  test.each([
    ['SIO.GPIO_OUTT', /SIO has no register named GPIO_OUTT\. Did you mean SIO\.GPIO_OUT\b/],
    ['UART.UARTDR', /no block named UART\. Did you mean UART0 or UART1/],
    ['UART0.UARTFR.TXF', /UART0\.UARTFR has no field named TXF\. Did you mean UART0\.UARTFR\.TXF[EF]/],
    ['GPIO_OE', /not of the form BLOCK\.REGISTER.*Did you mean SIO\.GPIO_OE/],
    ['SIO.GPIO_OUT.', /not of the form/],
  ])('%s is refused with a hint', (path, message) => {
    expect(() => findRegister(path)).toThrow(UnknownRegisterError);
    expect(() => findRegister(path)).toThrow(message);
  });
});

describe('by address', () => {
  test.each([
    [0x4000c000, 'plain'],
    [0x4000d000, 'xor'],
    [0x4000e001, 'set'],
    [0x4000f003, 'clear'],
  ])('%i is RESETS.RESET through the %s alias', (address, alias) => {
    expect(registerAt(address)).toMatchObject({ register: { name: 'RESET' }, address: 0x4000c000, alias });
  });

  test('SIO has no atomic aliases', () => {
    expect(registerAt(0xd0000010)?.register.name).toBe('GPIO_OUT');
    expect(registerAt(0xd0002010)).toBeUndefined();
  });
});
