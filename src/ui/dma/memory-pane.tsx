import type { ReactNode } from 'react';
import type { Cell } from '../../debug/dma/memory-window.ts';
import type { End } from '../../debug/dma/report.ts';
import { hexDigits } from '../../formats/memory-layout.ts';
import { Flash } from '../controls/flash.tsx';
import { formatBytes, formatHex } from '../controls/numbers.ts';
import { AddressLink } from '../links/links.tsx';

interface PaneProps {
  readonly title: string;
  readonly end: End;
  readonly name: string | null;
  readonly size: number;
  readonly rows?: readonly (readonly Cell[])[];
}

/** The memory at one end of a channel, with a cursor on the next transfer. */
export function MemoryPane({ title, end, name, size, rows = [] }: PaneProps): ReactNode {
  const { ring, increments } = end;
  const inRing = (address: number): boolean => ring !== null && (address - ring.start) >>> 0 < ring.bytes;
  return (
    <div className="dma-pane" role="group" aria-label={title}>
      <div className="dma-pane-title">
        <span className="muted">{title}</span>
        <span
          className={ring ? 'badge accent' : 'badge'}
          title={ring ? `It wraps within ${ring.bytes} bytes from ${formatHex(ring.start)}` : 'After each transfer'}
        >
          {ring ? `${formatBytes(ring.bytes)} ring` : increments ? `+${size}` : 'fixed'}
        </span>
        <AddressLink address={end.first}>{name ?? undefined}</AddressLink>
      </div>
      <div className="dma-memory">
        {rows.map((cells) => (
          <div key={cells[0].address} className={inRing(cells[0].address) ? 'dma-row ring' : 'dma-row'}>
            <span className="mono dma-address">{hexDigits(cells[0].address)}</span>
            {cells.map(({ address, value, role }) => (
              <Flash
                key={address}
                className={`dma-cell ${role}`}
                aria-current={role === 'next' || undefined}
                title={formatHex(address) + (value === null ? ': nothing answers here' : '')}
                value={value === null ? '·'.repeat(2 * size) : hexDigits(value, 2 * size)}
              />
            ))}
          </div>
        ))}
        {!increments && <p className="muted">Every transfer uses this one address.</p>}
      </div>
    </div>
  );
}
