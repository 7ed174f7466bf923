import type { ReactNode } from 'react';
import type { PinLook } from '../../debug/signals/activity.ts';
import './level-mark.css';

export const LOOK_WORDS: Readonly<Record<PinLook, string>> = {
  high: 'high',
  low: 'low',
  floating: 'floating',
  contended: 'contended',
  analog: 'between high and low',
  changing: 'changing fast',
};

const GLYPHS: Readonly<Record<PinLook, string>> = {
  high: 'M-1.6-1.6.4-3.2v6.4',
  low: '',
  floating: '',
  contended: 'M-2.4-2.4l4.8 4.8m0-4.8-4.8 4.8',
  analog: 'M-3.4 0q1.7-4 3.4 0t3.4 0',
  changing: 'M-3.8 2h2v-4h3.6v4h2',
};

/** A pin's level as a shape, 12 units across and centred on the origin of an SVG. */
export function LevelShape({ look }: { readonly look: PinLook }): ReactNode {
  return (
    <g className="level-shape" data-look={look}>
      <circle r={5.6} />
      <path d={GLYPHS[look]} />
    </g>
  );
}

/** The same, to stand beside words that say the level. */
export function LevelMark({ look }: { readonly look: PinLook }): ReactNode {
  return (
    <svg className="level-mark" viewBox="-7 -7 14 14" aria-hidden>
      <LevelShape look={look} />
    </svg>
  );
}
