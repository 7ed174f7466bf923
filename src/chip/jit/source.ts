import { isWide, type ThumbInstruction } from '../../isa/thumb.ts';
import type { Bus } from '../bus.ts';
import { ROM_BYTES, SRAM_BASE, SRAM_BYTES, XIP_BASE } from '../bus-types.ts';
import type { Breakpoints } from '../cpu/breakpoints.ts';
import { decodeCached } from '../cpu/decode-table.ts';
import { isCompilable } from './instruction-kinds.ts';

/** What compiled code takes for granted. When any of it changes, the code must go or be set aside. */
export interface Assumptions {
  /** Whether flash can be fetched from with no more ado, and how many of its bytes can be read so. */
  readonly flashDirect: boolean;
  readonly flashSpan: number;
  readonly watchesFlash: boolean;
  /** The MPU may forbid running from SRAM. */
  readonly sramRuns: boolean;
  readonly guardsReads: boolean;
  readonly guardsWrites: boolean;
  readonly watched: boolean;
  readonly profiling: boolean;
}

export function isInSram(address: number): boolean {
  return (address - SRAM_BASE) >>> 0 < SRAM_BYTES;
}

/** Reads memory for the compiler, and remembers what the result depends on. */
export class Source {
  /** Each halfword that was read, by its address. */
  readonly footprint = new Map<number, number>();
  usesFlash = false;

  constructor(
    private readonly bus: Bus,
    private readonly breakpoints: Breakpoints,
    private readonly assumptions: Assumptions,
  ) {}

  /** Null where the interpreter must take over. */
  instructionAt(pc: number): ThumbInstruction | null {
    if (!this.runs(pc)) return null;
    const first = this.read(pc);
    if (this.breakpoints.has(pc) || (isWide(first) && !this.runs(pc + 2))) return null;
    const instruction = decodeCached(first, isWide(first) ? this.read(pc + 2) : 0);
    return instruction && isCompilable(instruction) ? instruction : null;
  }

  /** The word at an aligned address, if it lies in memory that instructions cannot store to. */
  constantAt(address: number): number | null {
    const { flashSpan, watched } = this.assumptions;
    const fixed = (address - XIP_BASE) >>> 0 < flashSpan || (address >>> 0 < ROM_BYTES && !watched);
    return fixed ? this.read(address) | (this.read(address + 2) << 16) : null;
  }

  /** Whether the halfword at `address` is still what was compiled. */
  holds(address: number): boolean {
    return this.footprint.get(address) === this.peek(address);
  }

  private runs(pc: number): boolean {
    const { flashDirect, sramRuns } = this.assumptions;
    if (isInSram(pc)) return sramRuns;
    return pc >>> 0 < ROM_BYTES || (flashDirect && (pc - XIP_BASE) >>> 0 < this.bus.xip.flash.bytes.length);
  }

  private read(address: number): number {
    const halfword = this.peek(address);
    this.footprint.set(address, halfword);
    if (address >= XIP_BASE && address < SRAM_BASE) this.usesFlash = true;
    return halfword;
  }

  private peek(address: number): number {
    const { rom, sram, xip } = this.bus;
    const bytes = address < XIP_BASE ? rom : address < SRAM_BASE ? xip.flash.bytes : sram;
    const offset = address & (XIP_BASE - 1);
    return bytes[offset] | (bytes[offset + 1] << 8);
  }
}
