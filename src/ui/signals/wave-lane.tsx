import type { ReactNode } from 'react';
import { BUSY, UNKNOWN } from '../../debug/signals/outline.ts';
import { Level } from '../../sim/net.ts';
import type { PinLane } from '../../workers/emulator/features/signals.ts';
import { PinLink } from '../links/links.tsx';
import { type Scale, xOf } from './scale.ts';

const [TOP, MIDDLE, BOTTOM] = [4.5, 11.5, 18.5];
const FORGOTTEN_LABEL_PIXELS = 70;

type Paths = Record<'high' | 'busy' | 'contended' | 'floating' | 'line', string>;

function pathsOf(points: readonly number[], scale: Scale): Paths {
  const paths = { high: '', busy: '', contended: '', floating: '', line: '' };
  const x = (time: number): number => Math.round(xOf(scale, time)) + 0.5;
  let height: number | null = null;
  for (let i = 0; i < points.length; i += 2) {
    const [left, right, state] = [x(points[i]), x(points[i + 2] ?? scale.to), points[i + 1]];
    const block = `M${left} ${TOP}H${right}V${BOTTOM}H${left}z`;
    const y = state === Level.High ? TOP : state === Level.Low ? BOTTOM : MIDDLE;
    const blocked = state === BUSY || state === Level.Contended;
    if (blocked) paths[state === BUSY ? 'busy' : 'contended'] += block;
    else if (state !== UNKNOWN) {
      paths.line += `M${left} ${height ?? y}V${y}`;
      paths[state === Level.Floating ? 'floating' : 'line'] +=
        state === Level.Floating ? `M${left} ${y}H${right}` : `H${right}`;
      if (state === Level.High) paths.high += block;
    }
    height = blocked || state === UNKNOWN ? null : y;
  }
  return paths;
}

function describe(points: readonly number[]): string {
  const states = points.filter((state, i) => i % 2 === 1 && state !== UNKNOWN);
  if (states.length === 0) return 'nothing recorded';
  if (states.includes(BUSY)) return 'more changes than can be drawn';
  return states.length === 1
    ? Level[states[0]].toLowerCase()
    : `${states.length - 1} ${states.length === 2 ? 'change' : 'changes'}`;
}

export function WaveLane({
  lane: { pin, functionName, points },
  scale,
}: {
  readonly lane: PinLane;
  readonly scale: Scale;
}): ReactNode {
  const forgotten = points[1] === UNKNOWN && points[2] > 0 ? xOf(scale, points[2]) : 0;
  return (
    <div className="lane">
      <span className="lane-name">
        <PinLink pin={pin} />
        {functionName !== 'NULL' && <span className="truncate">{functionName}</span>}
      </span>
      <svg role="img" aria-label={`GP${pin}: ${describe(points)}`}>
        {Object.entries(pathsOf(points, scale)).map(([kind, path]) => (
          <path key={kind} className={`wave-${kind}`} d={path} />
        ))}
        {forgotten > FORGOTTEN_LABEL_PIXELS && (
          <text className="wave-note" x={forgotten / 2} y={15}>
            forgotten
          </text>
        )}
      </svg>
    </div>
  );
}
