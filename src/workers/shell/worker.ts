// The shell has a worker to itself, so that a busy command never holds up the page or the board.
import { expose } from 'comlink';
import { createShell } from '../../shell/shell.ts';
import type { Shell, ShellHost } from '../../shell/types.ts';
import { ping, type Supervisable } from '../supervisable.ts';

export interface ShellWorker extends Shell, Supervisable {
  /** Comes before every other call. */
  start(host: ShellHost): void;
}

let shell: Shell;

const worker: ShellWorker = {
  ping,
  start: (host) => void (shell = createShell(host)),
  input: (data) => shell.input(data),
  resize: (columns) => shell.resize(columns),
  runLine: (line) => shell.runLine(line),
  updateFiles: (changes) => shell.updateFiles(changes),
  openProject: (files) => shell.openProject(files),
  serialOutput: (bytes) => shell.serialOutput(bytes),
};

expose(worker);
