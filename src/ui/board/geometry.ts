// Where things lie on the desk, in pixels at normal size. The Pico has its USB socket to the left.
import { HEADER, HEADER_PINS } from '../../board/header.ts';

export const PITCH = 18;
export const PICO = { width: 362, height: 150 };
/** How far the USB socket stands out. */
export const OVERHANG = 9;
/** From the board's edge to the centre of a pin's hole. */
export const HOLE_INSET = 11;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Hole extends Point {
  readonly top: boolean;
}

/** `index` counts header pins from 0. */
export function holeAt(index: number): Hole {
  const top = index >= HEADER_PINS / 2;
  return {
    x: 10 + PITCH * (top ? HEADER_PINS - 1 - index : index),
    y: top ? HOLE_INSET : PICO.height - HOLE_INSET,
    top,
  };
}

/** A GPIO that is not on the header is reached at the board's right edge. */
export function holeOf(gpio: number): Hole {
  const index = HEADER.indexOf(gpio);
  return index < 0 ? { x: PICO.width - 3, y: 30 + 3 * (gpio - 23), top: true } : holeAt(index);
}
