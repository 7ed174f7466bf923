import type { ReactNode } from 'react';
import type { DmaEvent } from '../../debug/dma/event-log.ts';
import { Empty } from '../controls/empty.tsx';
import { Author } from '../links/author.tsx';
import { TimeLink } from '../links/links.tsx';
import { useSlowView } from '../machine/use-view.ts';

function describe({ kind, count }: DmaEvent): string {
  const transfers = `${count} transfer${count === 1 ? '' : 's'}`;
  return {
    trigger: `triggered for ${transfers}`,
    chain: `triggered for ${transfers}`,
    ignored: 'ignored a trigger',
    'null-trigger': 'got a null trigger',
    done: `finished ${transfers}`,
    abort: `aborted after ${transfers}`,
    error: `bus error after ${transfers}`,
  }[kind];
}

export function EventLog(): ReactNode {
  const events = useSlowView('dma.log');
  if (!events) return null;
  if (events.length === 0)
    return <Empty title="Nothing has happened yet">Each trigger, completion and error is listed here.</Empty>;
  return (
    <div className="panel-body" tabIndex={0}>
      <table className="table dma-log" aria-label="Events, newest first">
        <thead>
          <tr>
            <th>Time</th>
            <th>#</th>
            <th>Event</th>
            <th>By</th>
          </tr>
        </thead>
        <tbody>
          {events.map((event, row) => (
            <tr key={row}>
              <td>
                <TimeLink time={event.time} source={event.author.source} />
              </td>
              <td className="mono">{event.channel}</td>
              <td>{describe(event)}</td>
              <td>{event.from >= 0 ? `chain from ${event.from}` : <Author author={event.author} />}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
