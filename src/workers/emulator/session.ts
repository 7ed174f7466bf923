import type { Input } from '../../board/input.ts';
import { createMachine, type Machine } from '../../board/machine.ts';
import type { BoardSpec } from '../../formats/board.ts';
import { NEVER, SECOND } from '../../sim/time.ts';
import { Alarm } from './alarm.ts';
import { Pacer } from './pacer.ts';
import type { Program } from './program.ts';

/** Simulated time is exact for 104 days, which a sleeping chip at full speed can reach. */
const END_OF_TIME = 100 * 86400 * SECOND;
const GOAL_TURN_MS = 6;
const GOAL_PATIENCE_MS = 3000;

/** An idle machine has nothing left to do. Its time stands still until the next input. */
export type RunState = 'idle' | 'running' | 'paused';

export interface TimedInput {
  readonly time: number;
  readonly input: Input;
}

interface Goal {
  readonly reached: () => boolean;
  readonly nextLook: () => number;
  readonly deadline: number;
  readonly settle: (reached: boolean) => void;
}

/** One machine, from power-on until the next program or board replaces it. */
export class Session {
  readonly machine: Machine;
  /** With the board and the program, these reproduce the run. */
  readonly inputs: TimedInput[] = [];
  state: RunState = 'paused';
  /** Why the emulator itself could not go on. */
  fault: string | null = null;
  private speed = 1;
  private goal: Goal | null = null;
  private readonly pacer: Pacer;
  private readonly alarm = new Alarm(() => this.turn());
  private readonly turnListeners: (() => void)[] = [];

  constructor(
    readonly board: BoardSpec,
    readonly program: Program | null,
    /** Asks for a frame. Actions and running do that already. */
    readonly changed: () => void,
  ) {
    const machine = (this.machine = createMachine({ board }));
    if (program) machine.load(program.firmware);
    machine.onInput((input) => {
      this.inputs.push({ time: machine.now, input });
      if (this.state === 'idle') this.resume();
    });
    const runUntil = (time: number): boolean => {
      machine.runUntil(time);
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
    if (this.state === 'running' || this.goal) this.machine.stop();
    this.enter('paused');
  }

  /**
   * Pauses, then creeps forward until `reached`, looking at each time that `nextLook` gives. Resolves with false after
   * a few seconds of trying, or if something else pauses or resumes first.
   */
  advanceUntil(reached: () => boolean, nextLook = (): number => this.machine.now + 1): Promise<boolean> {
    this.enter('paused');
    if (this.fault !== null) return Promise.resolve(false);
    this.alarm.set(0);
    return new Promise((settle) => {
      this.goal = { reached, nextLook, settle, deadline: performance.now() + GOAL_PATIENCE_MS };
    });
  }

  /** Hears after each turn of running, at least every few real milliseconds. The machine is then between instructions. */
  onTurn(listener: () => void): void {
    this.turnListeners.push(listener);
  }

  close(): void {
    this.enter('paused');
    this.alarm.close();
  }

  private enter(state: RunState): void {
    this.alarm.cancel();
    this.endGoal(false);
    this.state = state;
    this.changed();
  }

  private endGoal(reached: boolean): void {
    this.goal?.settle(reached);
    this.goal = null;
  }

  private turn(): void {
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
    this.changed();
  }

  private pursue(goal: Goal): number {
    const { machine } = this;
    const end = performance.now() + GOAL_TURN_MS;
    while (this.goal === goal && performance.now() < end) {
      const time = Math.max(machine.now + 1, goal.nextLook());
      if (time === NEVER || end > goal.deadline) this.endGoal(false);
      else machine.runUntil(time);
      if (this.goal === goal && goal.reached()) this.endGoal(true);
    }
    return 0;
  }

  /** Someone who has touched the board wants to see it live, whatever the program is doing. */
  private get finished(): boolean {
    const over = this.program === null || this.machine.cores[0].status === 'exited';
    return over && this.inputs.length === 0 && this.quietUntil === NEVER;
  }
}
