// Puts each literal pool within reach of its loads, and gives each branch a form that reaches its target.
import { opposite } from './instructions.ts';
import { type Branch, format, type Line } from './listing.ts';

const LITERAL_REACH = 1020;
const CONDITIONAL_REACH = 254;
const BRANCH_REACH = 2046;

export interface Layout {
  readonly text: string[];
  /** A branch is so long that it has become `bl`, which overwrites lr. */
  readonly usesLr: boolean;
}

export function layOut(lines: readonly Line[], newLabel: () => string): Layout {
  const pooled = placePools(lines, newLabel);
  const sizes = sizeBranches(pooled);
  const text: string[] = [];
  let usesLr = false;
  for (const line of pooled) {
    if (line.kind !== 'branch') {
      if (line.kind === 'text') text.push(line.text);
      else if (line.name) text.push(`${line.name}:`);
      continue;
    }
    const { condition, target } = line;
    const size = sizes.get(line)!;
    const isFar = size === longest(line);
    usesLr ||= isFar;
    if (size === 2) text.push(format(`b${condition}`, target));
    else if (!condition) text.push(format('bl', target));
    else {
      const past = newLabel();
      text.push(format(`b${opposite(condition)}`, past), format(isFar ? 'bl' : 'b', target), `${past}:`);
    }
  }
  return { text, usesLr };
}

const longest = (line: Line): number =>
  line.kind === 'text' ? line.size : line.kind === 'label' ? 0 : line.condition ? 6 : 4;

const isBarrier = (line: Line): boolean =>
  line.kind === 'text' ? line.isBarrier === true : line.kind === 'branch' && !line.condition;

/** Branches are taken at their longest, so that sizing them afterwards cannot push a pool out of reach. */
function placePools(lines: readonly Line[], newLabel: () => string): Line[] {
  const placed: Line[] = [];
  const literals = new Set<string>();
  /** From the first load that is waiting for a pool. */
  let distance = 0;
  const flush = (): void => {
    placed.push({ kind: 'text', text: '\t.ltorg', size: 4 * literals.size + 2 });
    literals.clear();
    distance = 0;
  };
  const cost = (line: Line): number => longest(line) + (line.kind === 'text' ? 4 * (line.literals?.length ?? 0) : 0);
  const room = (): number => LITERAL_REACH - 8 - distance - 4 * literals.size;
  const reachesNextBarrier = (from: number): boolean => {
    for (let at = from, left = room(); at < lines.length; at++) {
      if ((left -= cost(lines[at])) < 0) return false;
      if (isBarrier(lines[at])) break;
    }
    return true;
  };
  lines.forEach((line, at) => {
    if (literals.size > 0 && cost(line) > room()) {
      const past = newLabel();
      placed.push({ kind: 'branch', condition: '', target: past });
      flush();
      placed.push({ kind: 'label', name: past });
    }
    placed.push(line);
    if (line.kind === 'text') line.literals?.forEach((literal) => literals.add(literal));
    if (literals.size === 0) return;
    distance += longest(line);
    if (isBarrier(line) && !reachesNextBarrier(at + 1)) flush();
  });
  if (literals.size > 0) flush();
  return placed;
}

/** Each starts short and grows until none needs to. */
function sizeBranches(lines: readonly Line[]): Map<Branch, number> {
  const sizes = new Map<Branch, number>();
  for (let grown = true; grown;) {
    grown = false;
    const labels = new Map<string, number>();
    const branches: [Branch, number][] = [];
    let address = 0;
    for (const line of lines) {
      if (line.kind === 'label') labels.set(line.name, address);
      else if (line.kind === 'text') address += line.size;
      else {
        branches.push([line, address]);
        address += sizes.get(line) ?? 2;
      }
    }
    for (const [branch, at] of branches) {
      const span = Math.abs(labels.get(branch.target)! - (at + 4));
      const isNear = span <= (branch.condition ? CONDITIONAL_REACH : BRANCH_REACH);
      const size = isNear ? 2 : span <= BRANCH_REACH - 4 ? 4 : longest(branch);
      const before = sizes.get(branch) ?? 2;
      grown ||= size > before;
      sizes.set(branch, Math.max(size, before));
    }
  }
  return sizes;
}
