import { create } from 'zustand';
import type { Trap } from '../../debug/traps.ts';
import type { SourceLine } from '../../formats/program-info.ts';
import type { LineBreakpoint } from '../../workers/emulator/features/debugging.ts';
import { sameData } from '../../workers/emulator/same-data.ts';

interface DebugState {
  readonly breakpoints: readonly LineBreakpoint[];
  readonly traps: readonly Trap[];
  readonly watches: readonly string[];
  /** The variables whose parts are on show. */
  readonly opened: readonly string[];
  readonly core: number;
  /** The frame on show, with 0 for the innermost. */
  readonly depth: number;
}

export const NO_DEBUGGING: DebugState = { breakpoints: [], traps: [], watches: [], opened: [], core: 0, depth: 0 };
export const useDebug = create<DebugState>(() => NO_DEBUGGING);

export const samePlace = (a: SourceLine, b: SourceLine): boolean => a.file === b.file && a.line === b.line;

/** Adds the item to one of the lists, or takes it out if it is there. */
export function toggle<List extends 'traps' | 'watches' | 'opened'>(list: List, item: DebugState[List][number]): void {
  const items: readonly unknown[] = useDebug.getState()[list];
  const others = items.filter((other) => !sameData(other, item));
  useDebug.setState({ [list]: others.length < items.length ? others : [...items, item] });
}

export function toggleBreakpoint(place: SourceLine): void {
  const { breakpoints } = useDebug.getState();
  const others = breakpoints.filter((other) => !samePlace(other, place));
  useDebug.setState({ breakpoints: others.length < breakpoints.length ? others : [...others, place] });
}

export function setCondition({ file, line }: SourceLine, condition: string): void {
  const others = useDebug.getState().breakpoints.filter((other) => !samePlace(other, { file, line }));
  useDebug.setState({ breakpoints: [...others, { file, line, condition: condition.trim() || undefined }] });
}
