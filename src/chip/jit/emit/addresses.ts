// The tests that let an access go straight to the arena.

import { SP } from '../../../isa/thumb.ts';
import { SRAM_BASE, SRAM_BYTES, XIP_BASE } from '../../bus-types.ts';
import { READ_GUARDS } from '../../cpu/guards.ts';
import { add, and, type Code, gtU, int, Load, load, or, rotr, shrU, sub, when } from '../wasm/code.ts';
import type { Path } from './path.ts';

export const sramOffset = (address: Code): Code => sub(address, int(SRAM_BASE));
export const flashOffset = (address: Code): Code => sub(address, int(XIP_BASE));

/**
 * Whether `bytes` from `offset` on are misaligned or reach outside `span`. Rotating brings the bits that must be zero
 * to the top, so one comparison tests both.
 */
export function misses(offset: Code, alignment: number, bytes: number, span: number): Code {
  const shift = alignment >> 1;
  return gtU(shift === 0 ? offset : rotr(offset, int(shift)), int((span - bytes) >> shift));
}

/** Whether any of `bytes` of SRAM is guarded, or null if none can be. They start `displacement` after `offset`. */
export function guarded(path: Path, offset: Code, displacement: number, bytes: number, write: boolean): Code | null {
  const { assumptions, guards } = path.scope;
  if (!(write ? assumptions.guardsWrites : assumptions.guardsReads)) return null;
  const word = shrU(displacement & 3 ? add(offset, int(displacement & 3)) : offset, int(2));
  let marks: Code | null = null;
  for (let done = 0, words = Math.ceil(bytes / 4); done < words;) {
    const [count, kind] = words - done >= 4 ? [4, Load.Word] : words - done >= 2 ? [2, Load.Half] : [1, Load.Byte];
    const some = load(kind, word, guards + (displacement >> 2) + done);
    marks = marks === null ? some : or(marks, some);
    done += count;
  }
  return write ? marks : and(marks!, int(READ_GUARDS * 0x01010101));
}

/**
 * Runs `otherwise` unless the register points at `bytes` of SRAM. What has been tested once is not tested again, so
 * `wanted` can ask for more, on behalf of the accesses that follow.
 */
export function requireSram(
  path: Path,
  register: number,
  alignment: number,
  bytes: number,
  otherwise: Code,
  wanted = bytes,
): Code {
  const known = path.extents[register];
  if (known && known.bytes >= bytes && known.alignment >= alignment) return [];
  const constant = path.constant(register) ?? 0;
  if ((constant - SRAM_BASE) >>> 0 <= SRAM_BYTES - bytes && constant % alignment === 0) return [];
  path.extents[register] = {
    bytes: Math.max(wanted, known?.bytes ?? 0),
    alignment: Math.max(alignment, known?.alignment ?? 1),
  };
  // The stack pointer is always aligned.
  return when(misses(sramOffset(path.read(register)), register === SP ? 1 : alignment, wanted, SRAM_BYTES), otherwise);
}
