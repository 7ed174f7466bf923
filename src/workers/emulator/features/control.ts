// Running, pausing and stepping, and the state shown in the toolbar.
import type { Input, Moment } from '../../../formats/input.ts';
import type { CoreStatus } from '../../../chip/cpu/types.ts';
import type { SourceLine } from '../../../formats/program-info.ts';
import type { RunState, Session } from '../session.ts';

export interface Status {
  readonly state: RunState;
  readonly program: string | null;
  readonly cores: readonly CoreStatus[];
  readonly exitCode: number | null;
  /** The line that core 0 is about to run, while paused. */
  readonly stoppedAt: SourceLine | null;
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
    /** Runs one instruction of a core, waiting for it to wake if need be. False if it never did. */
    step(core?: number): Promise<boolean>;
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
  return {
    views: {
      status: () => ({
        state: session.state,
        program: program?.name ?? null,
        cores: machine.cores.map(({ status }) => status),
        exitCode: first.status === 'exited' ? first.exitCode : null,
        stoppedAt: (session.state === 'paused' && program?.info?.lineAt(first.registers[15] >>> 0)) || null,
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
      step(index = 0) {
        const core = machine.cores[index];
        const { instructions, status } = core;
        // A core that will never run again leaves the next event as the only thing to step to.
        const stopped = status !== 'running' && status !== 'sleeping';
        return session.advanceUntil(
          () => stopped || core.instructions !== instructions,
          () => session.quietUntil,
        );
      },
      replay(moment) {
        session.history.expect(moment);
        return session.undertake(session.history.seek(moment));
      },
      setSpeed: (speed) => session.setSpeed(speed),
      apply: (...inputs) => inputs.map((input) => machine.apply(input)).at(-1),
    },
  };
}
