// The constants of `ldr r0, =value`, which wait for the next `.ltorg` or the end of their section.

import type { Assembly } from './assembly.ts';
import { evaluate, type Expression } from './evaluate.ts';
import { patchValue } from './references.ts';
import type { Section } from './section.ts';
import { AsmSymbol } from './symbols.ts';

export interface LiteralPool {
  readonly labels: AsmSymbol[];
  /** By symbol and addend, so that equal constants share a word. */
  readonly shared: Map<AsmSymbol | null, Map<bigint, AsmSymbol>>;
}

/** The label that the constant will have. */
export function addLiteral(expression: Expression, at: number, assembly: Assembly): AsmSymbol {
  const { section, pools } = assembly;
  const pool: LiteralPool = pools.get(section) ?? { labels: [], shared: new Map() };
  pools.set(section, pool);
  const label = new AsmSymbol('');
  // Another name for a symbol may yet be made weak, so it cannot share that symbol's word.
  const value = expression instanceof AsmSymbol ? { plus: expression, minus: null, addend: 0n } : evaluate(expression);
  if (value && !value.minus) {
    const byAddend = pool.shared.get(value.plus) ?? new Map<bigint, AsmSymbol>();
    const known = byAddend.get(value.addend);
    if (known) return known;
    pool.shared.set(value.plus, byAddend.set(value.addend, label));
  }
  pool.labels.push(label);
  assembly.defer(() => patchValue(section, label.offset, 4, expression, at, assembly));
  return label;
}

export function writePool(section: Section, { pools }: Assembly): void {
  const pool = pools.get(section);
  if (!pool) return;
  pools.delete(section);
  section.pad(4, 0);
  for (const label of pool.labels) {
    label.section = section;
    label.offset = section.size;
    section.data().u32(0);
  }
}
