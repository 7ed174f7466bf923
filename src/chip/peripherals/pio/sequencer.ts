import type { Arena } from '../../../sim/arena.ts';
import type { Clock, ClockEvent } from '../../../sim/clock.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import { NEVER } from '../../../sim/time.ts';
import { HEARTBEAT_CYCLES } from '../gpio/late-pins.ts';
import { ALL_PINS, type FunctionPort } from '../gpio/port.ts';
import { LATCH, NO_WORD } from './context.ts';
import type { Flags } from './flags.ts';
import {
  CONTESTED,
  SENSED,
  SENSES_FLAGS,
  SENSES_PINS,
  STICKY_BITS,
  STICKY_DIRECTION_PINS,
  STICKY_LEVEL_PINS,
  UNSEEN,
} from './interpreter.ts';
import type { Outputs } from './outputs.ts';
import { DIRECTION_BITS, DIRECTION_PINS, LEVEL_BITS, LEVEL_PINS } from './pin-queue.ts';
import type { StateMachine } from './state-machine.ts';
import type { Synchroniser } from './synchroniser.ts';

export interface SequencerWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly clock: Clock;
  readonly port: FunctionPort;
  readonly machines: readonly StateMachine[];
  readonly flags: Flags;
  readonly inputs: Synchroniser;
  readonly outputs: Outputs;
  /** Brings the interrupts and DMA requests in line with the flags and FIFOs. */
  readonly announce: () => void;
}

/**
 * Keeps a block's four machines in step with each other and with the rest of the chip. It wakes only for the cycles in
 * which one of them does something that can be seen, and calls a machine back when what it assumed stops being true.
 *
 * Its events end the turns of two busy cores, so catching up, which slices and observers cause, never changes a plan.
 */
export class Sequencer {
  private readonly state;
  private readonly event: ClockEvent;
  private readonly holdBack: (pins: number) => void;
  /** For each machine, the pins that it alone writes and that none reads. */
  private readonly ownPins: Int32Array;

  constructor(private readonly wiring: SequencerWiring) {
    const { arena, scheduler, clock, port } = wiring;
    this.state = arena.struct({ watched: 'i32', reassertAt: 'f64' });
    this.ownPins = arena.i32(wiring.machines.length);
    this.event = clock.event((cycle) => this.runCycle(cycle));
    this.holdBack = port.late.join({ catchUp: () => this.catchUp(), recall: () => this.interruptAll() });
    port.onWatchedChange(() => this.hearInputs());
    scheduler.onSettle(() => this.catchUp());
    clock.beforeChange(() => this.catchUp());
  }

  reset(): void {
    this.state.reassertAt = NEVER;
    this.survey();
    this.schedule();
  }

  /** The machines go first in each cycle, whoever else has an event at the same instant. */
  finishCycle(): void {
    const { scheduler, clock } = this.wiring;
    if (!scheduler.due) return;
    const { cycle } = this.event;
    if (cycle > clock.cycles) return;
    this.event.cancel();
    this.runCycle(cycle);
  }

  /** For a look at a machine's own state, or at pins that were kept back. */
  catchUp(): void {
    this.finishCycle();
    const now = this.wiring.clock.cycles;
    for (const machine of this.wiring.machines) machine.catchUp(now);
  }

  /** Call it before changing one of the things in `senses`. */
  interrupt(machine: StateMachine, senses: number): void {
    if ((machine.notes[SENSED] & senses) === 0) return;
    machine.interrupt(this.wiring.clock.cycles);
    this.schedule();
  }

  interruptAll(): void {
    this.finishCycle();
    const now = this.wiring.clock.cycles;
    for (const machine of this.wiring.machines) machine.interrupt(now);
    this.schedule();
  }

  /** Makes any change at all to the machines, their programs or their settings. */
  change(apply: (now: number) => void): void {
    this.interruptAll();
    const now = this.wiring.clock.cycles;
    apply(now);
    this.survey();
    for (const machine of this.wiring.machines) machine.wake(now);
    this.schedule();
  }

  force(machine: StateMachine, word: number): void {
    this.change((now) => {
      this.survey(machine, word);
      machine.force(word, now);
      this.publish(now + 1, false);
      this.wiring.announce();
    });
  }

  changeFlags(raising: number, lowering: number): void {
    const { flags, machines } = this.wiring;
    const irq = (flags.irq & ~lowering) | raising;
    if (irq === flags.irq) return;
    for (const machine of machines) this.interrupt(machine, SENSES_FLAGS);
    flags.irq = irq;
  }

  private runCycle(cycle: number): void {
    const { machines, outputs } = this.wiring;
    let live = 0;
    for (let n = 0; n < machines.length; n++) {
      if (machines[n].state.resume > cycle) continue;
      machines[n].runLive(cycle);
      live |= 1 << n;
    }
    this.publish(cycle, true);
    if (live !== 0) {
      this.wiring.announce();
      for (let n = 0; n < machines.length; n++) {
        if (live & (1 << n)) machines[n].plan(cycle, outputs.unheeded(this.ownPins[n]));
      }
    }
    this.schedule();
  }

  /** Lets out what the machines did in `cycle`. Where two write one pin, the higher-numbered machine wins. */
  private publish(cycle: number, byProgram: boolean): void {
    const { machines, outputs, flags } = this.wiring;
    let [levelPins, levels, directionPins, directions] = [0, 0, 0, 0];
    let [sticks, written] = [false, false];
    for (let n = 0; n < machines.length; n++) {
      const machine = machines[n];
      const { notes, queue } = machine;
      if ((notes[STICKY_LEVEL_PINS] | notes[STICKY_DIRECTION_PINS]) !== 0) {
        sticks = true;
        levelPins |= notes[STICKY_LEVEL_PINS];
        directionPins |= notes[STICKY_DIRECTION_PINS];
        levels = merge(levels, notes[STICKY_LEVEL_PINS], notes[STICKY_BITS]);
        directions = merge(directions, notes[STICKY_DIRECTION_PINS], notes[STICKY_BITS]);
      }
      if (queue.due > cycle) continue;
      const { entries, first } = queue;
      queue.drop();
      written = true;
      if (entries[first + DIRECTION_PINS] & notes[UNSEEN]) machine.catchUp(cycle - 1);
      levelPins |= entries[first + LEVEL_PINS];
      directionPins |= entries[first + DIRECTION_PINS];
      levels = merge(levels, entries[first + LEVEL_PINS], entries[first + LEVEL_BITS]);
      directions = merge(directions, entries[first + DIRECTION_PINS], entries[first + DIRECTION_BITS]);
      if (byProgram) {
        outputs.checkRouting(entries[first + LEVEL_PINS] | entries[first + DIRECTION_PINS], machine.program.settings);
      }
    }
    // A sticky write that lost this cycle wins its pins back in the next.
    this.state.reassertAt = sticks && written ? cycle + 1 : NEVER;
    const { raising, lowering } = flags;
    if ((raising | lowering) !== 0) {
      flags.raising = flags.lowering = 0;
      this.changeFlags(raising, lowering);
    }
    if ((levelPins | directionPins) === 0) return;
    outputs.drive(merge(outputs.levels, levelPins, levels), merge(outputs.directions, directionPins, directions));
  }

  private schedule(): void {
    const { machines } = this.wiring;
    let cycle = this.state.reassertAt;
    let heldBack = 0;
    for (let n = 0; n < machines.length; n++) {
      cycle = Math.min(cycle, machines[n].state.resume, machines[n].queue.due);
      heldBack |= machines[n].heldBack;
    }
    this.holdBack(heldBack);
    if (cycle === NEVER && machines.some((machine) => machine.heldBack !== 0 && machine.state.loopLength > 0)) {
      cycle = (Math.floor(this.wiring.clock.cycles / HEARTBEAT_CYCLES) + 1) * HEARTBEAT_CYCLES;
    }
    if (cycle !== this.event.cycle) this.event.at(cycle);
  }

  private hearInputs(): void {
    const { port, inputs, machines, clock } = this.wiring;
    this.finishCycle();
    const pins = port.inputs & this.state.watched;
    if (pins === inputs.newest) return;
    for (const machine of machines) this.interrupt(machine, SENSES_PINS);
    inputs.change(clock.cycles, pins);
  }

  /** Works out which pins each machine may come to read and write, counting a `word` that `target` is about to be given. */
  private survey(target: StateMachine | null = null, word = NO_WORD): void {
    const { state } = this;
    const { machines, port, inputs } = this.wiring;
    let [reads, writes, contested] = [0, 0, 0];
    machines.forEach((machine) => {
      const { program, present } = machine;
      const forced = machine === target ? word : machine.state.forced;
      const busy = machine.state.enabled || forced !== NO_WORD;
      const reach = busy ? program.reach(machine.pc, [present.words[LATCH], forced]) : null;
      const own = (reach?.writes ?? 0) | machine.notes[STICKY_LEVEL_PINS] | machine.notes[STICKY_DIRECTION_PINS];
      contested |= program.settings.sticky ? own : own & writes;
      writes |= own;
      reads |= (reach?.reads ?? 0) & ALL_PINS;
      machine.state.writes = own;
    });
    machines.forEach((machine, n) => {
      machine.notes[CONTESTED] = contested;
      this.ownPins[n] = machine.state.writes & ~contested & ~reads;
    });
    port.watch(reads);
    inputs.assume(reads ^ state.watched, port.inputs & reads);
    state.watched = reads;
  }
}

function merge(word: number, pins: number, bits: number): number {
  return (word & ~pins) | (bits & pins);
}
