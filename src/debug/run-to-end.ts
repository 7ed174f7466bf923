import type { Machine } from '../board/machine.ts';
import { MILLISECOND, NEVER } from '../sim/time.ts';

export type StopReason = 'exit' | 'time' | 'until' | 'breakpoint' | 'lockup';

export interface RunLimits {
  /** The simulated time at which to stop. */
  readonly limit?: number;
  /** Stop once the serial output contains this. */
  readonly until?: string;
  /** Whether the run ends when core 0 has stopped and its output has drained. */
  readonly endAtHalt: boolean;
}

export interface RunResult {
  readonly stop: StopReason;
  /** The program's own status, if it has given one. */
  readonly exitCode: number | null;
}

const HALTS: Partial<Record<string, StopReason>> = { exited: 'exit', breakpoint: 'breakpoint', lockup: 'lockup' };
/** A stopped program's output must end some time, even if DMA keeps the UART fed. */
const LONGEST_DRAIN = 10_000 * MILLISECOND;

/** A run with its conditions for ending, which the caller advances as it likes. */
export class Run {
  private heard = '';
  private found = false;
  private haltedAt = NEVER;
  private readonly listening: (() => void)[];

  constructor(
    private readonly machine: Machine,
    private readonly limits: RunLimits,
  ) {
    const wanted = String.fromCharCode(...new TextEncoder().encode(limits.until ?? ''));
    this.listening = [machine.chip.processors.onHalt(() => machine.stop())];
    if (limits.until === undefined) return;
    const hear = (byte: number): void => {
      this.heard = (this.heard + String.fromCharCode(byte)).slice(-wanted.length);
      if (this.found || this.heard !== wanted) return;
      this.found = true;
      machine.stop();
    };
    this.listening.push(machine.onSerial(hear));
  }

  /** Runs to `time` at most. Gives the result once the run has ended. */
  advanceTo(time: number): RunResult | null {
    const { machine } = this;
    const end = Math.min(time, this.limits.limit ?? NEVER);
    for (;;) {
      const stop = this.reason();
      if (stop) for (const end of this.listening) end();
      if (stop) return { stop, exitCode: this.exited()?.exitCode ?? null };
      if (machine.now >= end) return null;
      machine.runUntil(this.haltedAt === NEVER ? end : Math.min(end, machine.now + MILLISECOND));
    }
  }

  private exited(): { exitCode: number } | undefined {
    return this.machine.cores.find(({ status }) => status === 'exited');
  }

  private reason(): StopReason | null {
    const { machine, limits } = this;
    if (this.found) return 'until';
    const halt = this.exited() ? 'exit' : HALTS[machine.cores[0].status];
    if (machine.now >= (limits.limit ?? NEVER)) return halt ?? 'time';
    if (halt === undefined || !limits.endAtHalt) {
      this.haltedAt = NEVER;
      return null;
    }
    this.haltedAt = Math.min(this.haltedAt, machine.now);
    return machine.chip.uarts[0].sending && machine.now < this.haltedAt + LONGEST_DRAIN ? null : halt;
  }
}

/** `limit` must be finite. */
export function runToEnd(machine: Machine, limits: RunLimits & { readonly limit: number }): RunResult {
  return new Run(machine, limits).advanceTo(NEVER)!;
}
