// The tree of blocks and registers, flattened into the rows that are on show.
import type { FieldDef, MappedBlock } from '../../registers/types.ts';
import { type MappedRegister, REGISTER_MAPS, registerNamed } from '../../workers/emulator/registers/maps.ts';
import { searchRegisters } from './search.ts';
import { WATCH_LIST } from './store.ts';

export interface GroupRow {
  readonly kind: 'group';
  readonly key: string;
  readonly block: MappedBlock | null;
  readonly open: boolean;
}

export interface RegisterRow {
  readonly kind: 'member' | 'watched' | 'found';
  readonly key: string;
  /** The key of its group. */
  readonly parent: string | null;
  readonly target: MappedRegister;
  readonly field?: FieldDef;
}

export type Row = GroupRow | RegisterRow;

export const ROW_HEIGHTS: Readonly<Record<Row['kind'], number>> = { group: 26, member: 24, watched: 44, found: 42 };

const BLOCKS = REGISTER_MAPS.flatMap(({ blocks }) =>
  blocks.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })),
);

export function rowsFor(query: string, unfolded: ReadonlySet<string>, watched: readonly string[]): Row[] {
  if (query.trim() !== '') {
    return searchRegisters(query).map((match) => ({ kind: 'found', key: match.target.name, parent: null, ...match }));
  }
  const group = (key: string, block: MappedBlock | null, names: readonly string[]): Row[] => {
    const open = unfolded.has(key);
    const members = (open ? names : []).map((name): Row => ({
      kind: block ? 'member' : 'watched',
      key: block ? name : `watched-${name}`,
      parent: key,
      target: registerNamed(name),
    }));
    return [{ kind: 'group', key, block, open }, ...members];
  };
  const namesIn = ({ name, registers }: MappedBlock): string[] =>
    registers.map((register) => `${name}.${register.name}`);
  return [...group(WATCH_LIST, null, watched), ...BLOCKS.flatMap((block) => group(block.name, block, namesIn(block)))];
}
