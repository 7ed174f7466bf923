import { createGlow } from './glow.ts';
import type { PartKind } from './types.ts';

export const LED: PartKind<'pin', { colour: string; to: string }, { brightness: number }> = {
  title: 'LED',
  description:
    'An LED with its resistor. Wired to ground it lights when the pin is high; wired to 3V3, when it is low.',
  terminals: { pin: { label: 'Pin', pin: 15 } },
  options: {
    colour: { label: 'Colour', initial: 'red', choices: ['red', 'green', 'blue', 'yellow', 'white'] },
    to: { label: 'Other leg', initial: 'GND', choices: ['GND', '3V3'] },
  },
  create({ arena, scheduler, nets, options }) {
    const brightness = createGlow(arena, scheduler, nets.pin, options.to === 'GND');
    return { state: () => ({ brightness: brightness() }) };
  },
};
