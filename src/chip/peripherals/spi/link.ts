// What the SPI's master and slave halves share: the pins, the FIFOs and the meaning of the control registers.

import type { Arena } from '../../../sim/arena.ts';
import type { Device } from '../../../sim/device.ts';
import { Fifo } from '../../../sim/fifo.ts';
import type { Register } from '../../../sim/register.ts';
import { type FunctionPort, PIN_COUNT, type PinSignal } from '../gpio/port.ts';

const FIFO_DEPTH = 8;
/** A Microwire frame is a control byte one way, a clock's pause, and then the data the other way. */
export const CONTROL_BITS = 8;

/** SSPCR0.FRF. */
export enum Format {
  Motorola,
  Ti,
  Microwire,
}

export class SpiLink {
  readonly tx: Fifo;
  readonly rx: Fifo;
  readonly dataIn: PinSignal;
  readonly select: PinSignal;
  readonly sck: PinSignal;
  readonly dataOut: PinSignal;
  private readonly cr0: Register;
  private readonly cr1: Register;
  private readonly prescale: Register;

  constructor(arena: Arena, device: Device, port: FunctionPort, index: number) {
    this.tx = new Fifo(arena, FIFO_DEPTH);
    this.rx = new Fifo(arena, FIFO_DEPTH);
    // The two blocks take turns, eight pins each, and within those the four signals come round twice.
    const own = Array.from({ length: PIN_COUNT }, (_, pin) => pin).filter((pin) => ((pin >> 3) & 1) === index);
    const pinsOf = (role: number): number[] => own.filter((pin) => pin % 4 === role);
    [this.dataIn, this.select, this.sck, this.dataOut] = [0, 1, 2, 3].map((role) => port.signal(pinsOf(role), false));
    [this.cr0, this.cr1, this.prescale] = ['SSPCR0', 'SSPCR1', 'SSPCPSR'].map((name) => device.register(name));
  }

  get dataBits(): number {
    return (this.cr0.value & 15) + 1;
  }

  get dataMask(): number {
    return (1 << this.dataBits) - 1;
  }

  get format(): Format {
    return (this.cr0.value >> 4) & 3;
  }

  /** Clocks in a frame. */
  get frameBits(): number {
    return this.format === Format.Microwire ? CONTROL_BITS + 1 + this.dataBits : this.dataBits;
  }

  get clockIdlesHigh(): boolean {
    return this.format === Format.Motorola && (this.cr0.value & 0x40) !== 0;
  }

  /** Whether data changes on each bit's first clock edge, rather than being sampled there. */
  get shiftsFirst(): boolean {
    return this.format === Format.Motorola ? (this.cr0.value & 0x80) !== 0 : this.format === Format.Ti;
  }

  /** The level to which the clock goes as data changes. */
  get shiftLevel(): boolean {
    return this.clockIdlesHigh !== this.shiftsFirst;
  }

  /** Plain SPI with SPH = 0 needs the select line to rise between frames. */
  get pulsesSelect(): boolean {
    return this.format === Format.Motorola && !this.shiftsFirst;
  }

  /** Cycles of clk_peri. */
  get halfPeriod(): number {
    return (this.prescale.value >> 1) * ((this.cr0.value >> 8) + 1);
  }

  get loopback(): boolean {
    return (this.cr1.value & 1) !== 0;
  }

  get enabled(): boolean {
    return (this.cr1.value & 2) !== 0;
  }

  get isSlave(): boolean {
    return (this.cr1.value & 4) !== 0;
  }

  get slaveMuted(): boolean {
    return (this.cr1.value & 8) !== 0;
  }
}

/** How either half tells the registers what it did. */
export interface FrameListener {
  received(frame: number): void;
  /** It took a frame from the transmit FIFO. */
  taken(): void;
}

export interface SpiRole {
  readonly busy: boolean;
  /** Drops any frame in progress, and puts the pins at rest. */
  rest(): void;
}
