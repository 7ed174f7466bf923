import type { Arena } from '../../sim/arena.ts';
import type { Clock } from '../../sim/clock.ts';
import type { Device } from '../../sim/device.ts';
import type { Line } from '../../sim/line.ts';
import type { Scheduler } from '../../sim/scheduler.ts';
import type { Warn } from '../../sim/warning.ts';
import type { Bus, Watchpoint, WatchpointHit } from '../bus.ts';

export type Engine = 'jit' | 'interpreter';

export type CoreStatus = 'off' | 'running' | 'sleeping' | 'breakpoint' | 'lockup' | 'exited';

export type SpecialRegister = 'xpsr' | 'msp' | 'psp' | 'primask' | 'control';

/** Why a run ended: its time was up, `stop` was called, a core met a breakpoint, or the step or position was reached. */
export type StopReason = 'time' | 'stopped' | 'breakpoint' | 'goal';

/** A point in a machine's history. Several can share one time. */
export interface Position {
  readonly time: number;
  /** Instructions and exception entries so far, of both cores together. One fewer is one step back. */
  readonly steps: number;
}

export interface ExceptionState {
  /** Interrupt n is exception 16 + n. */
  readonly number: number;
  readonly name: string;
  readonly enabled: boolean;
  readonly pending: boolean;
  readonly active: boolean;
  /** Whether its input is high. */
  readonly raised: boolean;
  /** 0, the most urgent, to 3. HardFault has -1 and NMI -2. */
  readonly priority: number;
  readonly handler: number;
}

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
  /** Carries on after a breakpoint instruction. */
  resume(): void;
  /** Sets one of r0 to r15, between runs. */
  writeRegister(number: number, value: number): void;
  readSpecial(name: SpecialRegister): number;
  /** Between runs. The exception number in xPSR stays as it is. */
  writeSpecial(name: SpecialRegister, value: number): void;
  /** Every exception that the core has, in order. */
  exceptionStates(): ExceptionState[];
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
  /** How often the JIT must see a branch target before compiling it. It decides the speed, and never the result. */
  readonly hotAfter?: number;
  readonly warn: Warn;
}

export interface Processors {
  readonly cores: readonly Core[];
  readonly debug: ProcessorDebug;
  /**
   * Runs the cores and the scheduler until exactly `time`, unless `stop` is called or a breakpoint is met. Where a run
   * stops never changes what happens afterwards.
   */
  runUntil(time: number): StopReason;
  /** Ends the run in progress as soon as the present instruction or event is done. */
  stop(): void;
  /** Hears when a core stops for good: at a breakpoint instruction, a lock-up or an exit. */
  onHalt(listener: (core: Core) => void): () => void;
  /** Warns whenever this core's stack grows from `address` or above to below it. 0 turns that off. */
  setStackLimit(core: number, address: number): void;
}

/** What a debugger needs. All of it works under both engines, and none of it changes what the machine does. */
export interface ProcessorDebug {
  readonly position: Position;
  /** The core that met the breakpoint, or whose instruction called `stop`, in the last run. */
  readonly stoppedCore: Core | null;
  /** Replaces the breakpoints. A run stops before the instruction, and the next run leaves it without stopping again. */
  setBreakpoints(addresses: Iterable<number>): void;
  /** Replaces the watchpoints. The listener hears of accesses by any master once they are made, and may call `stop`. */
  setWatchpoints(watchpoints: readonly Watchpoint[], listener: (hit: WatchpointHit) => void): void;
  /** Runs the machine until this core has run an instruction or entered an exception, or until `time` if it sleeps. */
  step(core: number, time: number): StopReason;
  /**
   * Runs through any breakpoints to a position that was, or would be, reached from here. With a time of NEVER it stops
   * where the step after `steps` is about to be made. It gives up for now at the time `limit`.
   */
  runTo(position: Position, limit?: number, heedBreakpoints?: boolean): StopReason;
  /** Hears when a core is at the first instruction of a handler. It may call `stop`. Returns the way to stop hearing. */
  onException(listener: (core: Core, exception: number, returnAddress: number) => void): () => void;
  /** Switches the counting of cycles by address on or off. */
  setProfiling(enabled: boolean): void;
  /** Cycles by the address of the instruction. Exception entry counts against the handler's first; sleep is left out. */
  readProfile(): Map<number, number>;
  clearProfile(): void;
}
