// A switch becomes a jump table where its cases are dense, and a binary search where they are not.
import type { Instruction } from '../ir/module.ts';
import { bitsOf } from '../ir/types.ts';
import type { Block, Value } from '../words/code.ts';
import type { Context } from './context.ts';
import { compare, extend } from './integers.ts';

/** Neighbouring values with one target. */
interface Run {
  readonly low: number;
  high: number;
  readonly target: Block;
}

const MIN_TABLE_RUNS = 5;
const MAX_ENTRIES_PER_RUN = 6;
const MAX_LINEAR_RUNS = 3;

export function lowerSwitch(context: Context, { operands: [subject, ...cases], labels }: Instruction): void {
  const { builder } = context;
  const bits = bitsOf(subject.type);
  const edges = new Map([...new Set(labels)].map((label) => [label, context.edgeTo(label)]));
  const [otherwise, ...targets] = labels.map((label) => edges.get(label)!);
  const words = extend(builder, context.words(subject), bits, false);
  if (words.length > 1) {
    cases.forEach((value, index) =>
      leaveIf(context, compare(builder, 'eq', words, context.words(value), bits), targets[index]),
    );
    return builder.jump(otherwise);
  }
  const runs: Run[] = [];
  const numbers = cases.map((value) => builder.extend(context.words(value)[0], bits, false).number);
  for (const index of [...numbers.keys()].sort((a, b) => numbers[a] - numbers[b])) {
    const last = runs.at(-1);
    if (last?.target === targets[index] && last.high + 1 === numbers[index]) last.high++;
    else runs.push({ low: numbers[index], high: numbers[index], target: targets[index] });
  }
  search(context, words[0], runs, otherwise);
}

function leaveIf({ builder }: Context, flag: Value, target: Block): void {
  const next = builder.newBlock();
  builder.branch(flag, target, next);
  builder.enter(next);
}

function search(context: Context, value: Value, runs: Run[], otherwise: Block): void {
  const { builder } = context;
  if (runs.length <= MAX_LINEAR_RUNS) {
    for (const { low, high, target } of runs) {
      const flag =
        low === high
          ? builder.compare('eq', value, low)
          : builder.compare('ls', builder.binary('sub', value, low), high - low);
      leaveIf(context, flag, target);
    }
    return builder.jump(otherwise);
  }
  const span = runs[runs.length - 1].high - runs[0].low + 1;
  if (runs.length >= MIN_TABLE_RUNS && span <= MAX_ENTRIES_PER_RUN * runs.length)
    return table(context, value, runs, otherwise);
  const middle = runs.length >> 1;
  const upper = builder.newBlock();
  leaveIf(context, builder.compare('ge', value, runs[middle].low), upper);
  search(context, value, runs.slice(0, middle), otherwise);
  builder.enter(upper);
  search(context, value, runs.slice(middle), otherwise);
}

function table(context: Context, value: Value, runs: Run[], otherwise: Block): void {
  const { builder } = context;
  const first = runs[0].low > 0 && runs[0].low <= 2 ? 0 : runs[0].low;
  const targets = new Array<Block>(runs[runs.length - 1].high - first + 1).fill(otherwise);
  for (const { low, high, target } of runs) targets.fill(target, low - first, high - first + 1);
  const index = builder.binary('sub', value, first);
  leaveIf(context, builder.compare('hi', index, targets.length - 1), otherwise);
  const label = context.newLabel();
  const address = builder.load(builder.binary('add', builder.code.symbol(label), builder.binary('shl', index, 2)));
  const labels = new Map([...new Set(targets)].map((target) => [target, context.newLabel()]));
  builder.code.tables.push({ label, entries: targets.map((target) => labels.get(target)!) });
  jumpToAddress(context, address, labels);
}

/** Each target gets a landing block under the label given, where the moves for that edge can go. */
export function jumpToAddress({ builder }: Context, address: Value, labels: ReadonlyMap<Block, string>): void {
  const landings = [...labels.keys()].map((target) => builder.newBlock(target.rank));
  builder.finish('goto', [address], landings);
  [...labels].forEach(([target, label], index) => {
    landings[index].labels.push(label);
    landings[index].isEdge = true;
    builder.enter(landings[index]);
    builder.jump(target);
  });
}
