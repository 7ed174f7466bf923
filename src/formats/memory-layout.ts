// Where a Pico's firmware can live.

export interface Region {
  readonly start: number;
  readonly size: number;
}

export const ROM: Region = { start: 0, size: 16 * 1024 };
export const FLASH: Region = { start: 0x10000000, size: 2 * 1024 * 1024 };
/** The addresses that would reach flash if the board had the largest chip that fits. */
export const FLASH_WINDOW: Region = { start: FLASH.start, size: 16 * 1024 * 1024 };
/** The flash cache, which a program that runs from RAM may use as memory. */
export const CACHE_RAM: Region = { start: 0x15000000, size: 16 * 1024 };
export const SRAM: Region = { start: 0x20000000, size: 264 * 1024 };
/** The four main banks again, one after another instead of interleaved. */
export const BANKED_SRAM: Region = { start: 0x21000000, size: 256 * 1024 };

export function contains(region: Region, address: number, length = 1): boolean {
  return address >= region.start && address + length <= region.start + region.size;
}

export function alignUp(value: number, alignment: number): number {
  return alignment > 1 ? Math.ceil(value / alignment) * alignment : value;
}

/** Without a prefix, padded with zeros. */
export function hexDigits(value: number, digits = 8): string {
  return (value >>> 0).toString(16).padStart(digits, '0');
}
