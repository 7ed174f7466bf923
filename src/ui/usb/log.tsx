import { memo, type ReactNode, useState } from 'react';
import type { LogEntry, Transfer } from '../../debug/usb/analyser.ts';
import { describeEntry, endpointOf, pidName } from '../../debug/usb/words.ts';
import { hexBytes } from '../../formats/usb/descriptor-tree.ts';
import { Empty } from '../controls/empty.tsx';
import { formatTime } from '../controls/numbers.ts';
import { TimeLink } from '../links/links.tsx';
import { useSlowView } from '../machine/use-view.ts';

function Packets({ transactions }: Transfer): ReactNode {
  return (
    <table className="table usb-packets" aria-label="Packets">
      <thead>
        <tr>
          <th>Token</th>
          <th>Data</th>
          <th>Answer</th>
        </tr>
      </thead>
      <tbody>
        {transactions.map(({ time, token, address, endpoint, dataPid, data, handshake, count }) => (
          <tr key={time} className="mono">
            <td title={`Address ${address}, endpoint ${endpoint}`}>
              <TimeLink time={time}>{`${pidName(token)} ${address}.${endpoint}`}</TimeLink>
            </td>
            <td>
              {pidName(dataPid)} <span className="muted">{hexBytes(data)}</span>
            </td>
            <td>
              {pidName(handshake) || 'none'}
              {count > 1 && ` ×${count}`}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function EntryRow({ entry }: { readonly entry: LogEntry }): ReactNode {
  const [open, setOpen] = useState(false);
  const { summary, layers, failed } = describeEntry(entry);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <span className="mono muted">{formatTime(entry.time, 3)}</span>
        <span className="mono muted usb-endpoint">{entry.kind === 'transfer' && endpointOf(entry)}</span>
        <span className={failed ? 'usb-failed' : ''}>{summary}</span>
      </summary>
      {open && (
        <div className="usb-details">
          {layers.map((layer, n) => (
            <p key={n}>{layer}</p>
          ))}
          {entry.kind === 'transfer' && <Packets {...entry} />}
          <TimeLink time={entry.time}>Go to this moment</TimeLink>
        </div>
      )}
    </details>
  );
}

const Entry = memo(EntryRow, (before, after) => before.entry.time === after.entry.time);

export function Log(): ReactNode {
  const entries = useSlowView('usb.log');
  if (!entries) return null;
  if (entries.length === 0)
    return (
      <Empty title="Nothing has been on the cable">
        The Pico is plugged into a Raspberry Pi. Run a program that uses USB, or press Reset while holding BOOTSEL.
      </Empty>
    );
  return (
    <ul className="usb-log" aria-label="Transfers, newest first">
      {entries.toReversed().map((entry) => (
        <li key={entry.number}>
          <Entry entry={entry} />
        </li>
      ))}
    </ul>
  );
}
