import type { Line } from '../sim/line.ts';
import type { PagedMemory } from '../sim/paged-memory.ts';

export const ROM_BYTES = 0x4000;
export const XIP_BASE = 0x10000000;
export const SRAM_BASE = 0x20000000;
export const SRAM_BYTES = 0x42000;

export type AccessSize = 1 | 2 | 4;

/** What a read gives when nothing answers at the address. Every real value is unsigned. */
export const BUS_FAULT = -1;

/** Who makes an access. A poke sees the private registers of the core it goes through. */
export enum Master {
  /** It reaches only the USB host's registers. */
  UsbDriver = -2,
  Core0 = 0,
  Core1,
  PokeCore0,
  PokeCore1,
  /** Channel n is `Dma + n`. */
  Dma,
}

/** Addresses that hold something other than registers. Accesses are aligned, and values are `size` bytes wide. */
export interface MemoryWindow {
  /** The value, or BUS_FAULT. */
  read(address: number, size: AccessSize, master: Master): number;
  peek(address: number, size: AccessSize): number;
  /** False for a bus fault. */
  write(address: number, size: AccessSize, value: number, master: Master): boolean;
}

/** Flash as the processors see it: the four aliases from 0x10000000, and the cache as SRAM at 0x15000000. */
export interface XipWindow extends MemoryWindow {
  readonly flash: PagedMemory;
  /**
   * High while a read or fetch at 0x10000000 to 0x10ffffff is no more than `flash.bytes[address % length]`.
   * While it is low, each one must go through the window: XIP is off, the flash is busy, or the cache is being counted.
   */
  readonly direct: Line;
  /** Like `read`, for an instruction: the two bytes at `address`. */
  fetch(address: number, master: Master): number;
}
