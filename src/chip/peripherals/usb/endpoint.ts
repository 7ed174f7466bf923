// One direction of one endpoint: its two words in DPRAM, and the buffers that they pass to and fro.
import { dataPid, IN, type Pid, TransferType } from '../../../formats/usb/packets.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Device } from '../../../sim/device.ts';
import type { Field, Register } from '../../../sim/register.ts';
import type { Dpram } from './dpram.ts';

// Each buffer has half of the buffer control word.
const [LENGTH, AVAILABLE, STALL, RESET, PID, LAST, FULL] = [0x3ff, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000];
const EP0_BUFFER = 0x100;
/** Endpoint 0 has no control word, and keeps these settings in SIE_CTRL. */
const SETTINGS = {
  double: ['DOUBLE_BUFFERED', 'EP0_DOUBLE_BUF'],
  reportsEach: ['INTERRUPT_PER_BUFF', 'EP0_INT_1BUF'],
  reportsPair: ['INTERRUPT_PER_DOUBLE_BUFF', 'EP0_INT_2BUF'],
  reportsNak: ['INTERRUPT_ON_NAK', 'EP0_INT_NAK'],
  reportsStall: ['INTERRUPT_ON_STALL', 'EP0_INT_STALL'],
} as const;

export interface EndpointBuffer {
  readonly available: boolean;
  readonly full: boolean;
  readonly pid: Pid;
  readonly offset: number;
  readonly bytes: Uint8Array;
}

export class Endpoint {
  readonly address: number;
  /** Its bit in BUFF_STATUS and the like. */
  readonly bit: number;
  readonly bufferControl: Register;
  readonly settings: Readonly<Record<keyof typeof SETTINGS, Field>>;
  private readonly control: Register | null;
  private readonly stallArm: Register;
  private readonly turn: Uint8Array;

  constructor(
    arena: Arena,
    usb: Device,
    private readonly dpram: Dpram,
    index: number,
    onArmed: () => void,
  ) {
    const number = index >> 1;
    const name = `EP${number}_${index & 1 ? 'OUT' : 'IN'}`;
    const control = (this.control = number === 0 ? null : dpram.device.register(`${name}_CONTROL`));
    this.address = number | (index & 1 ? 0 : IN);
    this.bit = 1 << index;
    this.turn = arena.u8(1);
    this.stallArm = usb.register('EP_STALL_ARM');
    this.settings = Object.fromEntries(
      Object.entries(SETTINGS).map(([key, [own, shared]]) => [
        key,
        control?.field(own) ?? usb.field('SIE_CTRL', shared),
      ]),
    ) as Endpoint['settings'];
    this.bufferControl = dpram.device.register(`${name}_BUFFER_CONTROL`).onWrite((word) => {
      if (word & RESET) this.turn[0] = 0;
      if (word & (STALL | AVAILABLE | (AVAILABLE << 16))) onArmed();
    });
    usb.onReset(() => this.turn.fill(0));
  }

  get enabled(): boolean {
    return this.control === null || this.control.value >>> 31 === 1;
  }

  get type(): TransferType {
    return ((this.control?.value ?? 0) >>> 26) & 3;
  }

  get stalled(): boolean {
    return (
      (this.bufferControl.value & STALL) !== 0 && (this.control !== null || (this.stallArm.value & this.bit) !== 0)
    );
  }

  /** Which buffer is used next. */
  get next(): number {
    return this.settings.double.on ? this.turn[0] : 0;
  }

  get ready(): boolean {
    return (this.half(this.next) & AVAILABLE) !== 0;
  }

  buffer(which = this.next): EndpointBuffer {
    const half = this.half(which);
    const gap = this.type === TransferType.Isochronous ? 128 << ((this.bufferControl.value >>> 27) & 3) : 64;
    const offset = ((this.control ? this.control.value & 0xfc0 : EP0_BUFFER) + which * gap) & 0xfff;
    const bytes = this.dpram.bytes.subarray(offset, offset + (half & LENGTH));
    return { available: (half & AVAILABLE) !== 0, full: (half & FULL) !== 0, pid: dataPid(half & PID), offset, bytes };
  }

  /** Hands the next buffer back, with what was received, if anything. True if BUFF_STATUS should tell of it. */
  finish(received?: Uint8Array): boolean {
    const { next, bufferControl, settings } = this;
    const { offset, bytes } = this.buffer();
    if (received) this.dpram.bytes.set(received.subarray(0, this.dpram.bytes.length - offset), offset);
    const half =
      (this.half(next) & (PID | LAST | (next ? RESET | STALL : 0))) |
      (received ? FULL | received.length : bytes.length);
    bufferControl.value = (bufferControl.value & ~(0xffff << (16 * next))) | (half << (16 * next));
    if (settings.double.on) this.turn[0] ^= 1;
    const ends = next === 1 || (half & LAST) !== 0 || (half & LENGTH) < bytes.length;
    return settings.reportsEach.on || (settings.reportsPair.on && ends);
  }

  private half(which: number): number {
    return (this.bufferControl.value >>> (16 * which)) & 0xffff;
  }
}
