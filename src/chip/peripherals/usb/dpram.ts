// The 4 KB that the cores share with the USB controller. It is memory, whose first words are also named as registers.
import { getInteger, putInteger } from '../../../formats/byte-writer.ts';
import { findBlock } from '../../../registers/lookup.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Device } from '../../../sim/device.ts';
import { type AccessSize, BUS_FAULT, type Master, type MemoryWindow } from '../../bus-types.ts';
import type { Bus } from '../../bus.ts';

export const DPRAM_BYTES = 4096;
const BLOCK = findBlock('USB_DPRAM');

export class Dpram implements MemoryWindow {
  readonly device: Device;
  /** Where `device` has registers, these are not used. */
  readonly bytes: Uint8Array;

  constructor(
    arena: Arena,
    private readonly bus: Bus,
  ) {
    this.device = new Device(arena, BLOCK);
    this.bytes = arena.u8(DPRAM_BYTES);
  }

  peek(address: number, size: AccessSize): number {
    const offset = address - BLOCK.base;
    if (offset >= DPRAM_BYTES) return BUS_FAULT;
    const register = this.device.at(offset);
    if (!register) return getInteger(this.bytes, offset, size);
    return ((register.value >>> (8 * (offset & 3))) & onesFor(size)) >>> 0;
  }

  read(address: number, size: AccessSize): number {
    return this.peek(address, size);
  }

  write(address: number, size: AccessSize, value: number, master: Master): boolean {
    const offset = address - BLOCK.base;
    if (offset >= DPRAM_BYTES) return false;
    const register = this.device.at(offset);
    if (register) {
      const shift = 8 * (offset & 3);
      register.value = (register.value & ~(onesFor(size) << shift)) | ((value & onesFor(size)) << shift);
      this.bus.writeUnderWindow(address, register.value, master);
    } else putInteger(this.bytes, offset, size, value);
    return true;
  }
}

function onesFor(size: AccessSize): number {
  return -1 >>> (32 - 8 * size);
}
