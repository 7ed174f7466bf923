import type { PartSpec } from '../../formats/board.ts';
import type { Arena } from '../../sim/arena.ts';
import { Net } from '../../sim/net.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import { BUTTON } from './button.ts';
import { KEYPAD } from './keypad.ts';
import { LED } from './led.ts';
import { POTENTIOMETER } from './potentiometer.ts';
import { RESISTOR } from './resistor.ts';
import { SERVO } from './servo.ts';
import { SEVEN_SEGMENT } from './seven-segment.ts';
import { SSD1306 } from './ssd1306.ts';
import { SWITCH } from './switch.ts';
import type { OptionDef, Options, Part, PartKind } from './types.ts';
import { WS2812 } from './ws2812.ts';

/** Stored boards use these names. */
export const PART_KINDS = {
  led: LED,
  button: BUTTON,
  switch: SWITCH,
  potentiometer: POTENTIOMETER,
  resistor: RESISTOR,
  'seven-segment': SEVEN_SEGMENT,
  servo: SERVO,
  ws2812: WS2812,
  ssd1306: SSD1306,
  keypad: KEYPAD,
};

export type PartKindName = keyof typeof PART_KINDS;
export type PartState<Name extends PartKindName> = ReturnType<ReturnType<(typeof PART_KINDS)[Name]['create']>['state']>;

export class BoardError extends Error {
  override readonly name = 'BoardError';
}

export function kindOf({ id, kind }: PartSpec): PartKind {
  if (Object.hasOwn(PART_KINDS, kind)) return PART_KINDS[kind as PartKindName] as PartKind;
  throw new BoardError(
    `The part "${id}" is a "${kind}", and the known kinds are ${Object.keys(PART_KINDS).join(', ')}.`,
  );
}

function accepts(def: OptionDef, value: Options[string]): boolean {
  if ('choices' in def) return def.choices.some((choice) => choice === value);
  if ('min' in def) return typeof value === 'number' && Number.isInteger(value) && value >= def.min && value <= def.max;
  return typeof value === 'boolean';
}

/** The part's options, with those that it leaves out filled in. */
export function optionsOf(spec: PartSpec): Options {
  const entries = Object.entries(kindOf(spec).options).map(([name, def]) => {
    const value = spec.options?.[name] ?? def.initial;
    if (!accepts(def, value)) throw new BoardError(`The part "${spec.id}" cannot have ${value} as its ${name}.`);
    return [name, value];
  });
  return Object.fromEntries(entries);
}

/** Throws a `BoardError` unless these parts can be made. */
export function checkParts(specs: readonly PartSpec[]): void {
  specs.forEach((spec, n) => {
    const stray = Object.keys(spec.pins).find((terminal) => !Object.hasOwn(kindOf(spec).terminals, terminal));
    if (stray) throw new BoardError(`The part "${spec.id}" has no terminal "${stray}".`);
    if (specs.findIndex(({ id }) => id === spec.id) < n) throw new BoardError(`Two parts are named "${spec.id}".`);
    optionsOf(spec);
  });
}

export function createParts(
  specs: readonly PartSpec[],
  { arena, scheduler, nets }: { arena: Arena; scheduler: Scheduler; nets: readonly Net[] },
): Map<string, Part> {
  const parts = new Map<string, Part>();
  checkParts(specs);
  for (const spec of specs) {
    const kind = kindOf(spec);
    const connected = Object.keys(kind.terminals).map((terminal) => [
      terminal,
      nets[spec.pins[terminal]] ?? new Net(arena),
    ]);
    parts.set(
      spec.id,
      kind.create({ arena, scheduler, name: spec.id, nets: Object.fromEntries(connected), options: optionsOf(spec) }),
    );
  }
  return parts;
}
