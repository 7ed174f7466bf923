import { PC } from '../../isa/thumb.ts';
import type { Arena } from '../../sim/arena.ts';
import { ADDRESS_SLOTS, slotOf } from '../cpu/address-hash.ts';
import { CYCLE_SHIFT } from './budget.ts';
import type { Entry } from './compile.ts';
import { Exit } from './graph.ts';
import { type Link, LinkWord } from './link.ts';
import {
  and,
  br,
  callIndirect,
  get,
  give,
  int,
  leS,
  Load,
  load,
  loadWord,
  loop,
  ne,
  or,
  set,
  shl,
  shrU,
  storeWord,
  tee,
  when,
  xor,
} from './wasm/code.ts';
import { instantiate, Signature } from './wasm/module.ts';

/** A line holds an address with its low bit set, then three fields of this width: need less one, slot and number. */
const FIELD_BITS = 10;
const FIELD_MASK = (1 << FIELD_BITS) - 1;
/** How many regions a core can have at once. */
export const SLOTS = 1 << FIELD_BITS;

/** Goes from region to region without leaving WebAssembly, through a table of entries that is hashed by address. */
export class Dispatcher {
  /** Runs from r15 with the link's budget. Exit.Jump means that r15 is not in the table. */
  readonly run: () => Exit;
  private readonly lines: Int32Array;
  private readonly functions = new WebAssembly.Table({ element: 'anyfunc', initial: SLOTS });

  constructor(arena: Arena, words: Int32Array, link: Link) {
    const { buffer, byteOffset: lines } = arena.scratch(8 * ADDRESS_SLOTS);
    this.lines = new Int32Array(buffer, lines, 2 * ADDRESS_SLOTS);
    const [pc, line, fields, budget, exit] = [0, 1, 2, 3, 4];
    const again = {};
    const slot = and(shrU(get(fields), int(FIELD_BITS)), int(FIELD_MASK));
    const body = loop(again, [
      set(pc, loadWord(words.byteOffset + 4 * PC)),
      set(line, shl(and(xor(shrU(get(pc), int(1)), shrU(get(pc), int(14))), int(ADDRESS_SLOTS - 1)), int(3))),
      when(ne(load(Load.Word, get(line), lines), or(get(pc), int(1))), give(int(Exit.Jump))),
      set(fields, load(Load.Word, get(line), lines + 4)),
      set(budget, loadWord(link.addressOf(LinkWord.Budget))),
      when(leS(get(budget), shl(shrU(get(fields), int(2 * FIELD_BITS)), int(CYCLE_SHIFT))), give(int(Exit.Budget))),
      storeWord(link.addressOf(LinkWord.Slot), slot),
      when(
        tee(exit, [and(get(fields), int(FIELD_MASK)), get(budget), callIndirect(Signature.TwoToOne, slot)]),
        give(get(exit)),
      ),
      br(again),
    ]);
    const { memory } = arena;
    this.run = instantiate({
      name: 'dispatch',
      signature: Signature.NoneToOne,
      locals: 5,
      body: [body, int(0)],
      memory,
      table: this.functions,
    });
  }

  has(pc: number): boolean {
    return this.lines[2 * slotOf(pc)] === (pc | 1);
  }

  setFunction(slot: number, run: (() => number) | null): void {
    this.functions.set(slot, run);
  }

  /** It takes the place of any entry with the same hash. */
  add({ pc, number, need }: Entry, slot: number): void {
    this.lines[2 * slotOf(pc)] = pc | 1;
    this.lines[2 * slotOf(pc) + 1] = ((need - 1) << (2 * FIELD_BITS)) | (slot << FIELD_BITS) | number;
  }

  remove(pc: number): void {
    if (this.has(pc)) this.lines[2 * slotOf(pc)] = 0;
  }
}
