export const ADDRESS_SLOTS = 0x10000;

/** For tables by instruction. It keeps ROM, flash and SRAM apart, and gives neighbours different slots. */
export function slotOf(pc: number): number {
  return ((pc >>> 1) ^ (pc >>> 14)) & (ADDRESS_SLOTS - 1);
}
