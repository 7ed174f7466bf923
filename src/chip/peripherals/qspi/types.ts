import type { PagedMemory } from '../../../sim/paged-memory.ts';

/** How the SSI would read one word for the XIP window. Widths are counts of data lines. */
export interface ReadFormat {
  /** Null when none is sent, for a flash in continuous read mode. */
  readonly instruction: number | null;
  readonly instructionBits: number;
  readonly instructionWidth: number;
  /** The address, and then any mode bits. */
  readonly addressBits: number;
  readonly addressWidth: number;
  /** The bits that follow the 24 of the address. */
  readonly mode: number;
  readonly waitClocks: number;
  readonly dataWidth: number;
}

/** The flash chip, at its six pins. In every mask, bit n is data line IOn. */
export interface QspiFlash {
  readonly memory: PagedMemory;
  /** The lines that it drives from the next falling clock edge, and their levels. */
  readonly enables: number;
  readonly levels: number;
  /** Erasing, programming or writing its status. */
  readonly busy: boolean;
  select(selected: boolean): void;
  /** A rising clock edge. */
  clock(lines: number): void;
  /** Whether such a read would give the memory's contents and leave the chip as it is, so that it can be skipped. */
  answers(format: ReadFormat): boolean;
  /** Hears when `answers` may have changed. */
  onChange(listener: () => void): void;
  /** Forgets all that power loss would: continuous read mode, an erase under way. The contents stay. */
  powerCycle(): void;
}
