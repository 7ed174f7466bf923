// The playground without its page: a shell, the compiler and a board, driven by a lesson's actions.
import { createMachine, type Machine } from '../board/machine.ts';
import { finish, History } from '../debug/history.ts';
import { readFirmware } from '../formats/firmware.ts';
import type { Moment } from '../formats/input.ts';
import { readProgramInfo } from '../formats/program-info.ts';
import type { Files, Project } from '../formats/project/project.ts';
import type { Action } from '../lessons/actions.ts';
import { parseCondition } from '../lessons/conditions.ts';
import type { Check } from '../lessons/lesson.ts';
import { Witness } from '../lessons/witness.ts';
import { runLineFor } from '../shell/run-line.ts';
import { createShell } from '../shell/shell.ts';
import type { Shell, ShellHost } from '../shell/types.ts';
import { MILLISECOND } from '../sim/time.ts';
import { nodeToolchain } from './node-toolchain.ts';
import { Services, startService } from '../shell/usb/services.ts';
import { complete } from '../shell/usb/task.ts';

/** Time passes in steps of this, and the checks are looked at after each. */
const LOOK_EVERY = 20 * MILLISECOND;
/** A program has this long to start before the next action, and this long in all to pass the checks. */
const STARTING_TIME = 200 * MILLISECOND;
const PATIENCE = 4000 * MILLISECOND;
/** Nobody is there to press Ctrl-C. */
const LONGEST_SERVICE = 100_000 * MILLISECOND;
const INTERRUPTED = 130;
const COMMAND_LIMIT_MS = 120_000;

export interface Flashed {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export class Workbench {
  files: Files;
  flashed: Flashed | null = null;
  /** All that the terminal has shown. */
  screen = '';
  private witness!: Witness;
  private services!: Services;
  private buildFailed = false;
  private checks: readonly Check[] = [];
  private missing: (string | null)[] = [];
  private readonly shell: Shell;

  /** With a `startingTime` of 0, programs are flashed but get no time to run. */
  constructor(
    private readonly project: Project,
    private readonly startingTime = STARTING_TIME,
  ) {
    this.files = project.files;
    this.flash(null);
    this.shell = createShell(this.host());
    void this.shell.openProject(this.files);
  }

  get machine(): Machine {
    return this.witness.machine;
  }

  flash(file: Flashed | null, byDrive = false): void {
    const machine = createMachine({ board: this.project.board });
    const firmware = file && readFirmware(file.bytes, file.name);
    if (byDrive) machine.apply({ kind: 'reset', bootsel: true });
    else if (firmware) machine.load(firmware);
    this.services = new Services(machine);
    this.flashed = file;
    this.witness = new Witness(
      machine,
      file && { name: file.name, info: firmware!.elf && readProgramInfo(file.bytes) },
    );
    this.look();
  }

  replay(moment: Moment): void {
    const history = new History(this.machine, () => performance.now());
    history.expect(moment);
    finish(history.seek(moment));
  }

  async setFiles(files: Files): Promise<void> {
    const changes = [...files].filter(([path, bytes]) => bytes !== this.files.get(path));
    this.files = files;
    await this.shell.updateFiles(changes.map(([path, bytes]) => ({ path, bytes })));
  }

  /** Does the actions, then waits a while. Gives what was missing for each check: all null if they held at one time. */
  async attempt(actions: readonly Action[], checks: readonly Check[] = []): Promise<(string | null)[]> {
    [this.checks, this.missing] = [checks, checks.map(() => '')];
    if (actions.length === 0) this.look();
    for (const action of actions) await this.perform(action);
    for (const end = this.machine.now + PATIENCE; !this.passed && this.machine.now < end;) this.wait(LOOK_EVERY);
    return this.missing;
  }

  private get passed(): boolean {
    return this.missing.every((missing) => missing === null);
  }

  private async perform(action: Action): Promise<void> {
    if (action.kind === 'wait') return this.wait(action.milliseconds * MILLISECOND);
    if (action.kind === 'input') this.machine.apply(action.input);
    else {
      const timer = setTimeout(() => void this.shell.input('\x03'), COMMAND_LIMIT_MS);
      await this.shell.runLine(action.kind === 'run' ? runLineFor(this.files, null) : action.line);
      clearTimeout(timer);
    }
    this.wait(Math.min(LOOK_EVERY, this.startingTime));
  }

  private wait(nanoseconds: number): void {
    for (let left = nanoseconds; left > 0; left -= LOOK_EVERY) {
      this.machine.runFor(Math.min(left, LOOK_EVERY));
      this.look();
    }
  }

  private look(): void {
    const desk = { files: [...this.files.keys()], buildFailed: this.buildFailed };
    if (!this.passed) this.missing = this.checks.map(({ condition }) => parseCondition(condition)(this.witness, desk));
  }

  private host(): ShellHost {
    const start = async (name: string, bytes: Uint8Array, input = new Uint8Array()): Promise<number> => {
      this.flash({ name, bytes });
      if (input.length > 0) this.machine.apply({ kind: 'serial', bytes: [...input] });
      this.wait(this.startingTime);
      const [core] = this.machine.cores;
      return core.status === 'exited' ? core.exitCode : INTERRUPTED;
    };
    return {
      write: (text) => void (this.screen = (this.screen + text).slice(-65_536)),
      gcc: async (args, files, cwd) => {
        const result = await nodeToolchain().gcc(args, files, cwd);
        this.buildFailed = result.status !== 0;
        return result;
      },
      flash: async (name, bytes, byDrive) =>
        void (byDrive ? this.flash({ name, bytes }, true) : await start(name, bytes)),
      service: async (name, ...args) => {
        const end = this.machine.now + LONGEST_SERVICE;
        return complete(startService(this.services, name, args), (time) => {
          if (this.machine.now > end) throw new Error('interrupted');
          this.wait(time);
        }) as never;
      },
      run: (name, bytes, input) => start(name, bytes, input.slice()),
      detach() {},
      serialInput() {},
      openEditor() {},
      reboot: async ({ bootsel }) => void this.machine.apply({ kind: 'reset', bootsel }),
      peek: async (address) => this.machine.peek(address),
      poke: async (address, value) => void this.machine.apply({ kind: 'poke', address, value }),
      filesChanged: (changes) => {
        const files = new Map(this.files);
        for (const { path, bytes } of changes) {
          if (bytes) files.set(path, bytes);
          else files.delete(path);
        }
        this.files = files;
      },
    };
  }
}
