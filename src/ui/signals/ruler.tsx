import type { ReactNode } from 'react';
import { formatDuration, formatTime } from '../controls/numbers.ts';
import { type Scale, xOf } from './scale.ts';

const LEAST_TICK_PIXELS = 72;

/** 1, 2 or 5 times a power of ten. */
function tickOf({ from, to, width }: Scale): number {
  const least = Math.max(1, (LEAST_TICK_PIXELS * (to - from)) / width);
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((times) => times * power >= least)!;
}

/** Ticks count from a round time, or from the trigger's edge, which is named at the left. */
export function Ruler({
  scale,
  triggeredAt,
}: {
  readonly scale: Scale;
  readonly triggeredAt: number | null;
}): ReactNode {
  const tick = tickOf(scale);
  const round = 10 ** Math.ceil(Math.log10(tick) + 2);
  const origin = triggeredAt ?? Math.max(0, Math.floor(scale.from / round) * round);
  const first = Math.ceil((Math.max(0, scale.from) - origin) / tick);
  const offsets = Array.from(
    { length: Math.floor((scale.to - origin) / tick) - first + 1 },
    (_, n) => (first + n) * tick,
  );
  return (
    <div className="lane ruler" aria-hidden>
      <span className="lane-name">
        {origin > 0 && formatTime(origin, origin % 1e6 === 0 ? 3 : origin % 1e3 === 0 ? 6 : 9)}
      </span>
      <svg>
        {offsets.map((offset, n) => (
          <g key={n} transform={`translate(${Math.round(xOf(scale, origin + offset)) + 0.5})`}>
            <path d="M0 4V20" />
            <text x={4} y={13}>
              {offset === 0 ? '0' : `${origin > 0 && offset > 0 ? '+' : ''}${formatDuration(offset, 6)}`}
            </text>
          </g>
        ))}
      </svg>
    </div>
  );
}
