// The table of bytes. Arrow keys move through it, and hex digits typed into it are written.
import { useVirtualizer } from '@tanstack/react-virtual';
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useId, useMemo, useState } from 'react';
import { contains } from '../../formats/memory-layout.ts';
import type { ProgramSymbol } from '../../formats/program-info.ts';
import type { MemoryWindow } from '../../workers/emulator/features/memory.ts';
import { useWidth } from '../controls/use-width.ts';
import { applyInput } from '../machine/connection.ts';
import { useSlowView } from '../machine/use-view.ts';
import type { Bank } from './places.ts';
import { ROW_HEIGHT, Row } from './row.tsx';

const LONG_ROWS_PX = 780;
const PAGE_ROWS = 12;

export type CellSize = 1 | 2 | 4;

export interface Cursor {
  readonly address: number;
  /** It came from afar, so its row goes to the top. */
  readonly jumped?: boolean;
}

interface GridProps {
  readonly bank: Bank;
  readonly size: CellSize;
  readonly symbols: readonly ProgramSymbol[];
  readonly cursor: Cursor;
  onMove(cursor: Cursor): void;
}

function bytesAt(window: MemoryWindow | undefined, address: number, length: number): number[] {
  return Array.from({ length }, (_, offset) => window?.bytes[address - window.start + offset] ?? -1);
}

/** Low byte first. Null if it is not known. */
export function cellAt(window: MemoryWindow | undefined, address: number, size: CellSize): number | null {
  const bytes = bytesAt(window, address, size);
  return bytes.includes(-1) ? null : bytes.reduceRight((value, byte) => value * 256 + byte);
}

function symbolsByRow(symbols: readonly ProgramSymbol[], perRow: number): Map<number, ProgramSymbol[]> {
  const rows = new Map<number, ProgramSymbol[]>();
  // The linker's labels come last, so that a row with no room shows the variable.
  for (const symbol of symbols.toSorted((a, b) => Number(a.kind === 'label') - Number(b.kind === 'label'))) {
    const row = symbol.address - (symbol.address % perRow);
    rows.set(row, [...(rows.get(row) ?? []), symbol]);
  }
  return rows;
}

export function Grid({ bank, size, symbols, cursor, onMove }: GridProps): ReactNode {
  const [scroller, width] = useWidth<HTMLDivElement>();
  const [typing, setTyping] = useState({ cursor, size, digits: '' });
  const cursorId = useId();
  const perRow = width >= LONG_ROWS_PX ? 16 : 8;
  const list = useVirtualizer({
    count: bank.size / perRow,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });
  const rows = list.getVirtualItems();
  const first = bank.start + (rows.at(0)?.index ?? 0) * perRow;
  const window = useSlowView('memory.window', first, rows.length * perRow);
  const byRow = useMemo(() => symbolsByRow(symbols, perRow), [symbols, perRow]);

  const selected = cursor.address - (cursor.address % size);
  const selectedRow = Math.floor((selected - bank.start) / perRow);
  const digits = typing.cursor === cursor && typing.size === size ? typing.digits : '';
  const reveal = useEffectEvent(() => list.scrollToIndex(selectedRow, { align: cursor.jumped ? 'start' : 'auto' }));
  useEffect(() => reveal(), [cursor, perRow]);

  const moveBy = (bytes: number): void =>
    void (contains(bank, selected + bytes) && onMove({ address: selected + bytes }));
  const type = (typed: string): void => {
    const whole = typed.length === 2 * size;
    setTyping({ cursor, size, digits: whole ? '' : typed });
    if (!whole) return;
    void applyInput({ kind: 'poke', address: selected, size, value: parseInt(typed, 16) });
    moveBy(size);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const page = PAGE_ROWS * perRow;
    const step = {
      ArrowLeft: -size,
      ArrowRight: size,
      ArrowUp: -perRow,
      ArrowDown: perRow,
      PageUp: -page,
      PageDown: page,
    }[key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (step) moveBy(step);
    else if (/^[\da-f]$/i.test(key) && !bank.fixed) type(digits + key.toLowerCase());
    else if (key === 'Enter' && digits) type(digits.padStart(2 * size, '0'));
    else if (key === 'Backspace' || key === 'Escape') type(key === 'Escape' ? '' : digits.slice(0, -1));
    else return;
    event.preventDefault();
  };

  return (
    <div
      ref={scroller}
      className="memory-grid mono"
      role="grid"
      aria-label={`${bank.name} in hexadecimal`}
      aria-readonly={bank.fixed !== undefined}
      aria-activedescendant={rows.some(({ index }) => index === selectedRow) ? cursorId : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onClick={({ target }) => {
        const { address } = (target as HTMLElement).dataset;
        if (address) onMove({ address: parseInt(address, 16) });
      }}
    >
      <div style={{ height: list.getTotalSize() }}>
        {rows.map(({ index, start }) => {
          const address = bank.start + index * perRow;
          const stacks = (window?.stackPointers ?? []).flatMap((pointer, core) =>
            pointer !== null && contains({ start: address, size: perRow }, pointer)
              ? [{ name: `core ${core} sp`, address: pointer }]
              : [],
          );
          return (
            <Row
              key={address}
              top={start}
              address={address}
              size={size}
              bytes={bytesAt(window, address, perRow)}
              labels={[...stacks, ...(byRow.get(address) ?? [])]}
              cursor={index === selectedRow ? { id: cursorId, address: selected, digits } : null}
            />
          );
        })}
      </div>
    </div>
  );
}
