import { SRAM_BASE } from '../bus-types.ts';
import type { Guards } from '../cpu/guards.ts';
import type { Entry, Region } from './compile.ts';
import { type Dispatcher, SLOTS } from './dispatcher.ts';
import { isInSram } from './source.ts';

/** In instructions, for each core. With the number of slots, it bounds the memory that compiled code takes. */
const CAPACITY = 100_000;

/** One core's regions, and which of them each address belongs to. The newest region to have an entry wins it. */
export class CodeCache {
  /** Whether regions that depend on flash can run. They are kept while it is busy. */
  private flashDirect = true;
  private readonly slots = new Map<Region, number>();
  private readonly bySlot: (Region | undefined)[] = [];
  private readonly entries = new Map<number, { region: Region; entry: Entry }>();
  private readonly coverage = new Map<number, Region>();
  private readonly inSram = new Set<Region>();
  private size = 0;

  /** `guard` marks the words of SRAM that this core has compiled. */
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly guards: Guards,
    private readonly guard: number,
  ) {}

  get regions(): Region[] {
    return [...this.slots.keys()];
  }

  get regionsInSram(): Iterable<Region> {
    return this.inSram;
  }

  inSlot(slot: number): Region | undefined {
    return this.bySlot[slot];
  }

  covering(pc: number): Region | undefined {
    const region = this.coverage.get(pc);
    return region && this.canRun(region) ? region : undefined;
  }

  /** Puts an entry back in the dispatcher's table, if there is one. */
  relink(pc: number): boolean {
    const found = this.entries.get(pc);
    if (!found || !this.canRun(found.region)) return false;
    this.dispatcher.add(found.entry, this.slots.get(found.region)!);
    return true;
  }

  add(region: Region): void {
    // The oldest go first. Any that is still hot will be compiled again.
    for (const oldest of this.slots.keys()) {
      if (this.slots.size < SLOTS && this.size + region.size <= CAPACITY) break;
      this.drop(oldest);
    }
    let slot = 0;
    while (this.bySlot[slot]) slot++;
    this.slots.set(region, slot);
    this.bySlot[slot] = region;
    this.size += region.size;
    this.dispatcher.setFunction(slot, region.run);
    for (const entry of region.entries) {
      const loser = this.entries.get(entry.pc)?.region;
      this.entries.set(entry.pc, { region, entry });
      this.dispatcher.add(entry, slot);
      if (loser?.entries.every(({ pc }) => this.entries.get(pc)?.region !== loser)) this.drop(loser);
    }
    for (const pc of region.covered) this.coverage.set(pc, region);
    for (const address of region.source.footprint.keys()) {
      if (!isInSram(address)) continue;
      this.inSram.add(region);
      this.guards.mark(this.guard, address - SRAM_BASE, address - SRAM_BASE + 2);
    }
  }

  /** Its guards stay until a write meets them. */
  drop(region: Region): void {
    const slot = this.slots.get(region);
    if (slot === undefined) return;
    this.slots.delete(region);
    this.inSram.delete(region);
    this.bySlot[slot] = undefined;
    this.size -= region.size;
    this.dispatcher.setFunction(slot, null);
    for (const pc of region.covered) if (this.coverage.get(pc) === region) this.coverage.delete(pc);
    for (const { pc } of region.entries) {
      if (this.entries.get(pc)?.region !== region) continue;
      this.entries.delete(pc);
      this.dispatcher.remove(pc);
    }
  }

  setFlashDirect(direct: boolean): void {
    if (direct === this.flashDirect) return;
    this.flashDirect = direct;
    for (const [pc, { region }] of this.entries) {
      if (this.canRun(region)) this.relink(pc);
      else this.dispatcher.remove(pc);
    }
  }

  private canRun(region: Region): boolean {
    return this.flashDirect || !region.source.usesFlash;
  }
}
