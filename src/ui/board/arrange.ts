// Lays the desk out: parts in a row to the right of the Pico, and their wires in lanes above and below it.
import { kindOf } from '../../board/parts/catalogue.ts';
import type { BoardSpec, PartSpec } from '../../formats/board.ts';
import { HOLE_INSET, holeOf, OVERHANG, PICO, type Point } from './geometry.ts';

const MARGIN = 10;
const CARD = { gap: 8, padding: 5, caption: 20, narrowest: 62 };
const TERMINAL_PITCH = 9;
const LANE = { first: 7, widest: 5, room: 26 };
const JUMPER_RISE = 16;
const BEND = 5;
const COLOURS = ['#e8833a', '#3f8fe0', '#c45ad0', '#d4a514', '#e05a6b', '#2fa88f', '#8577e8'];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Terminal extends Point {
  readonly name: string;
  readonly label: string;
  readonly pin: number | undefined;
  readonly colour: string;
}

export interface Card extends Point, Size {
  readonly part: PartSpec;
  readonly terminals: readonly Terminal[];
}

export interface Wire {
  readonly path: string;
  readonly colour: string;
}

/** Its point is the desk's top left corner. The Pico's is at 0, 0. */
export interface Arrangement extends Point, Size {
  readonly cards: readonly Card[];
  readonly wires: readonly Wire[];
}

const colourOf = (pin: number | undefined): string => (pin === undefined ? 'none' : COLOURS[pin % COLOURS.length]);
const onTop = (pin: number | undefined): boolean => pin !== undefined && holeOf(pin).top;
const rightFirst = (a: number | undefined, b: number | undefined): number => holeOf(b ?? 0).x - holeOf(a ?? 0).x;

function placeCard(part: PartSpec, drawing: Size, x: number): Card {
  const ends = Object.entries(kindOf(part).terminals).map(([name, { label }]) => ({
    name,
    label,
    pin: part.pins[name],
  }));
  const width = Math.max(CARD.narrowest, drawing.width + 2 * CARD.padding, (ends.length + 1) * TERMINAL_PITCH);
  const height = drawing.height + CARD.caption + 2 * CARD.padding;
  const y = (PICO.height - height) / 2;
  // The nearest pin takes the nearest terminal and the innermost lane, so that a part's wires do not cross.
  const terminals = [true, false].flatMap((top) =>
    ends
      .filter(({ pin }) => onTop(pin) === top)
      .sort((a, b) => rightFirst(a.pin, b.pin))
      .map((end, n, side) => ({
        ...end,
        colour: colourOf(end.pin),
        x: x + width / 2 + (n - (side.length - 1) / 2) * TERMINAL_PITCH,
        y: top ? y : y + height,
      })),
  );
  return { part, x, y, width, height, terminals };
}

/** How far outside the Pico's edge each pin's wires run. */
function laneDistances(pins: readonly number[]): Map<number, number> {
  const sorted = [...new Set(pins)].sort(rightFirst);
  const pitch = Math.min(LANE.widest, LANE.room / sorted.length);
  return new Map(sorted.map((pin, n) => [pin, LANE.first + n * pitch]));
}

function leadPath(pin: number, end: Point, distance: number): string {
  const { x, y, top } = holeOf(pin);
  const [lane, inward] = top ? [-distance, BEND] : [PICO.height + distance, -BEND];
  return `M${x} ${y}V${lane + inward}q0 ${-inward} ${BEND} ${-inward}H${end.x - BEND}q${BEND} 0 ${BEND} ${inward}V${end.y}`;
}

function jumperPath(ends: readonly number[]): string {
  const [from, to] = ends.map(holeOf);
  // A cubic curve reaches three quarters of the way to its control points.
  const reach = ((HOLE_INSET + JUMPER_RISE) * 4) / 3;
  const [dx, dy] = from.top === to.top ? [0, from.top ? -reach : reach] : [reach, 0];
  return `M${from.x} ${from.y}C${from.x + dx} ${from.y + dy} ${to.x + dx} ${to.y + dy} ${to.x} ${to.y}`;
}

export function arrange({ parts, wires }: BoardSpec, sizeOf: (part: PartSpec) => Size): Arrangement {
  let right = PICO.width;
  const cards = parts.map((part) => {
    const card = placeCard(part, sizeOf(part), right + CARD.gap);
    right = card.x + card.width;
    return card;
  });
  const leads = cards
    .flatMap(({ terminals }) => terminals)
    .flatMap((end) => (end.pin === undefined ? [] : { end, pin: end.pin }));
  const [above, below] = [true, false].map((top) => {
    const lanes = laneDistances(leads.map(({ pin }) => pin).filter((pin) => onTop(pin) === top));
    const jumped = wires.some((ends) => ends.every((pin) => onTop(pin) === top));
    return { lanes, room: Math.max(MARGIN / 2, ...lanes.values(), jumped ? JUMPER_RISE : 0) + MARGIN / 2 };
  });
  return {
    x: -OVERHANG - MARGIN,
    y: -above.room,
    width: right + OVERHANG + 2 * MARGIN,
    height: above.room + PICO.height + below.room,
    cards,
    wires: [
      ...leads.map(({ pin, end }) => ({
        path: leadPath(pin, end, (onTop(pin) ? above : below).lanes.get(pin)!),
        colour: end.colour,
      })),
      ...wires.map((ends) => ({ path: jumperPath(ends), colour: colourOf(ends[0]) })),
    ],
  };
}
