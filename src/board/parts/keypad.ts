// A 4×3 keypad behind a PCF8574. Rows are on P0 to P3 and columns on P4 to P6.
//
// Writing 0 to a port bit pulls it low, and writing 1 lets it be read. A key joins its row to its column, and there are
// no diodes, so three keys at the corners of a rectangle make a ghost at the fourth. INT is open drain: it is low while
// the port differs from what it was at the last read or write.
import { addI2cTarget } from './i2c-target.ts';
import type { PartKind } from './types.ts';

export const KEYS = [...'123456789*0#'];
const COLUMNS = 3;
const FIRST_COLUMN_BIT = 4;

export const KEYPAD: PartKind<'sda' | 'scl' | 'int', { address: number }, { pressed: string[]; port: number }> = {
  title: 'Keypad',
  description: 'Twelve keys behind a PCF8574 on I2C: rows on P0 to P3, columns on P4 to P6. INT goes low on a change.',
  terminals: {
    sda: { label: 'SDA', pin: 4, shares: 'i2c' },
    scl: { label: 'SCL', pin: 5, shares: 'i2c' },
    int: { label: 'INT', pin: 6 },
  },
  options: { address: { label: 'Address', initial: 0x20, min: 0x20, max: 0x27, hex: true } },
  create({ arena, name, nets, options }) {
    const state = arena.struct({ latch: 'u32', seen: 'u32', keys: 'u32' });
    const interrupt = nets.int.addDriver(name);
    const isPressed = (key: number): boolean => ((state.keys >> key) & 1) === 1;
    state.latch = state.seen = 0xff;

    function port(): number {
      let levels = state.latch;
      for (let before = -1; before !== levels;) {
        before = levels;
        for (let key = 0; key < KEYS.length; key++) {
          const ends = (1 << Math.floor(key / COLUMNS)) | (1 << (FIRST_COLUMN_BIT + (key % COLUMNS)));
          if (isPressed(key) && (levels & ends) !== ends) levels &= ~ends;
        }
      }
      return levels;
    }

    function capture(): number {
      interrupt.release();
      return (state.seen = port());
    }

    addI2cTarget(arena, name, nets, {
      address: options.address,
      started() {},
      read: capture,
      write(byte) {
        state.latch = byte;
        capture();
      },
    });

    const press = (key: number) => (value: number) => {
      state.keys = value ? state.keys | (1 << key) : state.keys & ~(1 << key);
      if (port() === state.seen) interrupt.release();
      else interrupt.drive(false);
    };
    return {
      controls: Object.fromEntries(KEYS.map((label, key) => [label, press(key)])),
      state: () => ({ pressed: KEYS.filter((_, key) => isPressed(key)), port: port() }),
    };
  },
};
