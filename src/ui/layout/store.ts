import { create } from 'zustand';
import { panelEntry } from './panels.ts';

/** One of the two layouts: docked panels, or a single column of tabs. */
export interface Arranger {
  show(id: string): void;
  close(id: string): void;
  reset(): void;
}

interface LayoutState {
  /** The panels that have a tab, and those of them that are in front. */
  readonly open: readonly string[];
  readonly visible: readonly string[];
}

export const useLayout = create<LayoutState>(() => ({ open: [], visible: [] }));

let arranger: Arranger | null = null;
const waiting: ((arranger: Arranger) => void)[] = [];

function arrange(change: (arranger: Arranger) => void): void {
  if (arranger) change(arranger);
  else waiting.push(change);
}

export function setArranger(next: Arranger | null): void {
  arranger = next;
  if (next) for (const change of waiting.splice(0)) change(next);
}

/** Opens a panel if need be, and brings it to the front. An unknown id is ignored, since a link may hold one. */
export function showPanel(id: string): void {
  if (panelEntry(id)) arrange((layout) => layout.show(id));
}

export function closePanel(id: string): void {
  arrange((layout) => layout.close(id));
}

export function resetLayout(): void {
  arrange((layout) => layout.reset());
}
