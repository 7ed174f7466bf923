// Breakpoints, stepping and travel through time.
import { ARRIVED, type Stop } from '../../../debug/debugger.ts';
import type { Journey } from '../../../debug/history.ts';
import { stepLine, stepLineBack, stepOut } from '../../../debug/line-steps.ts';
import type { Trap } from '../../../debug/traps.ts';
import type { SourceLine } from '../../../formats/program-info.ts';
import type { Session } from '../session.ts';

const AT_THE_START: Stop = { message: 'This is the start of the run.' };

export type Move = 'into' | 'over' | 'out' | 'instruction' | 'back' | 'instruction back' | 'continue back';

export interface LineBreakpoint extends SourceLine {
  readonly condition?: string;
}

export interface Timeline {
  readonly now: number;
  /** The furthest that the run has been. */
  readonly end: number;
  /** How often an input in the past has started a new future. */
  readonly forks: number;
}

export interface Debugging {
  readonly views: {
    timeline(): Timeline;
    /** The breakpoints that the program has no code for, and the reason for each target that it lacks. */
    unplaced(): { readonly breakpoints: readonly SourceLine[]; readonly targets: Readonly<Record<string, string>> };
  };
  readonly actions: {
    setBreakpoints(breakpoints: readonly LineBreakpoint[]): void;
    setTraps(traps: readonly Trap[]): void;
    move(move: Move, core: number): Promise<void>;
    runTo(place: SourceLine, core: number): Promise<void>;
    /** Goes to just after what happened at `time`, which `source` did. */
    visit(time: number, source?: SourceLine | null): Promise<void>;
  };
}

export function createDebugging(session: Session): Debugging {
  const { debug, history, machine } = session;
  const unplaced = { breakpoints: [] as SourceLine[], targets: {} };
  const addressesOf = ({ file, line }: SourceLine): number[] => debug.info?.locate(file, line)?.addresses ?? [];

  async function undertake(journey: Journey<Stop>): Promise<void> {
    await session.undertake(
      (function* () {
        session.stop = yield* journey;
      })(),
    );
  }

  function* make(move: Move, core: number): Journey<Stop> {
    const arrived = { ...ARRIVED, core };
    if (move === 'into' || move === 'over') return yield* stepLine(debug, core, move);
    if (move === 'out') return yield* stepOut(debug, core);
    if (move === 'instruction') return (yield* debug.stepInstruction(core)) ?? arrived;
    if (move === 'instruction back') return (yield* debug.stepInstructionBack(core)) ? arrived : AT_THE_START;
    return (yield* move === 'back' ? stepLineBack(debug, core) : debug.runBack(null)) ?? AT_THE_START;
  }

  function* visit(time: number, source?: SourceLine | null): Journey<Stop> {
    yield* history.seekTime(time + 1);
    return { ...ARRIVED, source };
  }

  return {
    views: {
      timeline: () => ({ now: machine.now, end: history.end.time, forks: history.forks }),
      unplaced: () => ({ ...unplaced }),
    },
    actions: {
      setBreakpoints(breakpoints) {
        const placed = breakpoints.map((breakpoint) =>
          addressesOf(breakpoint).map((address) => ({ address, condition: breakpoint.condition })),
        );
        debug.setBreakpoints(placed.flat());
        unplaced.breakpoints = breakpoints.filter((_, n) => session.program && placed[n].length === 0);
      },
      setTraps: (traps) => void (unplaced.targets = debug.setTraps(traps)),
      move: (move, core) => undertake(make(move, core)),
      runTo(place, core) {
        const addresses = addressesOf(place);
        if (addresses.length === 0) throw new RangeError(`The program on the board has no code at line ${place.line}.`);
        return undertake(debug.runTo({ addresses, reached: () => true }, core));
      },
      visit: (time, source) => undertake(visit(time, source)),
    },
  };
}
