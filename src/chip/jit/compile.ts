import { hexDigits } from '../../formats/memory-layout.ts';
import { analyse } from './analyse.ts';
import { discover } from './discover.ts';
import { LOCALS } from './emit/locals.ts';
import type { Target } from './emit/path.ts';
import { emitRegion } from './emit/region.ts';
import { Routes } from './emit/routes.ts';
import type { Heat } from './heat.ts';
import type { Source } from './source.ts';
import { arrange } from './structure.ts';
import { instantiate, Signature } from './wasm/module.ts';

export interface Entry {
  readonly pc: number;
  /** What the region's function takes, to start here. */
  readonly number: number;
  /** The cycles that must be left. */
  readonly need: number;
}

/** Compiled code: one WebAssembly function, with a way in at each root, loop and return from a call. */
export interface Region {
  readonly roots: readonly number[];
  readonly entries: readonly Entry[];
  readonly covered: ReadonlySet<number>;
  readonly frontier: ReadonlySet<number>;
  /** In instructions. */
  readonly size: number;
  /** How many regions it has replaced, one after another. */
  readonly generation: number;
  readonly source: Source;
  readonly run: () => number;
}

/** Null if no root has an instruction that can be compiled. */
export function compile(
  roots: readonly number[],
  generation: number,
  heat: Heat,
  target: Target,
  memory: WebAssembly.Memory,
): Region | null {
  const { source, link } = target;
  const { blocks, covered, frontier, size } = discover(roots, source, heat);
  if (size === 0) return null;
  const routes = new Routes(arrange(blocks));
  analyse(blocks);
  const run = instantiate({
    name: `thumb_${hexDigits(roots[0])}`,
    signature: Signature.TwoToOne,
    locals: LOCALS,
    body: emitRegion(routes, target),
    memory,
    callees: link.callees,
  });
  const entries = blocks
    .filter(({ isEntry }) => isEntry)
    .map((block) => ({ pc: block.pc, number: routes.numberOf(block), need: block.need }));
  return { roots, entries, covered, frontier, size, generation, source, run };
}
