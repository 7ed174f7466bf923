import type { Arena } from '../../../sim/arena.ts';
import { DATA_SHIFT, type QspiPins, SCLK, SS } from './pins.ts';
import type { ReadFormat } from './types.ts';

const ADDRESS_BITS = 24;

/** The SSI's end of the wires. It makes all the clock edges of a frame at one instant; the SSI accounts for the time. */
export class Shifter {
  private readonly state;

  constructor(
    arena: Arena,
    private readonly pins: QspiPins,
  ) {
    this.state = arena.struct({ select: 'i32', idleClock: 'i32' });
  }

  select(selected: boolean, clockIdlesHigh: boolean): void {
    this.state.select = selected ? 0 : SS;
    this.state.idleClock = clockIdlesHigh ? SCLK : 0;
    this.rest();
  }

  /** Top bit first. One line wide, it sends on SD0 and gives what came back on SD1. */
  send(value: number, bits: number, width: number): number {
    return this.shift(value, bits, width, (1 << width) - 1);
  }

  receive(bits: number, width: number): number {
    return this.shift(0, bits, width, width === 1 ? 1 : 0);
  }

  /** Clocks with the data lines let go. */
  wait(clocks: number): void {
    this.shift(0, clocks, 1, 0);
  }

  /** One whole XIP read. The first byte from the flash is the word's lowest. */
  readWord(format: ReadFormat, address: number): number {
    const idlesHigh = this.state.idleClock !== 0;
    const modeBits = Math.max(0, format.addressBits - ADDRESS_BITS);
    this.select(true, idlesHigh);
    this.send(format.instruction ?? 0, format.instructionBits, format.instructionWidth);
    this.send(address, format.addressBits - modeBits, format.addressWidth);
    this.send(format.mode, modeBits, format.addressWidth);
    this.wait(format.waitClocks);
    let word = 0;
    for (let shift = 0; shift < 32; shift += 8) word |= this.receive(8, format.dataWidth) << shift;
    this.select(false, idlesHigh);
    return word >>> 0;
  }

  private shift(value: number, bits: number, width: number, driven: number): number {
    const { pins } = this;
    const { select } = this.state;
    const mask = (1 << width) - 1;
    const enables = SCLK | SS | (driven << DATA_SHIFT);
    let received = 0;
    for (let left = bits; left > 0; left -= width) {
      const levels = select | (((value >>> (left - width)) & mask) << DATA_SHIFT);
      pins.driveFromSsi(levels, enables);
      received = (received << width) | ((pins.inputs >> (width === 1 ? DATA_SHIFT + 1 : DATA_SHIFT)) & mask);
      pins.driveFromSsi(levels | SCLK, enables);
    }
    this.rest();
    return received >>> 0;
  }

  private rest(): void {
    this.pins.driveFromSsi(this.state.select | this.state.idleClock, SCLK | SS);
  }
}
