// The host controller's driver proper: it gives pipes their turn on channels, working only through the registers.
import { IN, TransferType } from '../../../formats/usb/packets.ts';
import { SETUP_BYTES } from '../../../formats/usb/requests.ts';
import { alignUp } from '../../../formats/memory-layout.ts';
import { HOST_CHANNELS } from '../../../registers/dwc2.ts';
import type { Arena } from '../../../sim/arena.ts';
import { ChannelEvent, type ChannelRegisters, channelRegisters, NextPid } from '../dwc2/channel.ts';
import type { Controller } from '../dwc2/controller.ts';
import { type Completion, List, type Outcome, Pipe, Stage } from './pipe.ts';

/** An IN transfer is asked for in whole packets, so it may overrun by nearly one. */
const SLACK = 64;
const FREE = 0;
/** A channel whose transfer was abandoned, and that has not halted yet. */
const ORPHANED = 0xff;

export interface Transfer {
  readonly length: number;
  /** An OUT transfer that fills its last packet gets an empty one after it. */
  readonly endShort?: boolean;
  /** How many frames it may take. */
  readonly patience?: number;
}

export class Schedule {
  readonly pipes: Pipe[] = [];
  readonly state;
  /** For each channel, 1 + the index of its pipe. */
  private readonly owners: Uint8Array;
  private readonly channels: readonly ChannelRegisters[];
  private memoryUsed = 0;

  constructor(
    private readonly arena: Arena,
    private readonly controller: Controller,
  ) {
    /** `toggles` has a bit for each endpoint that is due a DATA1. */
    this.state = arena.struct({ address: 'u32', toggles: 'u32', tickets: 'f64' });
    this.owners = arena.u8(HOST_CHANNELS);
    this.channels = Array.from({ length: HOST_CHANNELS }, (_, n) => channelRegisters(controller.device, n));
  }

  /** Only while the machine is being built. */
  pipe(name: string, bytes: number, done: Completion): Pipe {
    const [start, end] = [this.memoryUsed, (this.memoryUsed += alignUp(bytes + SLACK, 4))];
    if (end > this.controller.memory.length) throw new RangeError('The host has no memory for another pipe.');
    const pipe = new Pipe(this.arena, name, start, this.controller.memory.subarray(start, end), done);
    this.pipes.push(pipe);
    return pipe;
  }

  ownerOf(channel: number): Pipe | undefined {
    return this.pipes[this.owners[channel] - 1];
  }

  /** In order. */
  list(list: List): Pipe[] {
    return this.pipes.filter(({ state }) => state.list === list).sort((a, b) => a.state.ticket - b.state.ticket);
  }

  submit(pipe: Pipe, { length, endShort = false, patience = 0 }: Transfer): void {
    const { state } = pipe;
    [state.length, state.actual, state.endShort, state.framesLeft, state.expired] = [
      length,
      0,
      endShort,
      patience,
      false,
    ];
    state.stage = state.type === TransferType.Control ? Stage.Setup : Stage.Data;
    this.requeue(pipe);
    this.assignChannels();
  }

  resetToggle(endpoint: number): void {
    this.state.toggles &= ~toggleBit(endpoint);
  }

  /** Abandons every transfer without a word to its owner. */
  closeAll(): void {
    this.owners.forEach((owner, channel) => {
      if (owner === FREE) return;
      this.owners[channel] = ORPHANED;
      this.stop(channel);
    });
    for (const { state } of this.pipes) state.zero();
    this.state.address = this.state.toggles = 0;
  }

  frameStarted(): void {
    for (const pipe of this.pipes) {
      const { state } = pipe;
      if (state.list === List.PeriodicInactive && --state.countdown <= 1) this.move(pipe, List.PeriodicReady);
      if (state.list === List.None || state.framesLeft === 0 || --state.framesLeft > 0) continue;
      state.expired = true;
      const channel = this.owners.indexOf(this.pipes.indexOf(pipe) + 1);
      if (channel >= 0) this.stop(channel);
      else this.finish(pipe, 'timeout');
    }
    this.assignChannels();
  }

  channelHalted(channel: number): void {
    const [r, pipe] = [this.channels[channel], this.ownerOf(channel)];
    const events = r.HCINT.read();
    this.controller.write(r.HCINT, events);
    if (!(events & ChannelEvent.Halted)) return;
    this.owners[channel] = FREE;
    if (pipe) this.proceed(pipe, events, r);
    this.assignChannels();
  }

  private proceed(pipe: Pipe, events: number, r: ChannelRegisters): void {
    const { state } = pipe;
    const size = r.HCTSIZ.read();
    if (state.stage === Stage.Data) {
      const bit = toggleBit(state.endpoint);
      state.actual += Math.max(0, state.asked - r.XFERSIZE.of(size));
      this.state.toggles = r.PID.of(size) === NextPid.Data1 ? this.state.toggles | bit : this.state.toggles & ~bit;
    }
    if (events & ChannelEvent.Stall) return this.finish(pipe, 'stall');
    if (events & ChannelEvent.Babble || state.actual > state.length) return this.finish(pipe, 'too much data');
    if (events & (ChannelEvent.NoAnswer | ChannelEvent.BadAddress)) return this.finish(pipe, 'no answer');
    if (events & ChannelEvent.Complete) {
      if (state.type !== TransferType.Control || state.stage === Stage.Status) return this.finish(pipe, 'ok');
      state.stage = state.stage === Stage.Setup && state.length > 0 ? Stage.Data : Stage.Status;
      this.state.toggles |= toggleBit(state.endpoint);
    }
    if (state.expired) this.finish(pipe, 'timeout');
    else this.requeue(pipe);
  }

  private finish(pipe: Pipe, outcome: Outcome): void {
    const { state, buffer } = pipe;
    const start = state.type === TransferType.Control ? SETUP_BYTES : 0;
    state.list = List.None;
    pipe.done(outcome, buffer.subarray(start, start + Math.min(state.actual, state.length)));
  }

  private requeue(pipe: Pipe): void {
    const { state } = pipe;
    state.countdown = state.interval;
    this.move(
      pipe,
      !pipe.periodic ? List.NonPeriodicInactive : state.interval > 1 ? List.PeriodicInactive : List.PeriodicReady,
    );
  }

  private move({ state }: Pipe, list: List): void {
    [state.list, state.ticket] = [list, ++this.state.tickets];
  }

  /** A periodic pipe gets its channel a frame ahead. */
  private assignChannels(): void {
    this.assignFrom(List.PeriodicReady);
    this.assignFrom(List.NonPeriodicInactive);
  }

  private assignFrom(from: List): void {
    if (!this.pipes.some(({ state }) => state.list === from)) return;
    for (const pipe of this.list(from)) {
      const channel = this.owners.indexOf(FREE);
      if (channel < 0) return;
      this.owners[channel] = this.pipes.indexOf(pipe) + 1;
      this.move(pipe, pipe.periodic ? List.PeriodicAssigned : List.NonPeriodicActive);
      this.start(pipe, this.channels[channel]);
      if (pipe.periodic) this.move(pipe, List.PeriodicQueued);
    }
  }

  private start(pipe: Pipe, r: ChannelRegisters): void {
    const { controller } = this;
    const { stage, type, endpoint, maxPacket, length, actual, endShort } = pipe.state;
    const isControl = type === TransferType.Control;
    const toHost = isControl ? (pipe.buffer[0] & IN) !== 0 && length > 0 : pipe.isIn;
    const isIn = stage === Stage.Data ? toHost : stage === Stage.Status && !toHost;
    const bytes = [SETUP_BYTES, length - actual, 0][stage];
    const packets = Math.max(1, Math.ceil((bytes + Number(endShort)) / maxPacket));
    const toggle = stage === Stage.Status || this.state.toggles & toggleBit(endpoint) ? NextPid.Data1 : NextPid.Data0;
    const size = (pipe.state.asked = isIn && bytes > 0 ? packets * maxPacket : bytes);
    const frame = controller.device.register('HFNUM').read();
    controller.write(r.HCINTMSK, ChannelEvent.Halted);
    controller.write(
      r.HCTSIZ,
      r.XFERSIZE.place(size) | r.PKTCNT.place(packets) | r.PID.place(stage === Stage.Setup ? NextPid.Setup : toggle),
    );
    controller.write(r.HCDMA, pipe.address + (isControl && stage !== Stage.Setup ? SETUP_BYTES : 0) + actual);
    const target = r.DEVADDR.place(this.state.address) | r.EPNUM.place(endpoint) | r.EPDIR.place(isIn);
    controller.write(
      r.HCCHAR,
      target | r.EPTYPE.place(type) | r.MPS.place(maxPacket) | r.ODDFRM.place(frame + 1) | r.CHENA.mask,
    );
  }

  private stop(channel: number): void {
    const { HCCHAR, CHDIS } = this.channels[channel];
    this.controller.write(HCCHAR, HCCHAR.read() | CHDIS.mask);
  }
}

function toggleBit(endpoint: number): number {
  return 1 << ((endpoint & 0xf) + (endpoint & IN ? 16 : 0));
}
