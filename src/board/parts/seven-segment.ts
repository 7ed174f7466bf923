import { createGlow } from './glow.ts';
import type { PartKind } from './types.ts';

export const SEGMENTS = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'dp'] as const;
const FIRST_PIN = 2;

type Segment = (typeof SEGMENTS)[number];
type Kind = PartKind<Segment, { common: string }, { segments: number[] }>;

export const SEVEN_SEGMENT: Kind = {
  title: '7-segment digit',
  description: 'Eight LEDs with one leg in common: a to f clockwise from the top, g in the middle, and the point.',
  terminals: Object.fromEntries(
    SEGMENTS.map((label, n) => [label, { label, pin: FIRST_PIN + n }]),
  ) as Kind['terminals'],
  options: { common: { label: 'Common leg', initial: 'GND', choices: ['GND', '3V3'] } },
  create({ arena, scheduler, nets, options }) {
    const glows = SEGMENTS.map((segment) => createGlow(arena, scheduler, nets[segment], options.common === 'GND'));
    return { state: () => ({ segments: glows.map((brightness) => brightness()) }) };
  },
};
