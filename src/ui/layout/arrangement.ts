// Where panels go in the dock: at first, when they are opened later, and from one visit to the next.
import type { AddPanelPositionOptions, DockviewApi, IDockviewPanel, SerializedDockview } from 'dockview-react';
import { loadPreference, savePreference } from '../app/preferences.ts';
import { type Area, type PanelEntry, panelEntry, PANELS } from './panels.ts';

const AREAS: readonly Area[] = ['editor', 'inspector', 'left', 'bottom', 'board'];
const SMALLEST = { minimumWidth: 220, minimumHeight: 90 };
/** A saved layout is dropped when a release changes the list of panels. */
const PANEL_LIST = PANELS.map(({ id }) => id).join();

function inArea(api: DockviewApi, area: Area): IDockviewPanel | undefined {
  return api.panels.find(({ id }) => panelEntry(id)?.area === area);
}

function positionFor(api: DockviewApi, area: Area): AddPanelPositionOptions {
  const [sibling, editor, inspector] = [inArea(api, area), inArea(api, 'editor'), inArea(api, 'inspector')];
  if (sibling) return { referencePanel: sibling };
  if (area === 'bottom' && editor) return { referencePanel: editor, direction: 'below' };
  if (area === 'board' && inspector) return { referencePanel: inspector, direction: 'above' };
  return { direction: area === 'left' ? 'left' : 'right' };
}

function sizeFor({ width, height }: DockviewApi, area: Area): { width?: number; height?: number } {
  const share = (whole: number, part: number, most: number): number => Math.min(Math.round(whole * part), most);
  if (area === 'left') return { width: share(width, 0.225, 420) };
  if (area === 'inspector') return { width: share(width, 0.37, 680) };
  if (area === 'board') return { height: share(height, 0.33, 340) };
  return area === 'bottom' ? { height: share(height, 0.36, 380) } : {};
}

export function addPanel(api: DockviewApi, { id, title, area }: PanelEntry): IDockviewPanel {
  const first = !inArea(api, area);
  const position = api.panels.length > 0 ? positionFor(api, area) : undefined;
  const panel = api.addPanel({ id, title, component: 'panel', position, inactive: !first, ...SMALLEST });
  if (first) panel.group.api.setSize(sizeFor(api, area));
  if (area === 'editor') {
    // Its files' tabs take the place of the dock's.
    panel.group.header.hidden = true;
    panel.group.locked = true;
  }
  return panel;
}

export function arrangeAfresh(api: DockviewApi): void {
  api.clear();
  for (const area of AREAS) {
    for (const entry of PANELS) if (entry.area === area && !entry.closed) addPanel(api, entry);
  }
  for (const area of AREAS) inArea(api, area)?.group.api.setSize(sizeFor(api, area));
}

export function restoreArrangement(api: DockviewApi): void {
  const saved = loadPreference('layout') as { panels?: string; dock: SerializedDockview } | null;
  if (saved?.panels !== PANEL_LIST) return arrangeAfresh(api);
  try {
    api.fromJSON(saved.dock);
  } catch {
    arrangeAfresh(api);
  }
}

export function saveArrangement(api: DockviewApi): void {
  savePreference('layout', { panels: PANEL_LIST, dock: api.toJSON() });
}
