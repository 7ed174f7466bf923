import { createMachine, type Machine } from '../../board/machine.ts';
import { Debugger, type Stop } from '../../debug/debugger.ts';
import type { BoardSpec } from '../../formats/board.ts';
import { NEVER, SECOND } from '../../sim/time.ts';
import { Alarm } from './alarm.ts';
import { Pacer } from './pacer.ts';
import type { Program } from './program.ts';
import { History, type Journey } from '../../debug/history.ts';

/** Simulated time is exact for 104 days, which a sleeping chip at full speed can reach. */
const END_OF_TIME = 100 * 86400 * SECOND;
const GOAL_TURN_MS = 6;
const GOAL_PATIENCE_MS = 3000;

/** An idle machine has nothing left to do. Its time stands still until the next input. */
export type RunState = 'idle' | 'running' | 'paused';

interface Goal {
  readonly journey: Journey<unknown>;
  readonly settle: (result: unknown) => void;
}

/** One machine, from power-on until the next program or board replaces it. */
export class Session {
  readonly machine: Machine;
  readonly history: History;
  readonly debug: Debugger;
  state: RunState = 'paused';
  /** What has paused the machine, if not a person. */
  stop: Stop | null = null;
  /** Why the emulator itself could not go on. */
  fault: string | null = null;
  /** Something is waiting for simulated time to pass, so the machine never goes idle. */
  awaited = false;
  private speed = 1;
  private inTurn = false;
  private goal: Goal | null = null;
  private readonly pacer: Pacer;
  private readonly alarm = new Alarm(() => this.turn());
  private readonly closeListeners: (() => void)[] = [];
  private readonly turnListeners: (() => void)[] = [];

  constructor(
    readonly board: BoardSpec,
    readonly program: Program | null,
    /** Asks for a frame. Actions and running do that already. */
    readonly changed: () => void,
    blank = false,
  ) {
    const machine = (this.machine = createMachine({ board }));
    if (program && !blank) machine.load(program.firmware);
    const history = (this.history = new History(machine, () => performance.now()));
    this.debug = new Debugger(machine, history, program?.firmware.elf ?? null);
    machine.onInput(() => this.state === 'idle' && this.resume());
    const runUntil = (time: number): boolean => {
      const stop = this.debug.judge(history.runUntil(time));
      if (stop) {
        this.enter('paused');
        this.stop = stop;
      }
      return this.state === 'running';
    };
    this.pacer = new Pacer({ now: () => machine.now, quietUntil: () => this.quietUntil, runUntil }, () =>
      performance.now(),
    );
  }

  /** The speed achieved, as a multiple of real time. */
  get factor(): number | null {
    return this.state === 'running' ? this.pacer.factor : null;
  }

  /** The present while a core is running, and otherwise the time of the next event. */
  get quietUntil(): number {
    const { cores, now, scheduler } = this.machine;
    return cores.some(({ status }) => status === 'running') ? now : scheduler.next;
  }

  setSpeed(speed: number): void {
    this.pacer.restart((this.speed = speed));
  }

  resume(): void {
    if (this.fault !== null || this.state === 'running') return;
    this.enter('running');
    this.pacer.restart(this.speed);
    this.alarm.set(0);
  }

  /** A listener may call this in the middle of a run, which then ends after the present instruction or event. */
  pause(): void {
    if (this.inTurn && this.history.travelling) return;
    if (this.inTurn) this.machine.stop();
    this.enter('paused');
  }

  /**
   * Pauses, then creeps forward until `reached`, looking at each time that `nextLook` gives. Resolves with false after
   * a few seconds of trying, or if something else pauses or resumes first.
   */
  async advanceUntil(reached: () => boolean, nextLook = (): number => this.machine.now + 1): Promise<boolean> {
    const { machine, history, debug } = this;
    const deadline = performance.now() + GOAL_PATIENCE_MS;
    function* creep(): Journey<boolean> {
      for (let time; (time = Math.max(machine.now + 1, nextLook())) !== NEVER && performance.now() < deadline; yield) {
        debug.judge(history.runUntil(time, null, false));
        if (reached()) return true;
      }
      return false;
    }
    return (await this.undertake(creep())) ?? false;
  }

  /** Pauses, then makes the journey in turns. Resolves with undefined if something else pauses or resumes first. */
  undertake<Result>(journey: Journey<Result>): Promise<Result | undefined> {
    this.enter('paused');
    if (this.fault !== null) return Promise.resolve(undefined);
    this.alarm.set(0);
    return new Promise((settle) => (this.goal = { journey, settle: settle as Goal['settle'] }));
  }

  get busy(): boolean {
    return this.goal !== null;
  }

  /** Hears after each turn of running, at least every few real milliseconds. The machine is then between instructions. */
  onTurn(listener: () => void): void {
    this.turnListeners.push(listener);
  }

  onClose(listener: () => void): void {
    this.closeListeners.push(listener);
  }

  close(): void {
    for (const listener of this.closeListeners) listener();
    this.enter('paused');
    this.alarm.close();
  }

  private enter(state: RunState): void {
    this.alarm.cancel();
    this.endGoal(undefined);
    [this.state, this.stop] = [state, null];
    this.changed();
  }

  private endGoal(result: unknown): void {
    if (!this.inTurn) this.goal?.journey.return(undefined);
    this.goal?.settle(result);
    this.goal = null;
  }

  private turn(): void {
    this.inTurn = true;
    try {
      const wait = this.goal ? this.pursue(this.goal) : this.pacer.turn();
      for (const listener of this.turnListeners) listener();
      if (this.machine.now >= END_OF_TIME) throw new RangeError('It has simulated 100 days, which is its limit.');
      if (this.state === 'running' && this.finished) this.enter('idle');
      if (this.state === 'running' || this.goal) this.alarm.set(wait);
    } catch (error) {
      this.fault = (error as Error).message;
      this.enter('paused');
    }
    this.inTurn = false;
    this.changed();
  }

  private pursue(goal: Goal): number {
    const end = performance.now() + GOAL_TURN_MS;
    while (this.goal === goal && performance.now() < end) {
      const { done, value } = goal.journey.next();
      if (done) this.endGoal(value);
    }
    return 0;
  }

  /** Someone who has touched the board wants to see it live, whatever the program is doing. */
  private get finished(): boolean {
    const over = this.program === null || this.machine.cores[0].status === 'exited';
    return over && !this.awaited && !this.history.touched && this.quietUntil === NEVER;
  }
}
