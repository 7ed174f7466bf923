import { type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import type { Screen } from '../../workers/emulator/features/signals.ts';
import { formatDuration, formatHz, formatTime } from '../controls/numbers.ts';
import { TimeLink } from '../links/links.tsx';
import { edgesOf, type Scale, timeAt, xOf } from './scale.ts';
import { CURSOR_NAMES, type CursorName, moveCursor, pan, setAim, useSignals } from './store.ts';

const SNAP_PIXELS = 6;

export function nearestEdge(screen: Screen, time: number, within: number): number {
  const [nearest] = edgesOf(screen).sort((a, b) => Math.abs(a - time) - Math.abs(b - time));
  return Math.abs(nearest - time) <= within ? nearest : time;
}

/** Cursors start a third of the way in from each side, and the view stops moving so that they stay in sight. */
export function toggleCursors(screen: Screen): void {
  const { cursors, aim } = useSignals.getState();
  if (cursors) return useSignals.setState({ cursors: null });
  const span = screen.to - screen.from;
  const [A, B] = [1, 2].map((thirds) =>
    Math.max(0, Math.round(nearestEdge(screen, screen.from + (thirds * span) / 3, span / 8))),
  );
  useSignals.setState({ cursors: { A, B } });
  if (aim.kind !== 'trigger' || !aim.once) setAim({ kind: 'held', time: screen.from + span / 2 }, span);
}

interface CursorsProps {
  readonly screen: Screen;
  readonly scale: Scale;
}

export function Cursors(props: CursorsProps): ReactNode {
  const cursors = useSignals((state) => state.cursors);
  return cursors && CURSOR_NAMES.map((name) => <Cursor key={name} name={name} time={cursors[name]} {...props} />);
}

/** One that is out of view waits at that side, from where it can be dragged in. */
function Cursor({
  name,
  time,
  screen,
  scale,
}: CursorsProps & { readonly name: CursorName; readonly time: number }): ReactNode {
  const pixel = (scale.to - scale.from) / scale.width;
  const x = xOf(scale, time);
  const shown = Math.min(scale.width - 8, Math.max(8, x));
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent<HTMLElement>): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const pointed = timeAt(scale, clientX - currentTarget.parentElement!.getBoundingClientRect().left);
    moveCursor(name, nearestEdge(screen, pointed, SNAP_PIXELS * pixel));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    event.stopPropagation();
    const edges = edgesOf(screen);
    const edge = direction > 0 ? edges.find((at) => at > time) : edges.findLast((at) => at < time);
    if (event.shiftKey) moveCursor(name, time + direction * Math.max(1, pixel));
    else if (edge === undefined) pan(screen, direction / 4);
    else moveCursor(name, edge);
  };
  return (
    <div
      className="cursor"
      data-away={x < 0 || x > scale.width}
      style={{ left: Math.round(x < 0 || x > scale.width ? shown : x) }}
      role="slider"
      tabIndex={0}
      title="Drag it. The arrow keys go from edge to edge, or with Shift by a pixel."
      aria-label={`Cursor ${name}`}
      aria-valuemin={Math.min(time, Math.floor(scale.from))}
      aria-valuemax={Math.max(time, Math.ceil(scale.to))}
      aria-valuenow={time}
      aria-valuetext={formatTime(time, 9)}
      onPointerDown={(event) => {
        event.stopPropagation();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    >
      <span>{name}</span>
    </div>
  );
}

export function CursorReadout(): ReactNode {
  const cursors = useSignals((state) => state.cursors);
  if (!cursors) return null;
  const apart = Math.abs(cursors.B - cursors.A);
  return (
    <div className="signals-readout mono">
      {CURSOR_NAMES.map((name) => (
        <span key={name} className="muted">
          {name} <TimeLink time={cursors[name]} />
        </span>
      ))}
      <span role="status" aria-label="Between the cursors">
        Δ {formatDuration(apart)} {apart > 0 && `· ${formatHz(1e9 / apart, 4)}`}
      </span>
    </div>
  );
}
