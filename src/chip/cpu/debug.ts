import { NEVER } from '../../sim/time.ts';
import type { Bus } from '../bus.ts';
import { SRAM_BASE, XIP_BASE } from '../bus-types.ts';
import type { Cpu, SharedParts } from './cpu.ts';
import { GUARD_READ_WATCH, GUARD_WRITE_WATCH } from './guards.ts';
import type { Goal, Timeline } from './timeline.ts';
import type { Core, ProcessorDebug, StopReason } from './types.ts';

export type ExceptionObserver = (core: Core, exception: number, returnAddress: number) => void;

export interface DebugParts {
  readonly cpus: readonly Cpu[];
  readonly bus: Bus;
  readonly timeline: Timeline;
  readonly shared: SharedParts;
  readonly observers: Set<ExceptionObserver>;
  /** Runs the timeline. `finish` comes before the machine is settled. */
  run(time: number, goal: Goal, finish: () => void): StopReason;
  /** The rules for fetching or for direct access have changed, at these addresses if any are given. */
  changed(addresses?: readonly number[]): void;
}

export function createDebug({ cpus, bus, timeline, shared, observers, run, changed }: DebugParts): ProcessorDebug {
  const { guards, breakpoints, profile } = shared;
  return {
    get position() {
      return { time: timeline.now, steps: timeline.steps };
    },

    get stoppedCore() {
      return timeline.stoppedCore && cpus[timeline.stoppedCore.index];
    },

    setBreakpoints: (addresses) => changed(breakpoints.replace(addresses)),

    setWatchpoints(watchpoints, listener) {
      bus.setWatchpoints(watchpoints, listener);
      guards.clear(GUARD_READ_WATCH | GUARD_WRITE_WATCH);
      for (const { start, end, read, write } of watchpoints) {
        const guard = (read ? GUARD_READ_WATCH : 0) | (write ? GUARD_WRITE_WATCH : 0);
        guards.mark(guard, start - SRAM_BASE, end - SRAM_BASE);
      }
      const watchesFlash = watchpoints.some(({ start, end, read }) => read && start < SRAM_BASE && end > XIP_BASE);
      for (const { port } of cpus) port.watchesFlash = watchesFlash;
      changed();
    },

    step(core, time) {
      const { state } = cpus[core];
      breakpoints.excuse(state);
      return run(time, { core: state, steps: state.steps + 1 }, () => {
        timeline.advanceToInstruction(time);
        breakpoints.excuse(state);
      });
    },

    runTo({ time, steps }, limit = NEVER, heedBreakpoints = false) {
      if (steps < timeline.steps || time < timeline.now) {
        throw new RangeError('That position is not ahead in this run.');
      }
      breakpoints.muted = !heedBreakpoints;
      try {
        let arrived = false;
        // Instructions can start at `time` itself, so the run must be allowed just beyond it.
        const reason = run(limit < time ? limit : time + 1, { core: null, steps }, () => {
          if (time === NEVER) timeline.advanceToInstruction(limit);
          else timeline.advanceTo(Math.min(time, limit));
          arrived = time === NEVER ? timeline.now < limit || limit === NEVER : time <= limit;
          if (arrived && !heedBreakpoints) for (const { state } of cpus) breakpoints.excuse(state);
        });
        return reason === 'goal' && !arrived ? 'time' : reason;
      } finally {
        breakpoints.muted = false;
      }
    },

    onException(listener) {
      observers.add(listener);
      return () => observers.delete(listener);
    },

    setProfiling(enabled) {
      profile.enable(enabled);
      changed();
    },

    readProfile: () => profile.read(),
    clearProfile: () => profile.clear(),
  };
}
