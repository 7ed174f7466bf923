// What a click or a key does in the tree.
import type { Row } from './rows.ts';
import { setUnfolded, useRegisters } from './store.ts';

const PAGE_ROWS = 12;

export function activate(row: Row): void {
  useRegisters.setState({ cursor: row.key });
  if (row.kind === 'group') setUnfolded(row.key, !row.open);
  else useRegisters.setState({ shown: { name: row.target.name, field: row.field?.name } });
}

/** False if the key means nothing here. */
export function pressKey(key: string, rows: readonly Row[]): boolean {
  const index = rows.findIndex((row) => row.key === useRegisters.getState().cursor);
  const row = rows.at(Math.max(index, 0));
  if (!row) return false;
  const moves: Record<string, number | undefined> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    PageDown: index + PAGE_ROWS,
    PageUp: index - PAGE_ROWS,
    Home: 0,
    End: rows.length,
  };
  const next = moves[key];
  if (next !== undefined) useRegisters.setState({ cursor: rows[Math.max(0, Math.min(rows.length - 1, next))].key });
  else if (key === 'Enter' || key === ' ') activate(row);
  else if (key !== 'ArrowLeft' && key !== 'ArrowRight') return false;
  else if (row.kind === 'group') setUnfolded(row.key, key === 'ArrowRight');
  else if (key === 'ArrowLeft' && row.parent) useRegisters.setState({ cursor: row.parent });
  return true;
}
