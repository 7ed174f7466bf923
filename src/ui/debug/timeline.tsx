import { type ReactNode, useEffect, useRef, useState } from 'react';
import { Button } from '../controls/button.tsx';
import { formatTime } from '../controls/numbers.ts';
import { act } from '../machine/connection.ts';
import { useSlowView } from '../machine/use-view.ts';
import { notify } from '../notices/store.ts';
import './timeline.css';

const NOTCHES = 1000;

/** The run so far, along which the whole board can be dragged. */
export function Timeline(): ReactNode {
  const { now = 0, end = 0, forks = 0 } = useSlowView('debugging.timeline') ?? {};
  const [wanted, want] = useState<number | null>(null);
  const told = useRef(0);
  useEffect(() => {
    if (forks > told.current)
      notify({
        kind: 'info',
        title: 'A new future starts here',
        detail: 'You changed the past, so what came after it is forgotten.',
      });
    told.current = forks;
  }, [forks]);

  async function visit(notch: number): Promise<void> {
    want(notch);
    await act('debugging.visit', Math.round((end * notch) / NOTCHES) - Number(notch === 0));
    want((latest) => (latest === notch ? null : latest));
  }

  return (
    <footer className="timeline">
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={formatTime(now, 6)}
        max={NOTCHES}
        disabled={end === 0}
        value={wanted ?? (end === 0 ? NOTCHES : Math.round((NOTCHES * now) / end))}
        onChange={({ target }) => void visit(Number(target.value))}
      />
      <span className="timeline-end">
        {now < end ? (
          <Button look="quiet" onClick={() => void visit(NOTCHES)}>
            Return to {formatTime(end)}
          </Button>
        ) : (
          'Drag to go back in time'
        )}
      </span>
    </footer>
  );
}
