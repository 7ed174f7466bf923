import {
  Fragment,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useRef,
} from 'react';
import type { Decoder } from '../../debug/signals/decoders/decoding.ts';
import type { Screen } from '../../workers/emulator/features/signals.ts';
import { act } from '../machine/connection.ts';
import { Cursors, nearestEdge } from './cursors.tsx';
import { DecoderLane } from './decoder-lane.tsx';
import { Ruler } from './ruler.tsx';
import { timeAt, xOf } from './scale.ts';
import { pan, setAim, zoom } from './store.ts';
import { WaveLane } from './wave-lane.tsx';
import './plot.css';

export const NAME_WIDTH = 112;
/** The wheel's movement that doubles the span. */
const WHEEL_DOUBLING = 200;
const LEAST_DRAG = 3;

interface PlotProps {
  readonly screen: Screen;
  /** Of the waves, without their names. */
  readonly width: number;
  onEdit(decoder: Decoder): void;
}

export function Plot({ screen, width, onEdit }: PlotProps): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const draggedFrom = useRef<number | null>(null);
  const scale = { from: screen.from, to: screen.to, width };
  const xIn = (clientX: number): number => clientX - root.current!.getBoundingClientRect().left - NAME_WIDTH;

  // Over the names, the wheel scrolls the lanes as usual.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    const { clientX, deltaX, deltaY, shiftKey } = event;
    if (xIn(clientX) < 0) return;
    event.preventDefault();
    if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) pan(screen, (deltaX || deltaY) / width);
    else zoom(screen, 2 ** (deltaY / WHEEL_DOUBLING), xIn(clientX) / width);
  });
  useEffect(() => {
    const stop = new AbortController();
    root.current!.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: stop.signal });
    return () => stop.abort();
  }, []);

  const onPointerDown = ({ button, clientX, currentTarget, pointerId }: PointerEvent): void => {
    if (button !== 0 || xIn(clientX) < 0 || xIn(clientX) > width) return;
    currentTarget.setPointerCapture(pointerId);
    draggedFrom.current = clientX;
  };
  const onPointerMove = ({ clientX }: PointerEvent): void => {
    if (draggedFrom.current === null || Math.abs(clientX - draggedFrom.current) < LEAST_DRAG) return;
    pan(screen, (draggedFrom.current - clientX) / width);
    draggedFrom.current = clientX;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const action = {
      ArrowLeft: () => pan(screen, -0.1),
      ArrowRight: () => pan(screen, 0.1),
      '+': () => zoom(screen, 0.5),
      '=': () => zoom(screen, 0.5),
      '-': () => zoom(screen, 2),
      Home: () => setAim({ kind: 'fit' }),
      End: () => setAim({ kind: 'live' }, screen.to - screen.from),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };

  return (
    <div
      ref={root}
      className="plot"
      role="group"
      aria-label="Waveforms"
      aria-description="Left and Right move in time. Plus and minus zoom."
      title="Double-click an edge to take the board to that moment"
      tabIndex={0}
      style={{ ['--name-width' as string]: `${NAME_WIDTH}px`, ['--wave-width' as string]: `${width}px` }}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={() => (draggedFrom.current = null)}
      onDoubleClick={({ clientX }) =>
        xIn(clientX) >= 0 && void act('debugging.visit', nearestEdge(screen, timeAt(scale, xIn(clientX)), Infinity))
      }
      onKeyDown={onKeyDown}
    >
      <div className="plot-lanes">
        <Ruler scale={scale} triggeredAt={screen.triggeredAt} />
        {screen.pins.map((lane) => (
          <Fragment key={lane.pin}>
            <WaveLane lane={lane} scale={scale} />
            {screen.decoders.map(
              (decoded, n) =>
                decoded.decoder.data === lane.pin && (
                  <DecoderLane key={n} lane={decoded} scale={scale} onEdit={onEdit} />
                ),
            )}
          </Fragment>
        ))}
        <div className="plot-overlay">
          {screen.triggeredAt !== null && (
            <div className="trigger-line" style={{ left: Math.round(xOf(scale, screen.triggeredAt)) }} />
          )}
          <Cursors screen={screen} scale={scale} />
        </div>
      </div>
    </div>
  );
}
