// SDA and SCL: open-drain outputs, and inputs that pass through the spike filter.

import type { Arena } from '../../../sim/arena.ts';
import type { Clock, ClockEvent } from '../../../sim/clock.ts';
import type { Register } from '../../../sim/register.ts';
import { type FunctionPort, PIN_COUNT, type PinSignal } from '../gpio/port.ts';

/** Who pulls a wire low. The master and the slave of one block can talk to each other. */
export enum Side {
  Master = 1,
  Slave = 2,
}

export interface WiresWiring {
  readonly arena: Arena;
  readonly index: number;
  /** clk_sys. */
  readonly clock: Clock;
  readonly port: FunctionPort;
}

export class Wire {
  readonly signal: PinSignal;
  private readonly state;
  private readonly filter: ClockEvent;

  /** `first` is the lowest pin that can carry it; every fourth pin after that can too. */
  constructor(
    { arena, clock, port }: WiresWiring,
    first: number,
    private readonly spike: Register,
    /** `rerouted` marks a change that came from choosing pins, rather than from the bus. */
    private readonly changed: (rerouted: boolean) => void,
  ) {
    const pins = Array.from({ length: PIN_COUNT }, (_, pin) => pin).filter((pin) => pin % 4 === first);
    this.signal = port.signal(pins, true);
    this.state = arena.struct({ low: 'bool', pulledBy: 'i32', selected: 'i32' });
    this.filter = clock.event(() => {
      this.state.low = !this.state.low;
      changed(false);
    });
    port.onChange(this.signal.mask, () => {
      const selected = port.selected & this.signal.mask;
      if (selected === this.state.selected) return this.sense();
      this.state.selected = selected;
      this.accept();
    });
  }

  /** The filtered level. */
  get high(): boolean {
    return !this.state.low;
  }

  pull(side: Side, low: boolean): void {
    const { state, signal } = this;
    state.pulledBy = low ? state.pulledBy | side : state.pulledBy & ~side;
    if (state.pulledBy) signal.drive(false);
    else signal.release();
    this.sense();
  }

  reset(): void {
    this.pull(Side.Master | Side.Slave, false);
    this.accept();
  }

  private get rawLow(): boolean {
    return this.state.pulledBy !== 0 || !this.signal.high;
  }

  private sense(): void {
    if (this.rawLow === this.state.low) this.filter.cancel();
    else if (!this.filter.pending) this.filter.after(this.spike.value);
  }

  private accept(): void {
    this.filter.cancel();
    this.state.low = this.rawLow;
    this.changed(true);
  }
}

export interface BusListener {
  start(): void;
  stop(): void;
  clock(high: boolean): void;
  /** After any change to either wire. */
  settled(): void;
}

export class Wires {
  readonly scl: Wire;
  readonly sda: Wire;
  listener: BusListener | null = null;
  private readonly state;

  constructor(
    private readonly wiring: WiresWiring,
    spike: Register,
  ) {
    const first = 2 * wiring.index;
    this.state = wiring.arena.struct({ busy: 'bool', changedAt: 'f64' });
    // SCL's filter is made first, so a fall of SCL is heard before a change of SDA in the same cycle.
    this.scl = new Wire(wiring, first + 1, spike, (rerouted) => this.hear(this.scl, rerouted));
    this.sda = new Wire(wiring, first, spike, (rerouted) => this.hear(this.sda, rerouted));
  }

  /** Between a start and a stop. */
  get busy(): boolean {
    return this.state.busy;
  }

  /** The cycle at which either wire last changed. */
  get changedAt(): number {
    return this.state.changedAt;
  }

  private hear(wire: Wire, rerouted: boolean): void {
    const { state, listener } = this;
    state.changedAt = this.wiring.clock.cycles;
    if (rerouted) state.busy = false;
    else if (wire === this.scl) listener?.clock(wire.high);
    else if (this.scl.high) {
      state.busy = !wire.high;
      if (state.busy) listener?.start();
      else listener?.stop();
    }
    listener?.settled();
  }
}
