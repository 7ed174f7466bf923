import type { ReactNode } from 'react';
import { OVERHANG, PICO } from './geometry.ts';
import { PicoBody } from './pico-body.tsx';
import { PicoFace } from './pico.tsx';

const MARGIN = 12;

export function BoardPanel(): ReactNode {
  const box = [-OVERHANG - MARGIN, -MARGIN, PICO.width + OVERHANG + 2 * MARGIN, PICO.height + 2 * MARGIN];
  return (
    <svg className="panel-body" role="group" aria-label="Raspberry Pi Pico" viewBox={box.join(' ')}>
      <PicoBody />
      <PicoFace />
    </svg>
  );
}
