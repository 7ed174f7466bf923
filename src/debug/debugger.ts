// Runs a machine to a breakpoint or by steps, forwards and backwards. The page and the GDB server both drive it.
import type { Machine } from '../board/machine.ts';
import type { Position, StopReason } from '../chip/cpu/types.ts';
import type { SourceLine } from '../formats/program-info.ts';
import { PC, SP } from '../isa/thumb.ts';
import { UnknownRegisterError } from '../registers/lookup.ts';
import { NEVER } from '../sim/time.ts';
import type { History, Journey } from './history.ts';
import { type DebugInfo, debugInfoOf } from './source/debug-info.ts';
import { evaluate, isTrue } from './source/evaluate.ts';
import { Scope } from './source/scope.ts';
import { callStack, type Frame } from './source/stack.ts';
import { ValueError } from './source/values.ts';
import { type Place, registerPlace, setTraps, type Sprung, type Trap } from './traps.ts';

/** A search backwards looks at this many steps, and then at ever longer stretches before them. */
const FIRST_STRETCH = 512;
const GROWTH = 8;

export interface Breakpoint {
  readonly address: number;
  readonly condition?: string;
}

/** Why a run stopped short. */
export interface Stop extends Sprung {
  /** The line to show, if not the one that is about to run. */
  readonly source?: SourceLine | null;
}

/** A place at which a step ends, if `reached` agrees. */
export interface Goal {
  readonly addresses: readonly number[];
  reached(core: number): boolean;
}

export const ARRIVED: Stop = { message: '' };

export class Debugger {
  private breakpoints: readonly Breakpoint[] = [];
  private goal: Goal | null = null;
  private sprung: Stop | null = null;
  private searching = false;
  private removeTraps = (): void => {};

  constructor(
    readonly machine: Machine,
    readonly history: History,
    private readonly elf: Uint8Array | null,
  ) {}

  get info(): DebugInfo | null {
    return this.elf && debugInfoOf(this.elf);
  }

  stack(core: number): Frame[] {
    return callStack(this.machine, this.info, core);
  }

  scope(core: number, depth = 0): Scope {
    const frames = this.stack(core);
    return new Scope(this.machine, this.info, frames[depth] ?? frames[0]);
  }

  pcOf(core: number): number {
    return this.machine.cores[core].registers[PC] >>> 0;
  }

  spOf(core: number): number {
    return this.machine.cores[core].registers[SP] >>> 0;
  }

  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    this.breakpoints = breakpoints;
    this.aim(this.goal);
  }

  /** Gives the reason for each target that could not be found. */
  setTraps(traps: readonly Trap[]): Record<string, string> {
    const refusals: Record<string, string> = {};
    const placeOf = (target: string): Place | null => {
      try {
        return this.placeOf(target);
      } catch (error) {
        if (!(error instanceof ValueError || error instanceof UnknownRegisterError)) throw error;
        refusals[target] = error.message;
        return null;
      }
    };
    this.removeTraps();
    this.removeTraps = setTraps(this.machine, traps, placeOf, (sprung) => {
      if (this.history.travelling && !this.searching) return;
      this.sprung ??= sprung;
      this.machine.stop();
    });
    return refusals;
  }

  /** Says whether a run that has just ended for this reason should stay stopped. */
  judge(reason: StopReason): Stop | null {
    const { sprung } = this;
    this.sprung = null;
    if (sprung || reason !== 'breakpoint') return sprung;
    const core = this.machine.chip.processors.debug.stoppedCore!.index;
    if (this.goal?.addresses.includes(this.pcOf(core)) && this.goal.reached(core)) return { ...ARRIVED, core };
    return this.breakpointUnder(core);
  }

  breakpointUnder(core: number): Stop | null {
    for (const { address, condition } of this.breakpoints) {
      if (address !== this.pcOf(core)) continue;
      try {
        if (!condition || isTrue(evaluate(condition, this.scope(core))))
          return { message: 'Stopped at a breakpoint.', core };
      } catch (error) {
        if (!(error instanceof ValueError)) throw error;
        return { message: `The breakpoint's condition cannot be worked out: ${error.message}.`, core };
      }
    }
    return null;
  }

  /** Runs to the goal, a breakpoint or a trap, or until the core has stopped for good. */
  *runTo(goal: Goal | null, core: number): Journey<Stop> {
    this.aim(goal);
    try {
      for (const end = (): number => this.machine.now + 1e6; this.isAlive(core); yield) {
        const stop = this.judge(yield* this.history.advance(end()));
        if (stop) return stop;
      }
      return { message: `Core ${core} has stopped.`, core };
    } finally {
      this.aim(null);
    }
  }

  /** One instruction, or the entry to an exception. Null if that was all that happened. */
  *stepInstruction(core: number): Journey<Stop | null> {
    const before = this.progressOf(core);
    for (let count = 1; this.progressOf(core) === before; count++) {
      if (!this.isAlive(core)) return { message: `Core ${core} has stopped.`, core };
      const reason = yield* this.history.advance(NEVER, { time: NEVER, steps: this.history.position.steps + 1 }, false);
      if (reason === 'time') return { message: `Core ${core} is asleep, with nothing to wake it.`, core };
      const stop = this.judge(reason);
      if (stop) return stop;
      if (count % 256 === 0) yield;
    }
    return null;
  }

  /** False at the start of history. */
  *stepInstructionBack(core: number): Journey<boolean> {
    const { history } = this;
    const before = this.progressOf(core);
    for (; this.progressOf(core) === before; yield) {
      if (history.position.steps === history.start.steps) return false;
      yield* history.seek({ time: NEVER, steps: history.position.steps - 1 });
    }
    return true;
  }

  /** Goes back to the last time that the goal, a breakpoint or a trap was met. An access is then about to be made. */
  *runBack(goal: Goal | null): Journey<Stop | null> {
    const { history } = this;
    const here = history.position;
    for (let [end, stretch] = [here, FIRST_STRETCH]; ; stretch *= GROWTH) {
      const atStart = end.steps - stretch <= history.start.steps;
      yield* history.seek(atStart ? history.start : { time: NEVER, steps: end.steps - stretch });
      const from = history.position;
      const found = yield* this.lastStopBefore(end, here, goal);
      if (found || atStart) {
        yield* history.seek(found?.position ?? history.start);
        return found?.stop ?? null;
      }
      // One step of overlap, since a run leaves the breakpoint that it starts on.
      end = { time: NEVER, steps: from.steps + 1 };
    }
  }

  private *lastStopBefore(
    end: Position,
    here: Position,
    goal: Goal | null,
  ): Journey<{ stop: Stop; position: Position } | null> {
    const { history } = this;
    let last = null;
    this.aim(goal);
    this.searching = history.travelling = true;
    try {
      for (let [reason, count] = ['stopped', 1]; reason === 'stopped' || reason === 'breakpoint'; count++) {
        const stop = this.judge((reason = yield* history.advance(NEVER, end, true)) as StopReason);
        const { time, steps } = history.position;
        const position = stop?.access ? { time: NEVER, steps: steps - 1 } : { time, steps };
        if (stop && (position.steps < here.steps || (reason === 'stopped' && time < here.time)))
          last = { stop, position };
        if (count % 64 === 0) yield;
      }
      return last;
    } finally {
      this.searching = history.travelling = false;
      this.aim(null);
    }
  }

  private aim(goal: Goal | null): void {
    this.goal = goal;
    this.machine.chip.processors.debug.setBreakpoints([
      ...this.breakpoints.map(({ address }) => address),
      ...(goal?.addresses ?? []),
    ]);
  }

  private isAlive(core: number): boolean {
    return ['running', 'sleeping'].includes(this.machine.cores[core].status);
  }

  private progressOf(index: number): string {
    const core = this.machine.cores[index];
    return `${core.instructions} ${core.readSpecial('xpsr') & 0x3f} ${core.status === 'off'}`;
  }

  private placeOf(target: string): Place {
    const [, start, end] = /^(0x[\da-f]+)(?:\.\.(0x[\da-f]+))?$/i.exec(target) ?? [];
    if (start) return { start: Number(start), end: end ? Number(end) : Number(start) + 4 };
    if (/^[A-Z][A-Z0-9_]*\./.test(target)) return registerPlace(this.machine, target);
    const { address, type } = evaluate(target, this.scope(0));
    if (address === undefined) throw new ValueError('it is not in memory');
    return { start: address, end: address + type.size };
  }
}
