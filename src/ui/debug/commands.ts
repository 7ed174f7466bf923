// Keeps the emulator's breakpoints the same as the page's, follows it when it stops, and answers VS Code's keys.
import type { Move } from '../../workers/emulator/features/debugging.ts';
import { showPanel } from '../layout/store.ts';
import { showSource } from '../links/targets.ts';
import { act, configure } from '../machine/connection.ts';
import { useStatus } from '../machine/status.ts';
import { notify } from '../notices/store.ts';
import { findProjectFile } from '../project/files.ts';
import { useProject } from '../project/store.ts';
import { runProject } from '../terminal/run.ts';
import { NO_DEBUGGING, useDebug } from './store.ts';

export function move(kind: Move): Promise<void> {
  return act('debugging.move', kind, useDebug.getState().core);
}

const KEYS: Readonly<Record<string, (() => Promise<unknown>) | undefined>> = {
  F5: () => (useStatus.getState().state === 'paused' ? act('control.resume') : runProject()),
  F6: () => act('control.pause'),
  F10: () => move('over'),
  F11: () => move('into'),
  'Shift+F5': () => act('control.pause'),
  'Shift+F10': () => move('back'),
  'Shift+F11': () => move('out'),
};

function onKeyDown(event: KeyboardEvent): void {
  const command = KEYS[(event.shiftKey ? 'Shift+' : '') + event.key];
  if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  void command();
}

export function startDebugging(): void {
  window.addEventListener('keydown', onKeyDown, true);
  useProject.subscribe(({ opened }, before) => opened !== before.opened && useDebug.setState(NO_DEBUGGING));
  useDebug.subscribe(({ breakpoints, traps }, before) => {
    if (breakpoints !== before.breakpoints) configure('debugging.setBreakpoints', breakpoints);
    if (traps !== before.traps) configure('debugging.setTraps', traps);
  });
  useStatus.subscribe(({ stop, stoppedAt }) => {
    if (!stop) return;
    useDebug.setState(({ core }) => ({ core: stop.core ?? core, depth: 0 }));
    if (stop.message !== '') notify({ id: 'stop', kind: 'info', title: stop.message });
    if (stop.message.includes('breakpoint')) showPanel('debug');
    if (stoppedAt && findProjectFile(useProject.getState().files, stoppedAt.file)) showSource(stoppedAt.file);
  });
}
