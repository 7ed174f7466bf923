// The page's end of the shell worker: it joins the shell to the screen, the project, the compiler and the board.
import { proxy } from 'comlink';
import type { ShellHost } from '../../shell/types.ts';
import type { ShellWorker } from '../../workers/shell/worker.ts';
import { Supervisor } from '../app/supervisor.ts';
import { formatHex } from '../controls/numbers.ts';
import { showPanel } from '../layout/store.ts';
import { showSource } from '../links/targets.ts';
import { act, applyInput, ask, powerOn } from '../machine/connection.ts';
import { changesBetween } from '../project/files.ts';
import { changeFiles, useProject } from '../project/store.ts';
import { cancelBuilds, gcc } from '../toolchain/connection.ts';
import { recordBuild } from '../toolchain/diagnostics.ts';
import { interruptAttached, runAttached } from './attachment.ts';
import { Screen } from './screen.ts';

let screen: Screen | undefined;
/** Set while the shell's own changes enter the project, so that they are not sent back. */
let shellIsWriting = false;

const host: ShellHost = {
  write: (text) => new Promise((resolve) => shellScreen().terminal.write(text, resolve)),
  async gcc(args, files, cwd) {
    const { files: sources } = useProject.getState();
    const result = await gcc(args, files, cwd);
    recordBuild(result.diagnostics, sources);
    return result;
  },
  cancelGcc: cancelBuilds,
  flash: (name, bytes, byDrive) => powerOn({ name, bytes }, { byDrive }),
  service: (name, ...args) => act('usb.call', name, args) as never,
  cancelService: () => void act('usb.cancel'),
  run: (name, bytes, input) =>
    runAttached({ name, bytes }, input, (output) => shell.call(async (remote) => remote.serialOutput(output))),
  detach: interruptAttached,
  serialInput: (bytes) => void act('serial.type', bytes),
  reboot: ({ bootsel }) => applyInput({ kind: 'reset', bootsel }),
  async peek(address) {
    const word = await ask('control.peek', address);
    if (word === null) throw new Error(`nothing answers at ${formatHex(address)}`);
    return word;
  },
  poke: (address, value) => applyInput({ kind: 'poke', address, value }),
  openEditor: (path) => showSource(path),
  filesChanged(changes) {
    shellIsWriting = true;
    try {
      changeFiles(changes);
    } finally {
      shellIsWriting = false;
    }
  },
};

const shell = new Supervisor<ShellWorker>({
  name: 'terminal',
  prompt: true,
  spawn: () => new Worker(new URL('../../workers/shell/worker.ts', import.meta.url), { type: 'module' }),
  prepare(remote) {
    const { terminal } = shellScreen();
    if (terminal.buffer.active.cursorX > 0) terminal.write('\r\n');
    void remote.start(proxy(host));
    void remote.resize(terminal.cols);
    void remote.openProject(useProject.getState().files);
  },
});

export function shellScreen(): Screen {
  if (screen) return screen;
  screen = new Screen('Terminal input');
  screen.terminal.onData((data) => void shell.call((remote) => remote.input(data)));
  screen.terminal.onResize(({ cols }) => shell.started && void shell.call((remote) => remote.resize(cols)));
  return screen;
}

export function startShell(): void {
  shell.start();
  useProject.subscribe(({ files, opened }, before) => {
    if (!shell.started || shellIsWriting) return;
    if (opened !== before.opened) void shell.call((remote) => remote.openProject(files));
    else if (files !== before.files)
      void shell.call((remote) => remote.updateFiles(changesBetween(before.files, files)));
  });
}

/** Shows the terminal, types a line into it and runs it. Resolves with its exit status. */
export function typeCommand(line: string): Promise<number> {
  showPanel('terminal');
  return shell.call((remote) => remote.runLine(line));
}
