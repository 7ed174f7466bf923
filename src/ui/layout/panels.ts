import type { ComponentType } from 'react';
import { ProblemsBadge } from '../problems/badge.tsx';
import { EMBEDDED } from '../app/embedded.ts';

/** Where a panel starts out on a wide screen. */
export type Area = 'left' | 'editor' | 'bottom' | 'board' | 'inspector';

export interface PanelEntry {
  readonly id: string;
  /** The name of its tab and of its region. */
  readonly title: string;
  readonly area: Area;
  /** Closed until a link or the View menu opens it. */
  readonly closed?: boolean;
  /** Shown on the tab, beside the title. */
  readonly badge?: ComponentType;
  /** A panel's code is fetched when it is first shown. */
  load(): Promise<ComponentType>;
}

/** Every panel, in the order of the tabs. */
// prettier-ignore
export const PANELS: readonly PanelEntry[] = [
  { id: 'tutorial', title: 'Tutorial', area: 'left', closed: EMBEDDED, load: async () => (await import('../tutorial/panel.tsx')).TutorialPanel },
  { id: 'editor', title: 'Editor', area: 'editor', load: async () => (await import('../editor/panel.tsx')).EditorPanel },
  { id: 'terminal', title: 'Terminal', area: 'bottom', load: async () => (await import('../terminal/panel.tsx')).TerminalPanel },
  { id: 'serial', title: 'Serial', area: 'bottom', load: async () => (await import('../serial/panel.tsx')).SerialPanel },
  { id: 'signals', title: 'Signals', area: 'bottom', load: async () => (await import('../signals/panel.tsx')).SignalsPanel },
  { id: 'registers', title: 'Registers', area: 'inspector', load: async () => (await import('../registers/panel.tsx')).RegistersPanel },
  { id: 'board', title: 'Board', area: 'board', load: async () => (await import('../board/panel.tsx')).BoardPanel },
  { id: 'gpio', title: 'GPIO', area: 'inspector', load: async () => (await import('../gpio/panel.tsx')).GpioPanel },
  { id: 'dma', title: 'DMA', area: 'inspector', load: async () => (await import('../dma/panel.tsx')).DmaPanel },
  { id: 'cpu', title: 'CPU', area: 'inspector', load: async () => (await import('../cpu/panel.tsx')).CpuPanel },
  { id: 'pio', title: 'PIO', area: 'inspector', load: async () => (await import('../pio/panel.tsx')).PioPanel },
    { id: 'usb', title: 'USB', area: 'inspector', load: async () => (await import('../usb/panel.tsx')).UsbPanel },
  {
    id: 'memory', title: 'Memory', area: 'inspector', load: async () => (await import('../memory/panel.tsx')).MemoryPanel },
  { id: 'clocks', title: 'Clocks', area: 'inspector', load: async () => (await import('../clocks/panel.tsx')).ClocksPanel },
  { id: 'interrupts', title: 'Interrupts', area: 'inspector', load: async () => (await import('../interrupts/panel.tsx')).InterruptsPanel },
  { id: 'debug', title: 'Debug', area: 'bottom', load: async () => (await import('../debug/panel.tsx')).DebugPanel },
  { id: 'problems', title: 'Problems', area: 'bottom', badge: ProblemsBadge, load: async () => (await import('../problems/panel.tsx')).ProblemsPanel },
];

export function panelEntry(id: string): PanelEntry | undefined {
  return PANELS.find((entry) => entry.id === id);
}
