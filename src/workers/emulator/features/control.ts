// Running, pausing and stepping, and the state shown in the toolbar.
import { blameLine } from '../../../debug/source/blame.ts';
import { isLibrary } from '../../../debug/source/debug-info.ts';
import type { Input, Moment } from '../../../formats/input.ts';
import type { CoreStatus } from '../../../chip/cpu/types.ts';
import type { SourceLine } from '../../../formats/program-info.ts';
import type { RunState, Session } from '../session.ts';

export interface Status {
  readonly state: RunState;
  readonly program: string | null;
  readonly cores: readonly CoreStatus[];
  readonly exitCode: number | null;
  /** While paused: the line that is about to run, or that has just done what was being waited for. */
  readonly stoppedAt: SourceLine | null;
  /** What has paused the machine, and on which core. */
  readonly stop: { readonly message: string; readonly core?: number } | null;
  /** Whether a step or a journey through time is under way. */
  readonly busy: boolean;
  readonly fault: string | null;
}

export interface Control {
  readonly views: {
    status(): Status;
    /** Simulated nanoseconds, and the multiple of real time being achieved. */
    clock(): { readonly time: number; readonly factor: number | null };
    /** The word at an address without side effects, or null where nothing answers. */
    peek(address: number, core?: number): number | null;
    moment(): Moment;
  };
  readonly actions: {
    resume(): void;
    pause(): void;
    /** Brings a machine that has not run yet to a shared moment. */
    replay(moment: Moment): Promise<void>;
    setSpeed(speed: number): void;
    /** All at the same simulated moment. Gives the value of the last, if that is a read. */
    apply(...inputs: Input[]): number | undefined;
  };
}

export function createControl(session: Session): Control {
  const { machine, program } = session;
  const [first] = machine.cores;

  function stoppedAt(): SourceLine | null {
    const { source, access, core = 0 } = session.stop ?? {};
    if (source || access) return source ?? blameLine(program?.firmware.elf ?? null, access!);
    const lines = session.debug.stack(core).flatMap((frame) => frame.source ?? []);
    return lines.find(({ file }) => !isLibrary(file)) ?? lines[0] ?? null;
  }

  return {
    views: {
      status: () => ({
        state: session.state,
        program: program?.name ?? null,
        cores: machine.cores.map(({ status }) => status),
        exitCode: first.status === 'exited' ? first.exitCode : null,
        stoppedAt: session.state === 'paused' && !session.busy ? stoppedAt() : null,
        stop: session.stop && { message: session.stop.message, core: session.stop.core },
        busy: session.busy,
        fault: session.fault,
      }),
      clock: () => ({ time: machine.now, factor: session.factor }),
      peek(address, core = 0) {
        const word = machine.peek((address & ~3) >>> 0, 4, core);
        return word < 0 ? null : word;
      },
      moment: () => session.history.moment,
    },
    actions: {
      resume: () => session.resume(),
      pause: () => session.pause(),
      replay(moment) {
        session.history.expect(moment);
        return session.undertake(session.history.seek(moment));
      },
      setSpeed: (speed) => session.setSpeed(speed),
      apply: (...inputs) => inputs.map((input) => machine.apply(input)).at(-1),
    },
  };
}
