import { useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useCallback, useEffect, useEffectEvent, useId, useRef } from 'react';
import { Button } from '../controls/button.tsx';
import { Empty } from '../controls/empty.tsx';
import { useView } from '../machine/use-view.ts';
import { activate, pressKey } from './navigation.ts';
import { ROW_HEIGHTS, type Row } from './rows.ts';
import { useRegisters } from './store.ts';
import { GroupLine, RegisterLine } from './tree-lines.tsx';
import './tree.css';

/** The blocks and their registers, or the results of a search. Only the rows in sight are drawn and followed. */
export function Tree({ rows }: { readonly rows: readonly Row[] }): ReactNode {
  const { query, cursor, core, shown } = useRegisters();
  const scroller = useRef<HTMLDivElement>(null);
  const id = useId();
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => ROW_HEIGHTS[rows[index].kind],
    getItemKey: useCallback((index: number) => `${rows[index].kind} ${rows[index].key}`, [rows]),
    overscan: 4,
  });
  const items = list.getVirtualItems();
  const namesOf = (...kinds: Row['kind'][]): string[] =>
    items.flatMap(({ index }) => {
      const row = rows[index];
      return row.kind !== 'group' && kinds.includes(row.kind) ? [row.target.name] : [];
    });
  const listed = useView('registers.readings', namesOf('member', 'found'), core, 0);
  const watched = useView('registers.readings', namesOf('watched'), core, 1);
  const held = useView('registers.held');

  const current = rows.findIndex(({ key }) => key === cursor);
  const reveal = useEffectEvent(() => list.scrollToIndex(Math.max(current, 0)));
  useEffect(() => reveal(), [cursor, query]);

  if (rows.length === 0) {
    const clear = <Button onClick={() => useRegisters.setState({ query: '' })}>Show every block</Button>;
    return (
      <Empty title="No register matches" actions={clear}>
        Try a name like GPIO_OUT, a field like FUNCSEL, an address like 0x400140cc, or a word like baud.
      </Empty>
    );
  }
  return (
    <div
      ref={scroller}
      className="register-tree"
      role="tree"
      aria-label="All registers"
      aria-activedescendant={items.some(({ index }) => index === current) ? `${id}-${current}` : undefined}
      tabIndex={0}
      onKeyDown={(event) => event.target === event.currentTarget && pressKey(event.key, rows) && event.preventDefault()}
    >
      <div style={{ height: list.getTotalSize() }}>
        {items.map(({ key, index, start, size }) => {
          const row = rows[index];
          const group = row.kind === 'group';
          return (
            <div
              key={key}
              id={`${id}-${index}`}
              className={`register-row ${row.kind} ${index === current ? 'cursor' : ''}`}
              style={{ top: start, height: size }}
              role="treeitem"
              aria-level={group || row.parent === null ? 1 : 2}
              aria-expanded={group ? row.open : undefined}
              aria-selected={!group && row.target.name === shown?.name}
              onClick={() => activate(row)}
            >
              {group ? (
                <GroupLine row={row} held={held?.[row.key] !== undefined} />
              ) : (
                <RegisterLine row={row} reading={(row.kind === 'watched' ? watched : listed)?.[row.target.name]} />
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}
