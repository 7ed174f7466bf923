import type { Arena } from '../../sim/arena.ts';
import type { Bus } from '../bus.ts';
import { SRAM_BASE, XIP_BASE } from '../bus-types.ts';
import { GUARD_CODE, type Guards } from '../cpu/guards.ts';
import type { Region } from './compile.ts';
import type { Jit } from './jit.ts';

const CODE_GUARDS = GUARD_CODE | (GUARD_CODE << 1);

/** Drops compiled code when the memory that it was made from really changes, whoever changes it. */
export function watchCode(jits: readonly Jit[], arena: Arena, bus: Bus, guards: Guards): void {
  function isStale({ source }: Region, start: number, end: number): boolean {
    for (const address of source.footprint.keys())
      if (address >= start && address < end && !source.holds(address)) return true;
    return false;
  }

  bus.onSramWrite = (offset) => {
    if ((guards.bytes[offset >> 2] & CODE_GUARDS) === 0) return;
    const word = offset & ~3;
    const halves = [SRAM_BASE + word, SRAM_BASE + word + 2];
    let inUse = false;
    for (const jit of jits) {
      for (const region of jit.cache.regionsInSram) {
        const compiled = halves.filter((address) => region.source.footprint.has(address));
        if (compiled.some((address) => !region.source.holds(address))) jit.discardRewritten(region);
        else inUse ||= compiled.length > 0;
      }
    }
    if (!inUse) guards.unmark(CODE_GUARDS, word, word + 4);
  };

  bus.xip.flash.onChange((offset, length) => {
    for (const jit of jits) {
      for (const region of jit.cache.regions) {
        if (region.source.usesFlash && isStale(region, XIP_BASE + offset, XIP_BASE + offset + length))
          jit.discard(region);
      }
    }
  });

  arena.onRestore(() => {
    for (const jit of jits)
      for (const region of jit.cache.regionsInSram) if (isStale(region, SRAM_BASE, Infinity)) jit.discard(region);
  });
}
