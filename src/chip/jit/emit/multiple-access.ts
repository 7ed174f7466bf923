// PUSH, POP, LDM and STM, and the other instructions that move the stack pointer by an amount.

import { PC, SP, type ThumbInstruction } from '../../../isa/thumb.ts';
import { SRAM_BASE, SRAM_BYTES, XIP_BASE } from '../../bus-types.ts';
import { Site } from '../../cpu/memory-port.ts';
import { STACK_LIMIT } from '../../cpu/state.ts';
import { Exit } from '../graph.ts';
import {
  add,
  and,
  type Code,
  geS,
  get,
  int,
  Load,
  load,
  ltS,
  ltU,
  set,
  Store,
  store,
  sub,
  when,
} from '../wasm/code.ts';
import { flashOffset, guarded, misses, requireSram, sramOffset } from './addresses.ts';
import { takeTarget } from './branches.ts';
import { Local } from './locals.ts';
import type { Path } from './path.ts';

const ADDRESS = get(Local.Address);

function registersOf(list: number): number[] {
  return Array.from({ length: 16 }, (_, n) => n).filter((n) => list & (1 << n));
}

/** Moves a base register, keeping what is known of the SRAM ahead of it. */
function advance(path: Path, register: number, bytes: number): Code {
  const extent = path.extents[register];
  const code = path.write(register, add(path.read(register), int(bytes)));
  if (extent && bytes >= 0 && bytes < extent.bytes) path.extents[register] = { ...extent, bytes: extent.bytes - bytes };
  return code;
}

/** The interpreter gives the warning when the stack crosses its limit. */
function checkLimit(path: Path, bytes: number): Code {
  return when(ltU(sub(path.read(SP), path.word(STACK_LIMIT)), int(bytes)), path.leave(Exit.Interpret));
}

export function emitStackAdjustment(path: Path, { op, rm, imm }: ThumbInstruction): Code {
  if (op === 'add_sp') return advance(path, SP, imm);
  if (op === 'sub_sp') return [checkLimit(path, imm), advance(path, SP, -imm)];
  const limit = path.word(STACK_LIMIT);
  return [
    set(Local.Address, and(add(path.read(SP), path.read(rm)), int(~3))),
    when(and(ltS(ADDRESS, limit), geS(path.read(SP), limit)), path.leave(Exit.Interpret)),
    path.write(SP, ADDRESS),
  ];
}

export function emitStoreMany(path: Path, { op, rn, list }: ThumbInstruction): Code {
  const registers = registersOf(list);
  const bytes = 4 * registers.length;
  const otherwise = path.leave(Exit.Interpret);
  const start = op === 'push' ? sub(path.read(SP), int(bytes)) : path.read(rn);
  const offset = sramOffset(start);
  const guard = guarded(path, offset, 0, bytes, true);
  const code = [
    op === 'push'
      ? [checkLimit(path, bytes), when(misses(offset, 1, bytes, SRAM_BYTES), otherwise)]
      : requireSram(path, rn, 4, bytes, otherwise),
    guard === null ? [] : when(guard, otherwise),
    registers.map((register, n) => store(Store.Word, offset, path.scope.sram + 4 * n, path.read(register))),
  ];
  if (op !== 'push') return [code, advance(path, rn, bytes)];
  const ahead = path.extents[SP]?.bytes ?? 0;
  code.push(advance(path, SP, -bytes));
  path.extents[SP] = { bytes: bytes + ahead, alignment: 4 };
  return code;
}

export function emitLoadMany(path: Path, { rn, list }: ThumbInstruction): Code {
  const registers = registersOf(list);
  const bytes = 4 * registers.length;
  const [code, at] = locate(path, rn, bytes);
  const word = (n: number): Code => load(Load.Word, ADDRESS, at + 4 * n);
  return [
    code,
    list & (1 << PC) ? takeTarget(path, word(registers.length - 1)) : [],
    registers.map((register, n) => (register === PC ? [] : path.write(register, word(n)))),
    list & (1 << rn) ? [] : advance(path, rn, bytes),
  ];
}

/** Code after which the words to load are in the arena at the local Address plus the number given. */
function locate(path: Path, register: number, bytes: number): [Code, number] {
  const { port, assumptions, source, sram, flash } = path.scope;
  const site = port.siteAt(path.pc);
  const otherwise = path.leave(site === 0 ? Exit.Access : Exit.Interpret);
  const base = path.read(register);
  const guard = guarded(path, sramOffset(base), 0, bytes, false);
  const unguarded = guard === null ? [] : when(guard, otherwise);
  if (!(site & Site.Flash) || assumptions.flashSpan === 0) {
    return [[requireSram(path, register, 4, bytes, otherwise), unguarded, set(Local.Address, sramOffset(base))], sram];
  }
  source.usesFlash = true;
  const code = [
    set(Local.Address, add(base, int(flash - XIP_BASE))),
    when(misses(flashOffset(base), 4, bytes, assumptions.flashSpan), [
      when(misses(sramOffset(base), 4, bytes, SRAM_BYTES), otherwise),
      unguarded,
      set(Local.Address, add(base, int(sram - SRAM_BASE))),
    ]),
  ];
  return [code, 0];
}
