// Cycles by function and by line.
import type { SourceLine } from '../formats/program-info.ts';
import { hexDigits } from '../formats/memory-layout.ts';
import type { DebugInfo } from './source/debug-info.ts';

const MOST_ROWS = 100;

export interface ProfileRow {
  readonly name: string;
  /** Where most of its cycles went. */
  readonly source: SourceLine | null;
  readonly cycles: number;
  readonly share: number;
}

export function summariseProfile(
  counts: ReadonlyMap<number, number>,
  debug: DebugInfo | null,
  by: 'function' | 'line',
): ProfileRow[] {
  const rows = new Map<string, { name: string; source: SourceLine | null; cycles: number }>();
  let total = 0;
  for (const [address, cycles] of [...counts].sort((a, b) => b[1] - a[1])) {
    const name =
      debug?.info.symbolAt(address)?.name ?? `0x${hexDigits(by === 'line' ? address : address - (address % 256))}`;
    const source = debug?.info.lineAt(address) ?? null;
    const key = by === 'line' && source ? `${source.file}:${source.line}` : name;
    if (!rows.has(key)) rows.set(key, { name, source, cycles: 0 });
    rows.get(key)!.cycles += cycles;
    total += cycles;
  }
  const sorted = [...rows.values()].sort((a, b) => b.cycles - a.cycles);
  return sorted.slice(0, MOST_ROWS).map((row) => ({ ...row, share: row.cycles / total }));
}
