import { create } from 'zustand';
import { REGISTERS } from '../../workers/emulator/registers/maps.ts';
import { loadPreference, savePreference } from '../app/preferences.ts';
import type { Radix } from '../controls/numbers.ts';

/** The three that light the LED. */
const FIRST_WATCHED = ['SIO.GPIO_OUT', 'SIO.GPIO_OE', 'IO_BANK0.GPIO25_CTRL'];
export const WATCH_LIST = 'Watch list';

interface RegistersState {
  readonly query: string;
  /** The register on show, as `BLOCK.REGISTER`, and the field that was asked for. */
  readonly shown: { readonly name: string; readonly field?: string } | null;
  /** The blocks that are unfolded, and perhaps the watch list. */
  readonly unfolded: ReadonlySet<string>;
  /** The key of the row that the arrow keys move from. */
  readonly cursor: string | null;
  readonly watched: readonly string[];
  readonly core: number;
  readonly radix: Radix;
}

function savedWatchList(): string[] {
  const saved = loadPreference('watched-registers');
  return Array.isArray(saved) ? [...new Set(saved)].filter((name) => REGISTERS.has(name)) : FIRST_WATCHED;
}

export const useRegisters = create<RegistersState>(() => ({
  query: '',
  shown: null,
  unfolded: new Set([WATCH_LIST]),
  cursor: null,
  watched: savedWatchList(),
  core: 0,
  radix: 'hex',
}));

export function setUnfolded(group: string, open: boolean): void {
  const unfolded = new Set(useRegisters.getState().unfolded);
  if (open) unfolded.add(group);
  else unfolded.delete(group);
  useRegisters.setState({ unfolded });
}

/** For a link's list, which is not saved over the user's own. */
export function watchOnly(names: readonly string[]): void {
  useRegisters.setState({ watched: [...new Set(names)].filter((name) => REGISTERS.has(name)) });
}

export function toggleWatched(name: string): void {
  const before = useRegisters.getState().watched;
  const watched = before.includes(name) ? before.filter((other) => other !== name) : [...before, name];
  useRegisters.setState({ watched });
  savePreference('watched-registers', watched);
}

/** Goes to `BLOCK`, `BLOCK.REGISTER` or `BLOCK.REGISTER.FIELD`. Anything else is searched for. */
export function goTo(path: string): void {
  const [block, register, field] = path.toUpperCase().split('.');
  const name = `${block}.${register}`;
  const isBlock = register === undefined && [...REGISTERS.values()].some((entry) => entry.block.name === block);
  if (!isBlock && !REGISTERS.has(name)) return useRegisters.setState({ query: path, shown: null, cursor: null });
  setUnfolded(block, true);
  useRegisters.setState({ query: '', shown: isBlock ? null : { name, field }, cursor: isBlock ? block : name });
}
