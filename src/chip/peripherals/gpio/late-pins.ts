// A block that makes edges very fast may hold them back, on pins where an edge has no effect until somebody looks.
import type { Arena } from '../../../sim/arena.ts';
import { lowestBit } from '../../../sim/bits.ts';
import type { Driver, Net } from '../../../sim/net.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';

/** The ADC samples these nets without listening to them. */
const ANALOG_PINS = 0xf << 26;
/** SIO, the two PIO blocks and the PWM. */
const MOST_BLOCKS = 4;

/** A block that holds back edges without end still wakes this often, so that the chip is not taken for finished. */
export const HEARTBEAT_CYCLES = 2 ** 20;

export interface LateBlock {
  /** Passes on the edges that it has held back so far. */
  catchUp(): void;
  /** Catches up, and holds nothing more back without asking afresh. */
  recall(): void;
}

export interface LatePinsWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly nets: readonly Net[];
  /** Each pad's hold on its net. */
  readonly drivers: readonly Driver[];
  /** The pins whose inputs something in the chip reacts to. */
  readonly heeded: () => number;
}

export class LatePins {
  private readonly held: Int32Array;
  private readonly blocks: LateBlock[] = [];

  constructor(private readonly wiring: LatePinsWiring) {
    this.held = wiring.arena.i32(MOST_BLOCKS);
    wiring.nets.forEach((net, pin) => net.guard(wiring.drivers[pin], () => this.recall(1 << pin)));
  }

  /** The pins that may be behind the times. */
  get heldBack(): number {
    return this.held[0] | this.held[1] | this.held[2] | this.held[3];
  }

  /** Returns the way for the block to say which pins it holds back. Call it only while the machine is being built. */
  join(block: LateBlock): (pins: number) => void {
    const slot = this.blocks.push(block) - 1;
    return (pins) => void (this.held[slot] = pins);
  }

  /** Those of `pins` that nothing reacts to. */
  unheeded(pins: number): number {
    if (pins === 0) return 0;
    const { nets, drivers, heeded } = this.wiring;
    let allowed = pins & ~ANALOG_PINS & ~heeded();
    for (let rest = allowed; rest !== 0; rest &= rest - 1) {
      const pin = lowestBit(rest);
      if (!nets[pin].isPrivateTo(drivers[pin])) allowed &= ~(1 << pin);
    }
    return allowed;
  }

  /** Those of `pins` whose every edge has an observer to be told, however late. */
  observed(pins: number): number {
    let observed = 0;
    for (let rest = pins; rest !== 0; rest &= rest - 1) {
      if (this.wiring.nets[lowestBit(rest)].observed) observed |= rest & -rest;
    }
    return observed;
  }

  /** Tells the observers of each of `pins`, whose pads must be driving, of an edge at a time that has passed. */
  swing(time: number, pins: number): void {
    const { scheduler, nets, drivers } = this.wiring;
    const { now } = scheduler;
    scheduler.pretend(time);
    for (let rest = pins; rest !== 0; rest &= rest - 1) {
      const pin = lowestBit(rest);
      nets[pin].swing(drivers[pin]);
    }
    scheduler.pretend(now);
  }

  /** The same, for an even number of edges on one pin. */
  swingMany(pin: number, count: number, timeOf: (edge: number) => number): void {
    if (count === 0 || this.wiring.nets[pin].tellTrain(count, timeOf)) return;
    for (let edge = 0; edge < count; edge++) this.swing(timeOf(edge), 1 << pin);
  }

  /** Call it before looking at the pins. */
  catchUp(): void {
    for (let n = 0; n < MOST_BLOCKS; n++) if (this.held[n] !== 0) this.blocks[n].catchUp();
  }

  /** Call it before changing what an edge on one of `pins` would do. */
  recall(pins: number): void {
    for (let n = 0; n < MOST_BLOCKS; n++) if ((this.held[n] & pins) !== 0) this.blocks[n].recall();
  }
}
