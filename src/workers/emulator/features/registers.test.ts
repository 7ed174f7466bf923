import { afterEach, describe, expect, test } from 'vitest';
import { EMPTY_BOARD } from '../../../formats/board.ts';
import { registerNamed, REGISTERS } from '../registers/maps.ts';
import { pokeAsC, pokeBit, pokeField, pokeWord, wordOfPoke } from '../registers/poke.ts';
import { Session } from '../session.ts';
import { createRegisters } from './registers.ts';

let session: Session | undefined;
afterEach(() => session?.close());

function open() {
  session = new Session(EMPTY_BOARD, null, () => {});
  const { views, actions } = createRegisters(session);
  const reading = (name, core = 0) => views.readings([name], core, 16)[name]!;
  const write = (name, value, mode = 'plain') => actions.poke(pokeWord(registerNamed(name), mode, value), 0);
  return { views, actions, reading, write };
}

function setField(name, field, value) {
  const target = registerNamed(name);
  return pokeField(
    target,
    target.register.fields.find((def) => def.name === field)!,
    value,
  );
}

describe('an edit', () => {
  test('of any field writes 0 to every flag and trigger beside it, even when they all read 1', () => {
    const careless = [...REGISTERS.values()].flatMap((target) => {
      const { masks, fields } = target.register;
      const commands = masks['write-1-to-clear'] | masks['self-clearing'] | masks['write-only'];
      return fields
        .filter((field) => wordOfPoke(pokeField(target, field, 1), 0xffffffff) & commands & ~field.mask)
        .map((field) => `${target.name}.${field.name}`);
    });
    expect(careless).toEqual([]);
  });

  test('keeps the stored fields beside it', () => {
    const { actions, reading, write } = open();
    write('RESETS.RESET', 1 << 5, 'clear');
    write('IO_BANK0.GPIO25_CTRL', 0x3305);
    actions.poke(setField('IO_BANK0.GPIO25_CTRL', 'OUTOVER', 1), 0);
    expect(reading('IO_BANK0.GPIO25_CTRL').value).toBe(0x3105);
  });

  test('of one flag leaves the others of its field', () => {
    const { actions, reading, write } = open();
    write('RESETS.RESET', 1 << 21, 'clear');
    write('TIMER.ALARM0', 1e6);
    write('TIMER.ALARM2', 1e6);
    actions.poke(pokeBit(registerNamed('TIMER.ARMED'), 'plain', 0, 0b101), 0);
    expect(reading('TIMER.ARMED').value).toBe(0b100);
  });

  test('of one bit of NVIC_ICER disables that interrupt alone', () => {
    const { actions, reading, write } = open();
    write('PPB.NVIC_ISER', 0b111);
    actions.poke(pokeBit(registerNamed('PPB.NVIC_ICER'), 'plain', 1, 0b111), 0);
    expect(reading('PPB.NVIC_ISER').value).toBe(0b101);
  });

  test.each(['SIO.GPIO_OUT', 'WATCHDOG.SCRATCH0'])('of %s can set, clear and flip bits, and is logged so', (name) => {
    const { reading, write } = open();
    write(name, 0b1100);
    write(name, 0b0001, 'set');
    write(name, 0b0100, 'clear');
    write(name, 0b1010, 'xor');
    const { value, writes } = reading(name);
    expect(value).toBe(0b0011);
    expect(writes.map(({ mode, author }) => `${mode} ${author.who}`)).toEqual([
      'xor poke',
      'clear poke',
      'set poke',
      'plain poke',
    ]);
  });

  test('through an alias that the register lacks is refused', () => {
    expect(() => open().write('PPB.VTOR', 1, 'set')).toThrow('PPB.VTOR has no set address');
  });
});

test('looking takes no lock, and a read does', () => {
  const { actions, reading } = open();
  reading('SIO.SPINLOCK4');
  expect(reading('SIO.SPINLOCK_ST').value).toBe(0);
  expect(actions.read('SIO.SPINLOCK4', 1)).toBe(1 << 4);
  expect(reading('SIO.SPINLOCK_ST').value).toBe(1 << 4);
});

test('a block in reset names the bit that holds it', () => {
  const { views, write } = open();
  expect(views.held()).toMatchObject({ USB: 'RESETS.RESET.USBCTRL', PWM: 'RESETS.RESET.PWM', SIO: undefined });
  write('RESETS.RESET', 1 << 14, 'clear');
  expect(views.held().PWM).toBeUndefined();
});

test('a poke as C uses the alias, and masks out the flags beside a field', () => {
  expect(pokeAsC(pokeWord(registerNamed('RESETS.RESET'), 'clear', 0x20))).toBe(
    '*(volatile uint32_t *)0x4000f000 = 0x00000020; // RESETS.RESET, clear bits',
  );
  // ADC.CS stores EN, TS_EN, START_MANY, AINSEL and RROBIN. START_ONCE is bit 2 and ERR_STICKY bit 10.
  expect(pokeAsC(setField('ADC.CS', 'AINSEL', 4))).toBe(
    '*(volatile uint32_t *)0x4004c000 = (*(volatile uint32_t *)0x4004c000 & 0x001f000b) | 0x00004000; // ADC.CS',
  );
});
