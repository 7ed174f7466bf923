// Lays a region's sequences and loops out as nested WebAssembly blocks, and finds the branch for each jump.
//
// WebAssembly enters a loop only at its top. A loop with other ways in starts by testing the local Destination, which
// is 0 for its head and otherwise numbers the block wanted.

import { Block } from '../graph.ts';
import { contains, type Item, type Loop } from '../structure.ts';
import { block, br, brTable, type Code, get, int, type Label, loop, set, when } from '../wasm/code.ts';
import { Local } from './locals.ts';

export class Routes {
  /** For each block, the loops around it from the outside in. */
  private readonly loops = new Map<Block, readonly Loop[]>();
  /** Blocks that are reached through a dispatch. The first place stands for 0. */
  private readonly numbered: (Block | null)[] = [null];
  private readonly dispatching = new Set<Loop>();

  constructor(private readonly items: readonly Item[]) {
    this.survey(items, []);
    for (const [to, loops] of this.loops) {
      const entered = loops.filter(
        (around) => around.head !== to && (to.isEntry || to.predecessors.some((from) => !around.blocks.has(from))),
      );
      for (const around of entered) this.dispatching.add(around);
      if (to.isEntry || entered.length > 0) this.numbered.push(to);
    }
  }

  /** What Destination must hold to reach this block through a dispatch. */
  numberOf(to: Block): number {
    return this.numbered.indexOf(to);
  }

  jump(from: Block, to: Block): Code {
    const around = this.loops.get(to)!;
    const entered = around.find((candidate) => !candidate.blocks.has(from));
    const repeated = entered ? undefined : around.find(({ head }) => head === to);
    const target = entered ?? repeated;
    const number = target?.head === to ? 0 : this.numberOf(to);
    const direct = target && this.dispatching.has(target) ? set(Local.Destination, int(number)) : [];
    return [direct, br(repeated ? repeated.blocks : (entered ?? to))];
  }

  /** `emit` is called for each block in order, and its code must end in a branch. */
  layOut(emit: (block: Block) => Code): Code {
    return this.sequence(this.items, this.dispatch(this.items), emit);
  }

  private survey(items: readonly Item[], around: readonly Loop[]): void {
    for (const item of items) {
      if (item instanceof Block) this.loops.set(item, around);
      else this.survey(item.items, [...around, item]);
    }
  }

  private dispatch(items: readonly Item[]): Code {
    const targets = this.numbered.map((to): Label => (to && items.find((item) => contains(item, to))) ?? items[0]);
    return brTable(get(Local.Destination), targets, items[0]);
  }

  /** An item names the block that ends just before it. A loop's own label is its set of blocks. */
  private sequence(items: readonly Item[], start: Code, emit: (block: Block) => Code): Code {
    return items.reduce<Code>((before, item) => {
      if (item instanceof Block) return [block(item, before), emit(item)];
      const top = this.dispatching.has(item) ? when(get(Local.Destination), this.dispatch(item.items)) : [];
      return [block(item, before), loop(item.blocks, this.sequence(item.items, top, emit))];
    }, start);
  }
}
