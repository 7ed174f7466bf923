import { Listeners } from '../../sim/listeners.ts';
import { attachJits } from '../jit/attach.ts';
import { HOT_AFTER } from '../jit/jit.ts';
import { Breakpoints } from './breakpoints.ts';
import { Cpu, type SharedParts } from './cpu.ts';
import { createDebug, type ExceptionObserver } from './debug.ts';
import { Guards } from './guards.ts';
import { IrqWarnings } from './irq-warnings.ts';
import { CycleProfile } from './profile.ts';
import { MODE, Mode, STACK_LIMIT } from './state.ts';
import { type Goal, Timeline } from './timeline.ts';
import type { Core, Processors, ProcessorWiring, StopReason } from './types.ts';

/** Both cores, held in reset, with their private registers mapped on the bus. */
export function createProcessors(wiring: ProcessorWiring): Processors {
  const { arena, scheduler, bus, clock, deepSleep, engine, hotAfter = HOT_AFTER } = wiring;
  const breakpoints = new Breakpoints();
  const timeline = new Timeline(arena, scheduler, clock, breakpoints);
  const haltListeners = new Listeners<[Core]>();
  const observers = new Set<ExceptionObserver>();
  const shared: SharedParts = {
    guards: new Guards(arena),
    turns: timeline,
    breakpoints,
    profile: new CycleProfile(arena, bus.xip.flash.bytes.length),
    sendEvent() {
      for (const cpu of cpus) cpu.power.receiveEvent();
    },
    entered(cpu, exception, returnAddress) {
      if (observers.size === 0) return;
      for (const observer of observers) observer(cpu, exception, returnAddress);
    },
    returned: (cpu, exception) => irqWarnings.returned(cpu, exception),
  };
  const cpus = [0, 1].map((index) => new Cpu(index, wiring, shared));
  const irqWarnings = new IrqWarnings(arena, scheduler, cpus, wiring.irqs, wiring.warn);
  timeline.attach(cpus);
  const reviewCode = engine === 'jit' ? attachJits(cpus, { arena, bus, scheduler, clock, shared, hotAfter }) : null;

  function changed(addresses: readonly number[] = []): void {
    timeline.interrupt();
    reviewCode?.(addresses);
    for (const cpu of cpus) cpu.fetcher.close();
  }

  function run(time: number, goal: Goal | null, finish?: () => void): StopReason {
    const reason = timeline.run(time, goal);
    if (reason === 'goal') finish?.();
    else if (reason === 'breakpoint') timeline.advanceToInstruction(time);
    for (const { state } of cpus) state.normalise();
    scheduler.settle();
    return reason;
  }

  for (const cpu of cpus) {
    cpu.mpu.onChange = () => changed();
    cpu.power.onChange = () => {
      timeline.interrupt();
      deepSleep.set(cpus[0].power.allowsDeepSleep && cpus[1].power.allowsDeepSleep);
      if (cpu.state.words[MODE] >= Mode.Breakpoint) haltListeners.emit(cpu);
    };
  }
  deepSleep.set(true);
  bus.xip.direct.onChange(() => changed());
  arena.onRestore(() => {
    breakpoints.forgetExcuses();
    changed();
  });

  return {
    cores: cpus,
    debug: createDebug({ cpus, bus, timeline, shared, observers, run, changed }),
    runUntil: (time) => run(time, null),
    stop: () => timeline.stop(),
    onHalt: (listener) => haltListeners.add(listener),
    setStackLimit(core, address) {
      cpus[core].state.words[STACK_LIMIT] = address;
    },
  };
}
