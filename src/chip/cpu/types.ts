import type { Arena } from '../../sim/arena.ts';
import type { Clock } from '../../sim/clock.ts';
import type { Device } from '../../sim/device.ts';
import type { Line } from '../../sim/line.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import type { Warn } from '../../sim/warning.ts';
import type { Bus } from '../bus.ts';

export type Engine = 'jit' | 'interpreter';

export type CoreStatus = 'off' | 'running' | 'sleeping' | 'breakpoint' | 'lockup' | 'exited';

/** One Cortex-M0+, as the rest of the machine sees it. */
export interface Core {
  readonly index: number;
  /** r0 to r15. Between instructions, and during a register access, r15 is the address of the instruction. */
  readonly registers: Int32Array;
  readonly status: CoreStatus;
  /** The status given to semihosting's exit, once `status` is 'exited'. */
  readonly exitCode: number;
  readonly instructions: number;
  /** NVIC, SysTick, MPU and system control. */
  readonly ppb: Device;
  /** Holds the core in reset, or lets it start from the vector table at address 0. It starts held. */
  hold(held: boolean): void;
  /** Starts running here, as a debug probe would make it. */
  startAt(address: number, stackPointer: number): void;
}

/**
 * Carries out the boot ROM routine that `udf #routine` stands for, on the core's registers. Gives its cost in cycles,
 * or -1 if there is no such routine, which is then an undefined instruction. Only the ROM's own addresses reach it.
 */
export type RomRoutines = (routine: number, core: Core) => number;

export interface ProcessorWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly bus: Bus;
  /** clk_sys. */
  readonly clock: Clock;
  /** The 1 µs tick, which is SysTick's external reference. */
  readonly tick: Clock;
  /** For each core, its 26 interrupt inputs. */
  readonly irqs: readonly (readonly Line[])[];
  /** For each core. */
  readonly nmi: readonly Line[];
  /** Driven by the processors: high while both sleep with SLEEPDEEP set, or are off. */
  readonly deepSleep: Line;
  readonly romRoutines: RomRoutines | null;
  readonly engine: Engine;
  readonly warn: Warn;
}

export interface Processors {
  readonly cores: readonly Core[];
  /**
   * Runs the cores and the scheduler until `time` at least, or until `stop` is called. Where a run stops never changes
   * what happens afterwards.
   */
  runUntil(time: number): void;
  /** Ends the run in progress as soon as the present instruction or event is done. */
  stop(): void;
  /** Hears when a core stops for good: at a breakpoint instruction, a lock-up or an exit. */
  onHalt(listener: (core: Core) => void): void;
}
