// Loads and stores of one register. Each is compiled for the kinds of memory that the interpreter saw it use.

import { PC, type ThumbInstruction } from '../../../isa/thumb.ts';
import { SRAM_BYTES } from '../../bus-types.ts';
import { hasIndex } from '../../cpu/decode-table.ts';
import { Site } from '../../cpu/memory-port.ts';
import { thresholdFor } from '../budget.ts';
import { Exit, type Step } from '../graph.ts';
import { isSingleAccess } from '../instruction-kinds.ts';
import { Callee, LinkWord } from '../link.ts';
import { isInSram } from '../source.ts';
import {
  add,
  block,
  br,
  brIf,
  call,
  type Code,
  extend16,
  extend8,
  get,
  int,
  leS,
  Load,
  load,
  loadWord,
  set,
  Store,
  store,
  storeWord,
  when,
} from '../wasm/code.ts';
import { flashOffset, guarded, misses, requireSram, sramOffset } from './addresses.ts';
import { literalAddress } from './arithmetic.ts';
import { Local } from './locals.ts';
import type { Path } from './path.ts';

interface Width {
  readonly size: number;
  readonly load: Load;
  readonly store: Store;
  readonly extend?: (value: Code) => Code;
}

/** By what follows `ldr` or `str` in the instruction's name. */
const WIDTHS: Readonly<Record<string, Width>> = {
  '': { size: 4, load: Load.Word, store: Store.Word },
  h: { size: 2, load: Load.Half, store: Store.Half },
  b: { size: 1, load: Load.Byte, store: Store.Byte },
  sh: { size: 2, load: Load.SignedHalf, store: Store.Half, extend: extend16 },
  sb: { size: 1, load: Load.SignedByte, store: Store.Byte, extend: extend8 },
};
const CYCLES = 2;
const [ADDRESS, VALUE] = [Local.Address, Local.Value].map(get);

const widthOf = ({ op }: ThumbInstruction): Width => WIDTHS[op.slice(3, op.indexOf('_'))];
const isStore = ({ op }: ThumbInstruction): boolean => op.startsWith('str');

/** `following` is the rest of the block. */
export function emitSingleAccess(path: Path, instruction: ThumbInstruction, following: readonly Step[]): Code {
  const { op, rd, rn, rm, imm } = instruction;
  const { port, source } = path.scope;
  const { size } = widthOf(instruction);
  const base = rn === PC ? literalAddress(path.pc, 0) : path.constant(rn);
  const index = hasIndex(op) ? path.constant(rm) : imm;
  const known = base === undefined || index === undefined ? undefined : (base + index) | 0;
  const literal = rn === PC ? source.constantAt(known!) : null;
  if (literal !== null) return path.write(rd, int(literal), literal);

  const address = known !== undefined ? int(known) : add(path.read(rn), hasIndex(op) ? path.read(rm) : int(imm));
  const site = port.siteAt(path.pc);
  if (site !== 0) return [set(Local.Address, address), anywhere(path, instruction, site, known)];
  const otherwise = path.leave(Exit.Access);
  if (known !== undefined && isInSram(known) && known % size === 0)
    return inSram(path, instruction, address, 0, otherwise);
  if (known !== undefined || hasIndex(op)) {
    const test = when(misses(sramOffset(ADDRESS), size, size, SRAM_BYTES), otherwise);
    return [set(Local.Address, address), test, inSram(path, instruction, ADDRESS, 0, otherwise)];
  }
  const test = requireSram(
    path,
    rn,
    size,
    imm + size,
    otherwise,
    reachOf(rn, [instruction, ...following.map((step) => step.instruction)]),
  );
  return [test, inSram(path, instruction, path.read(rn), imm, otherwise)];
}

/** How far these instructions reach from a base register, before one of them seems to change it. */
function reachOf(base: number, instructions: readonly ThumbInstruction[]): number {
  let bytes = 0;
  for (const instruction of instructions) {
    const { op, rd, rn, imm, list } = instruction;
    if (isSingleAccess(instruction) && rn === base && !hasIndex(op))
      bytes = Math.max(bytes, imm + widthOf(instruction).size);
    if (list !== 0 || (rd === base && !isStore(instruction))) break;
  }
  return bytes;
}

function inSram(path: Path, instruction: ThumbInstruction, base: Code, displacement: number, otherwise: Code): Code {
  const width = widthOf(instruction);
  const [offset, at] = [sramOffset(base), path.scope.sram + displacement];
  const guard = guarded(path, offset, displacement, width.size, isStore(instruction));
  return [
    guard === null ? [] : when(guard, otherwise),
    isStore(instruction)
      ? store(width.store, offset, at, path.read(instruction.rd))
      : path.write(instruction.rd, load(width.load, offset, at)),
  ];
}

/** Tries each kind of memory in turn, for the address in its local. */
function anywhere(path: Path, instruction: ThumbInstruction, site: number, known: number | undefined): Code {
  const { scope } = path;
  const { flashSpan } = scope.assumptions;
  const width = widthOf(instruction);
  const { size } = width;
  const write = isStore(instruction);
  const done = {};
  function attempt(offset: Code, at: number, span: number, guard: Code | null): Code {
    const failed = {};
    return block(failed, [
      brIf(misses(offset, size, size, span), failed),
      guard === null ? [] : brIf(guard, failed),
      write
        ? store(width.store, offset, at, path.read(instruction.rd))
        : set(Local.Value, load(width.load, offset, at)),
      br(done),
    ]);
  }
  const attempts: Code[] = [];
  if (!write && flashSpan > 0 && site & Site.Flash) {
    scope.source.usesFlash = true;
    attempts.push(attempt(flashOffset(ADDRESS), scope.flash, flashSpan, null));
  }
  if (known === undefined || isInSram(known)) {
    attempts.push(
      attempt(sramOffset(ADDRESS), scope.sram, SRAM_BYTES, guarded(path, sramOffset(ADDRESS), 0, size, write)),
    );
  }
  attempts.push(site & Site.Bus ? overBus(path, instruction) : path.leave(Exit.Access));
  return [block(done, attempts), write ? [] : path.write(instruction.rd, VALUE)];
}

/** The bus may add wait states, or end the burst: for an interrupt, a fault, or a change to this very code. */
function overBus(path: Path, instruction: ThumbInstruction): Code {
  const { link } = path.scope;
  const { size, extend } = widthOf(instruction);
  const write = isStore(instruction);
  const put = (word: LinkWord, value: Code): Code => storeWord(link.addressOf(word), value);
  const take = (word: LinkWord): Code => loadWord(link.addressOf(word));
  const after = path.copy();
  return [
    path.setWord(PC, int(path.pc)),
    put(LinkWord.Budget, path.budget),
    put(LinkWord.Address, ADDRESS),
    put(LinkWord.Size, int(size)),
    write ? put(LinkWord.Value, path.read(instruction.rd)) : [],
    call(write ? Callee.Store : Callee.Load),
    write ? [] : set(Local.Value, extend ? extend(take(LinkWord.Value)) : take(LinkWord.Value)),
    set(Local.Budget, add(take(LinkWord.Budget), int(path.owed))),
    when(leS(take(LinkWord.Budget), int(thresholdFor(path.need))), [
      when(take(LinkWord.Aborted), path.leave(Exit.Budget)),
      write ? [] : after.write(instruction.rd, VALUE),
      after.retire(CYCLES),
      after.leave(Exit.Budget, int(path.pc + 2)),
    ]),
  ];
}
