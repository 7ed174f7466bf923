import type { Bus } from '../bus.ts';
import { BUS_FAULT, ROM_BYTES, SRAM_BASE, SRAM_BYTES, XIP_BASE } from '../bus-types.ts';
import type { Breakpoints } from './breakpoints.ts';
import type { BusTurns, MemoryPort } from './memory-port.ts';
import { MPU_GRAIN, type Mpu } from './mpu.ts';
import type { CoreState } from './state.ts';

/** The default memory map lets code run from these sixteenths of the address space. */
const EXECUTABLE_REGIONS = 0b0000_0011_1100_1111;

/**
 * Fetches instructions. It keeps a window of addresses whose code the interpreter may read straight from the arena, so
 * breakpoints and the MPU cost nothing until the window's edge is met.
 */
export class Fetcher {
  low = 0;
  span = 0;
  /** From an address in the window to its place in the arena. */
  offset = 0;

  constructor(
    private readonly state: CoreState,
    private readonly bus: Bus,
    private readonly port: MemoryPort,
    private readonly mpu: Mpu,
    private readonly turns: BusTurns,
    private readonly breakpoints: Breakpoints,
  ) {}

  /** Call it whenever anything changes that decides what may be fetched. */
  close(): void {
    this.span = 0;
  }

  /** The first halfword of an instruction, or -1 if it is aborted. */
  fetchFirst(pc: number): number {
    if (this.breakpoints.hits(this.state, pc >>> 0)) {
      this.port.abort(null);
      return -1;
    }
    const halfword = this.fetch(pc);
    if (halfword >= 0) this.open(pc >>> 0);
    return halfword;
  }

  fetch(pc: number): number {
    const { state, bus, port, mpu, turns } = this;
    const address = pc >>> 0;
    const region = address >>> 28;
    const allowed = mpu.enabled ? mpu.allows(address, 'fetch') : true;
    let halfword = BUS_FAULT;
    if (allowed && address >>> 26 === XIP_BASE >>> 26 && !(address >>> 24 === 0x10 && bus.xip.direct.high)) {
      if (!turns.claim(state)) {
        port.abort(null);
        return -1;
      }
      bus.noteChange();
      halfword = bus.xip.fetch(address, state.index);
      turns.release(state);
    } else if (allowed && (EXECUTABLE_REGIONS >> region) & 1) {
      halfword = bus.peek(address, 2, state.index);
    }
    if (halfword === BUS_FAULT) port.abort({ cause: allowed ? 'bus' : 'protected', access: 'fetch', address, size: 2 });
    return halfword;
  }

  private open(address: number): void {
    const { bus } = this;
    const [base, memory] =
      address < XIP_BASE ? [0, bus.rom] : address < SRAM_BASE ? [XIP_BASE, bus.xip.flash.bytes] : [SRAM_BASE, bus.sram];
    const length = base === 0 ? ROM_BYTES : base === SRAM_BASE ? SRAM_BYTES : bus.xip.direct.high ? memory.length : 0;
    let [low, high] = this.breakpoints.gapAround(address, base, base + length);
    if (this.mpu.enabled && (base === SRAM_BASE || this.mpu.checksEverything)) {
      low = Math.max(low, address - (address % MPU_GRAIN));
      high = Math.min(high, address - (address % MPU_GRAIN) + MPU_GRAIN);
    }
    this.low = low | 0;
    this.span = Math.max(high - low, 0) | 0;
    this.offset = (memory.byteOffset - base) | 0;
  }
}
