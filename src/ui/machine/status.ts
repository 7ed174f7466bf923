import { create } from 'zustand';
import type { Status } from '../../workers/emulator/features/control.ts';
import { dismiss, notify } from '../notices/store.ts';
import { useProject } from '../project/store.ts';
import { configure, powerOn, restartEmulator, useFirmware, watch } from './connection.ts';

const FAULT_NOTICE = 'emulator-fault';

export const useStatus = create<Status>(() => ({
  state: 'idle',
  program: null,
  cores: ['off', 'off'],
  exitCode: null,
  stoppedAt: null,
  stop: null,
  busy: false,
  fault: null,
}));

/** The speed asked for, as a multiple of real time or Infinity. */
export const useSpeed = create(() => 1);

export function setSpeed(speed: number): void {
  useSpeed.setState(speed, true);
  configure('control.setSpeed', speed);
}

/** Starts the emulator, and keeps it on the project's board. */
export function startMachine(): void {
  watch('control.status', [], (status) => {
    useStatus.setState(status, true);
    if (status.fault === null) return dismiss(FAULT_NOTICE);
    const action = { label: 'Restart', run: restartEmulator };
    notify({ id: FAULT_NOTICE, kind: 'error', title: 'The emulator cannot go on', detail: status.fault, action });
  });
  useProject.subscribe((project, before) => {
    if (project.opened !== before.opened) void powerOn(null);
    else if (project.board !== before.board) {
      // Parts are wired when a machine is built, so the program starts again on the new board.
      void powerOn(useFirmware.getState(), { start: useStatus.getState().state !== 'paused' });
    }
  });
}
