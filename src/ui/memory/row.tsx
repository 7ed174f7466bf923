import { memo, type ReactNode } from 'react';
import { hexDigits } from '../../formats/memory-layout.ts';
import { sameData } from '../../workers/emulator/same-data.ts';
import { Flash } from '../controls/flash.tsx';

export const ROW_HEIGHT = 20;

interface RowProps {
  readonly top: number;
  readonly address: number;
  /** Bytes in a cell. */
  readonly size: number;
  /** -1 for one that is not known. */
  readonly bytes: readonly number[];
  /** What starts in this row. */
  readonly labels: readonly { readonly name: string; readonly address: number }[];
  /** If it is in this row, with the digits typed so far. */
  readonly cursor: { readonly id: string; readonly address: number; readonly digits: string } | null;
}

const letterFor = (byte: number): string => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·');

export const Row = memo(function Row({ top, address, size, bytes, labels, cursor }: RowProps): ReactNode {
  const names = labels.map(({ name }) => name).join(', ');
  const cell = (offset: number): ReactNode => {
    const own = bytes.slice(offset, offset + size).reverse();
    const text = own.includes(-1) ? undefined : own.map((byte) => hexDigits(byte, 2)).join('');
    const at = address + offset;
    const here = cursor?.address === at;
    const starts = labels.some((label) => label.address >= at && label.address < at + size);
    return (
      <Flash
        key={`${size} ${offset}`}
        id={here ? cursor.id : undefined}
        className={`memory-cell ${starts ? 'starts' : ''} ${own.some((byte) => byte > 0) ? '' : 'zero'}`}
        role="gridcell"
        aria-selected={here}
        data-address={hexDigits(at)}
        value={text}
      >
        {here && cursor.digits ? cursor.digits.padEnd(2 * size, '_') : (text ?? '··'.repeat(size))}
      </Flash>
    );
  };
  return (
    <div className="memory-row" role="row" style={{ top, height: ROW_HEIGHT }}>
      <span className="memory-address" role="rowheader">
        {hexDigits(address)}
      </span>
      {Array.from({ length: bytes.length / size }, (_, index) => cell(index * size))}
      <span className="memory-text" role="gridcell">
        {bytes.map(letterFor).join('')}
      </span>
      <span className="memory-names truncate" role="gridcell" title={names}>
        {names}
      </span>
    </div>
  );
}, sameData);
