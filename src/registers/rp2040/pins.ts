/** What the GPIO bank and the flash bank have in common. */
import { bit, each, field, register, RO, RW, W1C, word } from '../declare.ts';
import type { Fields, Registers, RegisterSpec, Values } from '../declare.ts';
import type { Access } from '../types.ts';

export const VOLTAGE_SELECT = word(
  0x0,
  RW,
  'Tells the pads which supply voltage they run on, which sets their input thresholds.',
  {
    width: 1,
    values: { '3v3': [0, '2.5 to 3.3 V'], '1v8': [1, '1.8 V'] },
  },
);

const PAD_FIELDS = {
  SLEWFAST: bit(0, RW, '1 makes the output’s edges sharper.'),
  SCHMITT: bit(1, RW, 'Adds hysteresis, so a slow or noisy input switches cleanly.'),
  PDE: bit(2, RW, 'Connects a weak resistor to ground.'),
  PUE: bit(3, RW, 'Connects a weak resistor to the supply.'),
  DRIVE: field(5, 4, RW, 'How much current the output is meant to carry.', { '2mA': 0, '4mA': 1, '8mA': 2, '12mA': 3 }),
  IE: bit(6, RW, 'Lets the chip read the pin. With 0 it always reads low.'),
  OD: bit(7, RW, '1 stops the pin being driven, whatever its function asks.'),
};

export function pad(offset: number, pin: string, reset: number): RegisterSpec {
  return register(offset, `The electrical settings of ${pin}: pulls, strength and input.`, PAD_FIELDS, { reset });
}

const STATUS_FIELDS = {
  OUTFROMPERI: bit(8, RO, 'The level that the selected function wants.'),
  OUTTOPAD: bit(9, RO, 'The level sent to the pad, after OUTOVER.'),
  OEFROMPERI: bit(12, RO, 'Whether the selected function wants to drive the pin.'),
  OETOPAD: bit(13, RO, 'Whether the pad is told to drive, after OEOVER.'),
  INFROMPAD: bit(17, RO, 'The level that the pad reads.'),
  INTOPERI: bit(19, RO, 'The level that peripherals see, after INOVER.'),
  IRQFROMPAD: bit(24, RO, 'The pad’s level on its way to the interrupt logic.'),
  IRQTOPROC: bit(26, RO, 'The level that the interrupt logic sees, after IRQOVER.'),
};

const LEVEL_OVERRIDES: Values = {
  NORMAL: [0, 'Unchanged'],
  INVERT: [1, 'Inverted'],
  LOW: [2, 'Always low'],
  HIGH: [3, 'Always high'],
};
const OVERRIDE_FIELDS = {
  OUTOVER: field(9, 8, RW, 'Inverts or fixes the level that is driven.', LEVEL_OVERRIDES),
  OEOVER: field(13, 12, RW, 'Inverts or fixes whether the pin is driven.', {
    NORMAL: [0, 'Unchanged'],
    INVERT: [1, 'Inverted'],
    DISABLE: [2, 'Never driven'],
    ENABLE: [3, 'Always driven'],
  }),
  INOVER: field(17, 16, RW, 'Inverts or fixes the level that peripherals read.', LEVEL_OVERRIDES),
  IRQOVER: field(29, 28, RW, 'Inverts or fixes the level that causes interrupts.', LEVEL_OVERRIDES),
};

/** The status and control pair of pin number `n` in its bank. */
export function pinControl(name: string, n: number, pin: string, functions: Values): Registers {
  return {
    [`${name}_STATUS`]: register(
      8 * n,
      `The signals of ${pin} at each step between the peripheral and the pad.`,
      STATUS_FIELDS,
    ),
    [`${name}_CTRL`]: register(
      8 * n + 4,
      `Chooses which peripheral is connected to ${pin}.`,
      {
        FUNCSEL: field(4, 0, RW, 'The peripheral that drives the pin.', { ...functions, null: [31, 'Nothing'] }),
        ...OVERRIDE_FIELDS,
      },
      { reset: 0x1f },
    ),
  };
}

const PIN_EVENTS = [
  ['LEVEL_LOW', 'is low'],
  ['LEVEL_HIGH', 'is high'],
  ['EDGE_LOW', 'has fallen'],
  ['EDGE_HIGH', 'has risen'],
] as const;
const LISTENERS = [
  ['PROC0', 'interrupt core 0'],
  ['PROC1', 'interrupt core 1'],
  ['DORMANT_WAKE', 'wake the chip from dormant mode'],
] as const;

/** Four event bits for each of up to eight pins. The registers for the same pins lie `stride` bytes apart. */
export function pinInterrupts(offset: number, stride: number, suffix: string, pins: readonly string[]): Registers {
  const fields = (accessOf: (edge: boolean) => Access, describe: (event: string, edge: boolean) => string): Fields =>
    each(pins, (pin, n) =>
      each(PIN_EVENTS, ([name, event], k) => ({
        [`${pin}_${name}`]: bit(4 * n + k, accessOf(k >= 2), describe(`${pin} ${event}`, k >= 2)),
      })),
    );
  const range = `${pins[0]} to ${pins.at(-1)}`;
  const enable = fields(
    () => RW,
    (event) => `Respond when ${event}.`,
  );
  const force = fields(
    () => RW,
    (event) => `Act as if ${event}.`,
  );
  const status = fields(
    () => RO,
    (event) => `Raised because ${event}.`,
  );
  return {
    [`INTR${suffix}`]: register(
      offset,
      `The levels and edges seen on ${range}, whether enabled or not.`,
      fields(
        (edge) => (edge ? W1C : RO),
        (event, edge) => (edge ? `Set when ${event}. Write 1 to clear it.` : `1 while ${event}.`),
      ),
    ),
    ...each(LISTENERS, ([name, effect], n) => ({
      [`${name}_INTE${suffix}`]: register(
        offset + stride * (3 * n + 1),
        `Which events on ${range} may ${effect}.`,
        enable,
      ),
      [`${name}_INTF${suffix}`]: register(
        offset + stride * (3 * n + 2),
        `Fakes events on ${range}, to ${effect} by hand.`,
        force,
      ),
      [`${name}_INTS${suffix}`]: register(
        offset + stride * (3 * n + 3),
        `Which events on ${range} now ${effect}.`,
        status,
      ),
    })),
  };
}
