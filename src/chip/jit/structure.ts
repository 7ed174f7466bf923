// Arranges blocks as WebAssembly wants them: in sequences where every branch goes forwards, or back to a loop's head.

import { Block } from './graph.ts';

export interface Loop {
  /** The first of `items`. */
  readonly head: Block;
  readonly items: readonly Item[];
  /** Every block inside, at any depth. */
  readonly blocks: ReadonlySet<Block>;
}

export type Item = Block | Loop;

/** Also numbers the blocks, and marks the heads of loops. A loop in the region's own code becomes an entry. */
export function arrange(blocks: readonly Block[]): Item[] {
  let order = 0;
  function sequence(members: ReadonlySet<Block>, outerHead: Block | null): Item[] {
    const successors = (block: Block): Block[] =>
      block.edges.flatMap(({ to }) => (to && to !== outerHead && members.has(to) ? [to] : []));
    return components(members, successors).map((component) => {
      const [first] = component;
      if (component.length === 1 && !successors(first).includes(first)) {
        first.order = order++;
        return first;
      }
      const inside = new Set(component);
      const head = chooseHead(component, inside);
      head.isLoopHead = true;
      head.isEntry ||= !head.inlined;
      return { head, items: sequence(inside, head), blocks: inside };
    });
  }
  return sequence(new Set(blocks), null);
}

export function contains(item: Item, block: Block): boolean {
  return item instanceof Block ? item === block : item.blocks.has(block);
}

/** Any choice is correct, but every other way into the loop needs a dispatch at its top. */
function chooseHead(component: readonly Block[], inside: ReadonlySet<Block>): Block {
  const rank = (block: Block): number =>
    (block.predecessors.some((from) => !inside.has(from)) ? 0 : 2) + (block.inlined ? 1 : 0);
  return component.reduce((best, block) => ((rank(block) - rank(best) || block.pc - best.pc) < 0 ? block : best));
}

/** Tarjan's strongly connected components, in an order where no edge goes back to an earlier one. */
function components(members: ReadonlySet<Block>, successors: (block: Block) => Block[]): Block[][] {
  const numbers = new Map<Block, number>();
  const stack: Block[] = [];
  const found: Block[][] = [];
  function visit(block: Block): number {
    const known = numbers.get(block);
    if (known !== undefined) return known;
    const number = numbers.size;
    const height = stack.push(block) - 1;
    numbers.set(block, number);
    const lowest = successors(block).reduce((least, next) => Math.min(least, visit(next)), number);
    if (lowest < number) return lowest;
    const component = stack.splice(height);
    for (const member of component) numbers.set(member, Infinity);
    found.push(component);
    return Infinity;
  }
  for (const block of members) visit(block);
  return found.reverse();
}
