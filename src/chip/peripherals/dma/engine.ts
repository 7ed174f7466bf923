import type { Arena } from '../../../sim/arena.ts';
import { lowestBit } from '../../../sim/bits.ts';
import type { Clock, ClockEvent } from '../../../sim/clock.ts';
import { NEVER } from '../../../sim/time.ts';
import { BUS_FAULT, Master } from '../../bus-types.ts';
import type { Bus } from '../../bus.ts';
import type { Dreq } from '../../dreq.ts';
import {
  AHB_ERROR,
  BSWAP,
  BUSY,
  type Channel,
  EN,
  HIGH_PRIORITY,
  IRQ_QUIET,
  PERMANENT_REQUEST,
  READ_ERROR,
  SNIFF_EN,
  WRITE_ERROR,
} from './channel.ts';
import type { MistakeFinder, Side } from './mistakes.ts';
import { type Sniffer, swapBytes } from './sniffer.ts';

/** Cycles through the pipeline, from a trigger or a request to the end of the write that answers it. */
const START_CYCLES = 4;
const REQUEST_CYCLES = 3;
/** The slow peripherals sit behind a bridge. Everything else answers in one cycle. */
const APB_REGION = 4;
const APB_READ_CYCLES = 3;
const APB_WRITE_CYCLES = 4;
const MOST_CREDITS = 63;

export type DmaEventKind = 'trigger' | 'chain' | 'ignored' | 'null-trigger' | 'done' | 'abort' | 'error';

export interface DmaObserver {
  /** `from` is the channel that chained, for a 'chain'. */
  event?(kind: DmaEventKind, channel: number, from: number): void;
  /** After each transfer, and after whatever it finished or started. */
  transfer?(channel: number): void;
}

export interface EngineWiring {
  readonly arena: Arena;
  readonly bus: Bus;
  readonly clock: Clock;
  readonly channels: readonly Channel[];
  readonly dreqs: readonly Dreq[];
  readonly sniffer: Sniffer;
  readonly mistakes: MistakeFinder;
  readonly raiseInterrupt: (channels: number) => void;
  /** Hears which TREQ_SEL values the active channels may now have. */
  readonly activityChanged: () => void;
}

/** Starts and stops channels, and shares the bus among them one transfer at a time. */
export class TransferEngine {
  observers: readonly DmaObserver[] = [];
  private readonly state;
  private readonly event: ClockEvent;

  constructor(private readonly wiring: EngineWiring) {
    this.state = wiring.arena.struct({
      /** A bit for each active channel. */
      active: 'i32',
      busFreeAt: 'f64',
      /** The high-priority channels that have had their turn in this round. */
      served: 'i32',
      /** The low-priority channels up to and including the last one served. */
      passed: 'i32',
    });
    this.event = wiring.clock.event((cycle) => this.serve(cycle));
  }

  reset(): void {
    this.state.zero();
    this.event.cancel();
  }

  /** Starts a channel that is enabled and idle. `from` is the channel that chains to it, if one does. */
  trigger(channel: Channel, from = -1): void {
    const { state } = channel;
    if ((state.control & (EN | BUSY | AHB_ERROR)) !== EN) {
      if (channel.has(EN) || from >= 0) this.report('ignored', channel, from);
      return;
    }
    state.control |= BUSY;
    state.length = state.remaining = state.reload;
    state.firstRead = state.readAddress;
    state.firstWrite = state.writeAddress;
    state.moved = 0;
    state.startedAt = this.wiring.clock.cycles;
    state.notBefore = state.startedAt + (state.remaining === 0 ? 1 : START_CYCLES);
    this.report(from < 0 ? 'trigger' : 'chain', channel, from);
    this.wiring.mistakes.started(channel, from >= 0);
    this.controlChanged(channel);
  }

  abort(channel: Channel): void {
    if (!channel.has(BUSY)) return;
    channel.state.remaining = 0;
    this.halt(channel, 'abort');
  }

  controlChanged(channel: Channel): void {
    const { state } = this;
    state.active = channel.active ? state.active | channel.bit : state.active & ~channel.bit;
    this.wiring.activityChanged();
    this.schedule(this.wiring.clock.cycles + 1);
  }

  /** A FIFO's level has changed, or with `pulse`, a timer or a PWM slice asks for one transfer. */
  requestChanged(request: number, pulse: boolean): void {
    for (let rest = this.state.active; rest !== 0; rest &= rest - 1) {
      const channel = this.wiring.channels[lowestBit(rest)];
      if (channel.request !== request) continue;
      const { state } = channel;
      if (pulse && state.credits < MOST_CREDITS) state.credits++;
      if (this.allowance(channel) === 0) continue;
      const cycle = Math.max(this.wiring.clock.cycles + REQUEST_CYCLES, state.notBefore, this.state.busFreeAt);
      if (cycle < this.event.cycle) this.event.at(cycle);
    }
  }

  /** How many transfers the channel's request allows at present. */
  allowance(channel: Channel): number {
    const { dreqs } = this.wiring;
    const { request } = channel;
    return channel.state.credits + (request < dreqs.length ? dreqs[request].level : 0);
  }

  isRequested(channel: Channel): boolean {
    return channel.request === PERMANENT_REQUEST || this.allowance(channel) > 0 || channel.state.remaining === 0;
  }

  report(kind: DmaEventKind, channel: Channel, from = -1): void {
    for (const observer of this.observers) observer.event?.(kind, channel.index, from);
  }

  private schedule(earliest: number): void {
    let cycle = NEVER;
    for (let rest = this.state.active; rest !== 0; rest &= rest - 1) {
      const channel = this.wiring.channels[lowestBit(rest)];
      if (this.isRequested(channel)) cycle = Math.min(cycle, channel.state.notBefore);
    }
    cycle = Math.max(cycle, earliest, this.state.busFreeAt);
    if (cycle !== this.event.cycle) this.event.at(cycle);
  }

  private serve(cycle: number): void {
    const channel = this.choose(cycle);
    if (channel?.state.remaining === 0) this.finish(channel);
    else if (channel) this.transfer(channel, cycle);
    this.schedule(cycle + 1);
  }

  /** A round is every high-priority channel that is ready, then one low-priority channel, each in its turn. */
  private choose(cycle: number): Channel | null {
    const { state } = this;
    const { channels } = this.wiring;
    let high = 0;
    let low = 0;
    for (let rest = state.active; rest !== 0; rest &= rest - 1) {
      const channel = channels[lowestBit(rest)];
      if (channel.state.notBefore > cycle || !this.isRequested(channel)) continue;
      if (channel.has(HIGH_PRIORITY)) high |= channel.bit;
      else low |= channel.bit;
    }
    if ((high & ~state.served) === 0) {
      state.served = 0;
      if (low !== 0) {
        const index = lowestBit(low & ~state.passed || low);
        state.passed = (2 << index) - 1;
        return channels[index];
      }
      if (high === 0) return null;
    }
    const channel = channels[lowestBit(high & ~state.served)];
    state.served |= channel.bit;
    return channel;
  }

  private transfer(channel: Channel, cycle: number): void {
    const { bus, sniffer } = this.wiring;
    const { state, size, index } = channel;
    const from = (state.readAddress & -size) >>> 0;
    const to = (state.writeAddress & -size) >>> 0;
    // Reads and writes have a bus master each, so they overlap and the slower sets the pace.
    const cycles = to >>> 28 === APB_REGION ? APB_WRITE_CYCLES : from >>> 28 === APB_REGION ? APB_READ_CYCLES : 1;
    this.state.busFreeAt = cycle + cycles;
    if (state.credits > 0) state.credits--;

    let data = bus.read(from, size, Master.Dma + index);
    if (data === BUS_FAULT) return this.fail(channel, 'read', from);
    if (channel.has(BSWAP)) data = swapBytes(data, size);
    if (channel.has(SNIFF_EN) && sniffer.channel === index) sniffer.feed(data, size);
    // The addresses move first, because the write may be to this channel's own registers.
    channel.advance();
    if (!bus.write(to, size, data, Master.Dma + index)) return this.fail(channel, 'write', to);

    state.moved++;
    if (channel.has(BUSY) && --state.remaining === 0) this.finish(channel);
    const { observers } = this;
    for (let i = 0; i < observers.length; i++) observers[i].transfer?.(index);
  }

  private finish(channel: Channel): void {
    const { channels, mistakes, raiseInterrupt } = this.wiring;
    this.halt(channel, 'done');
    if (!channel.has(IRQ_QUIET)) raiseInterrupt(channel.bit);
    mistakes.finished(channel);
    const { chainTo, index } = channel;
    if (chainTo !== index && chainTo < channels.length) this.trigger(channels[chainTo], index);
  }

  private fail(channel: Channel, side: Side, address: number): void {
    channel.state.control |= AHB_ERROR | (side === 'read' ? READ_ERROR : WRITE_ERROR);
    this.halt(channel, 'error');
    this.wiring.raiseInterrupt(channel.bit);
    this.wiring.mistakes.busError(channel, side, address);
  }

  private halt(channel: Channel, kind: DmaEventKind): void {
    channel.state.control &= ~BUSY;
    channel.state.credits = 0;
    channel.state.endedAt = this.wiring.clock.cycles;
    this.report(kind, channel);
    this.controlChanged(channel);
  }
}
