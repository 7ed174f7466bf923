// The master's timing: starts, stops and single bits. Between them it holds SCL low.

import type { Arena } from '../../../sim/arena.ts';
import type { Clock, ClockEvent } from '../../../sim/clock.ts';
import type { I2cSettings } from './settings.ts';
import { Side, type Wires } from './wires.ts';

/** A bus that was left without a stop counts as free once both wires have been high for this long. */
const ABANDONED_CYCLES = 0xffff;

enum Signal {
  Bit,
  /** A bit that loses the bus if it reads 0 after sending 1. */
  ContestedBit,
  Restart,
  Stop,
}

enum Step {
  Resting,
  AwaitFreeBus,
  HoldStart,
  HoldData,
  Low,
  /** SCL is released, but someone may be stretching it. */
  AwaitHigh,
  High,
}

export interface SignalListener {
  /** `high` is what SDA carried, for a bit. */
  done(high: boolean): void;
  lost(): void;
}

export class Signaller {
  private readonly state;
  private readonly timer: ClockEvent;

  constructor(
    arena: Arena,
    private readonly clock: Clock,
    private readonly settings: I2cSettings,
    private readonly wires: Wires,
    private readonly listener: SignalListener,
  ) {
    this.state = arena.struct({ step: 'i32', signal: 'i32', level: 'bool' });
    this.timer = clock.event(() => this.expire());
  }

  get awaitingBus(): boolean {
    return this.state.step === Step.AwaitFreeBus;
  }

  start(): void {
    this.state.step = Step.AwaitFreeBus;
    this.watchBus();
  }

  restart(): void {
    this.begin(Signal.Restart, true);
  }

  stop(): void {
    this.begin(Signal.Stop, false);
  }

  send(high: boolean): void {
    this.begin(Signal.ContestedBit, high);
  }

  receive(): void {
    this.begin(Signal.Bit, true);
  }

  /** Lets go of the bus at once. */
  abandon(): void {
    this.state.zero();
    this.timer.cancel();
    this.wires.sda.pull(Side.Master, false);
    this.wires.scl.pull(Side.Master, false);
  }

  /** Call it after any change to the wires. */
  watchBus(): void {
    const { scl, sda, busy, changedAt } = this.wires;
    if (!this.awaitingBus) return;
    if (scl.high && sda.high) this.timer.at(changedAt + (busy ? ABANDONED_CYCLES : this.settings.lowCycles));
    else this.timer.cancel();
  }

  hearClock(high: boolean): void {
    const { step } = this.state;
    if (high && step === Step.AwaitHigh) this.rise();
    // Two masters keep in step because the first to pull SCL low ends the high time for both.
    else if (!high && (step === Step.High || step === Step.HoldStart)) this.timer.at(this.clock.cycles);
  }

  private get holdCycles(): number {
    return Math.min(this.settings.holdCycles, this.settings.lowCycles - 2);
  }

  private begin(signal: Signal, level: boolean): void {
    this.state.signal = signal;
    this.state.level = level;
    this.wait(Step.HoldData, this.holdCycles);
  }

  private wait(step: Step, cycles: number): void {
    this.state.step = step;
    this.timer.after(cycles);
  }

  private rise(): void {
    const { state, wires } = this;
    if (state.signal === Signal.ContestedBit && state.level && !wires.sda.high) {
      this.abandon();
      return this.listener.lost();
    }
    state.level = wires.sda.high;
    this.wait(Step.High, this.settings.highCycles);
  }

  private expire(): void {
    const { state, settings } = this;
    const { scl, sda } = this.wires;
    if (state.step === Step.HoldData) {
      sda.pull(Side.Master, !state.level);
      this.wait(Step.Low, settings.lowCycles - this.holdCycles);
    } else if (state.step === Step.Low) {
      state.step = Step.AwaitHigh;
      scl.pull(Side.Master, false);
      if (scl.high) this.rise();
    } else if (this.awaitingBus || (state.step === Step.High && state.signal === Signal.Restart)) {
      this.wait(Step.HoldStart, settings.highCycles + settings.spike.value);
      sda.pull(Side.Master, true);
    } else {
      if (state.step === Step.High && state.signal === Signal.Stop) sda.pull(Side.Master, false);
      else scl.pull(Side.Master, true);
      state.step = Step.Resting;
      this.listener.done(state.level);
    }
  }
}
