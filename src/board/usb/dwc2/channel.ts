// One channel of the host controller in buffer DMA mode: it turns a transfer into transactions.
import { wrongToggle } from '../../../chip/peripherals/usb/warnings.ts';
import { dataPid, IN, isData, NO_BYTES, Pid, type Transaction, TransferType } from '../../../formats/usb/packets.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Device } from '../../../sim/device.ts';
import type { Field, Register } from '../../../sim/register.ts';
import type { Warn } from '../../../sim/warning.ts';

/** The bits of HCINT. */
export enum ChannelEvent {
  Complete = 0x1,
  Halted = 0x2,
  BadAddress = 0x4,
  Stall = 0x8,
  Nak = 0x10,
  Ack = 0x20,
  NoAnswer = 0x80,
  Babble = 0x100,
  WrongToggle = 0x400,
}

/** The values of HCTSIZ.PID. */
export enum NextPid {
  Data0 = 0,
  Data1 = 2,
  Setup = 3,
}

const TRIES = 3;
const FIELDS = {
  HCCHAR: ['MPS', 'EPNUM', 'EPDIR', 'EPTYPE', 'DEVADDR', 'ODDFRM', 'CHDIS', 'CHENA'],
  HCTSIZ: ['XFERSIZE', 'PKTCNT', 'PID'],
} as const;

/** A channel's registers, which the controller and its driver both know. */
export type ChannelRegisters = Readonly<Record<'HCCHAR' | 'HCINT' | 'HCINTMSK' | 'HCTSIZ' | 'HCDMA', Register>> &
  Readonly<Record<(typeof FIELDS)[keyof typeof FIELDS][number], Field>>;

export function channelRegisters(device: Device, index: number): ChannelRegisters {
  const registers = ['HCCHAR', 'HCINT', 'HCINTMSK', 'HCTSIZ', 'HCDMA'].map((name) => [
    name,
    device.register(name + index),
  ]);
  const fields = Object.entries(FIELDS).flatMap(([owner, names]) =>
    names.map((name) => [name, device.field(owner + index, name)]),
  );
  return Object.fromEntries([...registers, ...fields]);
}

export class Channel {
  readonly state;

  constructor(
    arena: Arena,
    readonly r: ChannelRegisters,
    private readonly memory: Uint8Array,
    private readonly warn: Warn,
  ) {
    /** A channel that was refused is parked until the device or the frame changes. */
    this.state = arena.struct({ running: 'bool', parked: 'bool', silences: 'u32' });
  }

  get periodic(): boolean {
    return (this.r.EPTYPE.value & 1) === 1;
  }

  get token(): Pid {
    return this.r.EPDIR.on ? Pid.In : this.r.PID.value === NextPid.Setup ? Pid.Setup : Pid.Out;
  }

  /** The most bytes that the next packet can have. */
  get packetSize(): number {
    return Math.min(this.r.MPS.value, this.r.XFERSIZE.value, 1023);
  }

  get pid(): Pid {
    return dataPid(this.r.PID.value === NextPid.Data1);
  }

  /** The next packet's place in memory, or null if there is no such place. */
  get place(): Uint8Array | null {
    const start = this.r.HCDMA.value;
    return start + this.packetSize <= this.memory.length ? this.memory.subarray(start, start + this.packetSize) : null;
  }

  start(): void {
    this.state.zero();
    this.state.running = true;
  }

  halt(events = 0): void {
    this.state.running = this.r.CHENA.on = false;
    this.r.HCINT.value |= events | ChannelEvent.Halted;
  }

  /** Takes in how a transaction went. */
  conclude({ token, endpoint, dataPid: pid, data, handshake }: Transaction): void {
    const isochronous = this.r.EPTYPE.value === TransferType.Isochronous;
    const place = this.place ?? NO_BYTES;
    if (handshake === Pid.Stall) return this.halt(ChannelEvent.Stall);
    if (handshake === Pid.Nak) return this.retry(ChannelEvent.Nak);
    if (token === Pid.In && data.length > place.length) return this.halt(ChannelEvent.Babble);
    if (handshake === Pid.None && !(isochronous && isData(pid))) {
      if (++this.state.silences >= TRIES || this.periodic) this.halt(ChannelEvent.NoAnswer);
      return;
    }
    if (token === Pid.In && pid !== this.pid && !isochronous) {
      this.warn(wrongToggle(endpoint | IN, pid));
      return this.retry(ChannelEvent.WrongToggle);
    }
    if (token === Pid.In) place.set(data);
    this.advance(data.length, isochronous);
  }

  private advance(length: number, isochronous: boolean): void {
    const { r, state } = this;
    state.silences = 0;
    r.HCDMA.value += length;
    r.XFERSIZE.value -= length;
    r.PKTCNT.value = Math.max(0, r.PKTCNT.value - 1);
    if (!isochronous) r.PID.value = r.PID.value === NextPid.Data1 ? NextPid.Data0 : NextPid.Data1;
    r.HCINT.value |= ChannelEvent.Ack;
    if (r.PKTCNT.value === 0 || length < r.MPS.value) this.halt(ChannelEvent.Complete);
    else if (this.periodic) this.halt();
  }

  private retry(event: ChannelEvent): void {
    this.state.silences = 0;
    this.r.HCINT.value |= event;
    if (this.periodic) this.halt();
    else this.state.parked = true;
  }
}
