import type { Arena } from '../../sim/arena.ts';
import { ROM_BYTES, SRAM_BASE, SRAM_BYTES, XIP_BASE } from '../bus-types.ts';

/** Cycles spent at each instruction of ROM, flash and SRAM, by both cores. It is no part of the machine's state. */
export class CycleProfile {
  enabled = false;
  private counts: Float64Array | null = null;
  private readonly areas: readonly { base: number; length: number; firstSlot: number }[];
  private readonly slots: number;

  constructor(
    private readonly arena: Arena,
    flashBytes: number,
  ) {
    this.areas = [
      { base: XIP_BASE, length: flashBytes, firstSlot: (ROM_BYTES + SRAM_BYTES) / 2 },
      { base: SRAM_BASE, length: SRAM_BYTES, firstSlot: ROM_BYTES / 2 },
      { base: 0, length: ROM_BYTES, firstSlot: 0 },
    ];
    this.slots = (ROM_BYTES + SRAM_BYTES + flashBytes) / 2;
  }

  enable(enabled: boolean): void {
    this.enabled = enabled;
    if (!enabled || this.counts) return;
    const { buffer, byteOffset } = this.arena.scratch(8 * this.slots);
    this.counts = new Float64Array(buffer, byteOffset, this.slots);
  }

  add(pc: number, cycles: number): void {
    const slot = this.slotOf(pc);
    if (slot >= 0 && this.counts) this.counts[slot] += cycles;
  }

  /** Where in the arena compiled code adds to this instruction's count, which is a double. */
  addressOf(pc: number): number {
    return (this.counts?.byteOffset ?? 0) + 8 * this.slotOf(pc);
  }

  clear(): void {
    this.counts?.fill(0);
  }

  /** By address, for the instructions that ran. */
  read(): Map<number, number> {
    const cycles = new Map<number, number>();
    const { counts } = this;
    if (!counts) return cycles;
    for (const { base, length, firstSlot } of this.areas) {
      for (let slot = 0; slot < length / 2; slot++) {
        if (counts[firstSlot + slot] !== 0) cycles.set(base + 2 * slot, counts[firstSlot + slot]);
      }
    }
    return cycles;
  }

  private slotOf(pc: number): number {
    for (const { base, length, firstSlot } of this.areas) {
      if ((pc - base) >>> 0 < length) return firstSlot + ((pc - base) >> 1);
    }
    return -1;
  }
}
