import type { MetadataNode } from '../ir/metadata.ts';
import {
  type BinaryOp,
  Block,
  type Code,
  type Condition,
  edgeBlock,
  isCommutative,
  MIRRORED,
  type Op,
  Operation,
  OPPOSITE,
  type UnaryOp,
  type Value,
} from './code.ts';
import {
  FOLD_BINARY,
  FOLD_CONDITION,
  FOLD_UNARY,
  highestBit,
  inferBits,
  isPowerOfTwo,
  lowMask,
  markExtended,
} from './fold.ts';

/** Appends word code to a block. It folds constants, drops what changes nothing and shares repeated work as it goes. */
export class Builder {
  block: Block;
  location: MetadataNode | undefined;
  /** The addresses of functions. The linker sets bit 0 of a function plus an offset, so those sums wait for run time. */
  readonly functions = new Set<Value>();
  private readonly computed = new Map<string, Value>();

  constructor(readonly code: Code) {
    this.block = this.newBlock(0);
  }

  newBlock(rank = this.block.rank): Block {
    const block = new Block(rank);
    this.code.blocks.push(block);
    return block;
  }

  enter(block: Block): void {
    this.block = block;
    if (this.computed.size > 0) this.computed.clear();
  }

  number(number: number): Value {
    return this.code.number(number);
  }

  parameter(block: Block): Value {
    const value = this.code.temporary();
    value.block = block;
    block.parameters.push(value);
    return value;
  }

  append(op: Op, args: Value[], resultCount = 0): Operation {
    const operation = new Operation(op, [], args, this.location);
    while (operation.results.length < resultCount) {
      const result = this.code.temporary();
      result.definition = operation;
      result.block = this.block;
      operation.results.push(result);
    }
    this.block.operations.push(operation);
    return operation;
  }

  private pure(op: Op, args: Value[], condition: Condition = 'eq'): Value {
    let key = op + condition;
    for (const arg of args) key += `,${arg.id}`;
    const known = this.computed.get(key);
    if (known) return known;
    const operation = this.append(op, args, 1);
    operation.condition = condition;
    inferBits(operation);
    this.computed.set(key, operation.results[0]);
    return operation.results[0];
  }

  unary(op: UnaryOp, a: Value): Value {
    return a.kind === 'number' ? this.number(FOLD_UNARY[op](a.number)) : this.pure(op, [a]);
  }

  binary(op: BinaryOp, a: Value, right: Value | number): Value {
    const b = typeof right === 'number' ? this.number(right) : right;
    if (b.kind === 'number') {
      if (a.kind === 'number') return this.number(FOLD_BINARY[op](a.number, b.number));
      return this.withNumber(op, a, b.number) ?? this.pure(op, [a, b]);
    }
    if (a.kind === 'number' && isCommutative(op)) return this.binary(op, b, a);
    if (a.is(0)) return op === 'sub' ? this.unary('neg', b) : a;
    if (a === b && (op === 'and' || op === 'or')) return a;
    if (op === 'and' && b.definition?.op === 'not') return this.pure('bic', [a, b.definition.args[0]]);
    if (op === 'and' && a.definition?.op === 'not') return this.pure('bic', [b, a.definition.args[0]]);
    return this.pure(op, [a, b]);
  }

  private withNumber(op: BinaryOp, a: Value, b: number): Value | undefined {
    if (b === 0) return op === 'and' || op === 'mul' ? this.number(0) : a;
    const inner = a.definition;
    switch (op) {
      case 'add':
        return (a.kind === 'symbol' && !this.functions.has(a)) || a.kind === 'address'
          ? this.code.displaced(a, b)
          : undefined;
      case 'sub':
        return this.binary('add', a, -b);
      case 'mul':
        return isPowerOfTwo(b) ? this.binary('shl', a, highestBit(b)) : b === -1 ? this.unary('neg', a) : undefined;
      case 'and':
        if ((b | a.zeros) === -1) return a;
        if ((b & ~a.zeros) === 0) return this.number(0);
        if (inner?.op !== 'and' || inner.args[1].kind !== 'number') return undefined;
        return this.binary('and', inner.args[0], inner.args[1].number & b);
      case 'xor':
        if (b === 1 && inner?.op === 'set') return this.pure('set', [...inner.args], OPPOSITE[inner.condition]);
        return b === -1 ? this.unary('not', a) : undefined;
      case 'shl':
      case 'lshr':
        return b >>> 0 > 31 || FOLD_BINARY[op](~a.zeros, b) === 0 ? this.number(0) : undefined;
      case 'ashr':
        if (a.zeros < 0) return this.binary('lshr', a, b);
        return a.signBits === 32 ? a : b >>> 0 > 31 ? this.binary(op, a, 31) : undefined;
      default:
        return undefined;
    }
  }

  /** Fills the rest of a word from its low `bits`. */
  extend(a: Value, bits: number, signed: boolean): Value {
    if (bits >= 32) return a;
    if (!signed) return this.binary('and', a, lowMask(bits));
    if (a.signBits > 32 - bits) return a;
    if (bits === 8 || bits === 16) return this.unary(bits === 8 ? 'sxtb' : 'sxth', a);
    if (a.zeros === ~1) return this.unary('neg', a);
    return this.binary('ashr', this.binary('shl', a, 32 - bits), 32 - bits);
  }

  /** 1 if the condition holds, and otherwise 0. */
  compare(condition: Condition, a: Value, right: Value | number): Value {
    const b = typeof right === 'number' ? this.number(right) : right;
    if (a.kind === 'number') {
      if (b.kind !== 'number') return this.compare(MIRRORED[condition], b, a);
      return this.number(Number(FOLD_CONDITION[condition](a.number, b.number)));
    }
    if (b.is(0) && a.definition?.op === 'set' && (condition === 'ne' || condition === 'eq')) {
      return condition === 'ne' ? a : this.binary('xor', a, 1);
    }
    if (b.is(-1) && (condition === 'gt' || condition === 'le'))
      return this.compare(condition === 'gt' ? 'ge' : 'lt', a, 0);
    return this.pure('set', [a, b], condition);
  }

  /** Subtraction with carry sets the flags for these four conditions only. */
  comparePairs(condition: 'lt' | 'ge' | 'lo' | 'hs', a: readonly Value[], b: readonly Value[]): Value {
    return this.pure('set', [...a, ...b], condition);
  }

  /** The comparison behind a 0 or 1, where repeating it is better than keeping its answer. */
  private test(flag: Value, maxArgs: number, origin = this.block): [Condition, Value[]] {
    const source = flag.definition;
    if (source?.op === 'set' && source.args.length <= maxArgs) {
      if (flag.block === origin || (source.args.length === 2 && source.args[1].kind === 'number')) {
        return [source.condition, [...source.args]];
      }
    }
    return ['ne', [flag, this.number(0)]];
  }

  select(flag: Value, ifTrue: Value, ifFalse: Value): Value {
    if (flag.kind === 'number' || ifTrue === ifFalse) return flag.is(0) ? ifFalse : ifTrue;
    if (flag.zeros === ~1) {
      if (ifFalse.is(0) && (ifTrue.zeros | 1) === -1) return this.binary('and', flag, ifTrue);
      if (ifTrue.is(1) && (ifFalse.zeros | 1) === -1) return this.binary('or', flag, ifFalse);
    }
    const [condition, compared] = this.test(flag, 2);
    return this.pure('select', [ifTrue, ifFalse, ...compared], condition);
  }

  load(address: Value, size = 4, volatile = false): Value {
    const [result] = Object.assign(this.append('load', [address], 1), { size, volatile }).results;
    markExtended(result, 8 * size, 'zero');
    return result;
  }

  store(value: Value, address: Value, size = 4): void {
    this.append('store', [value, address]).size = size;
  }

  finish(op: Op, args: Value[], successors: Block[]): Operation {
    this.block.successors = successors;
    return this.append(op, args);
  }

  jump(target: Block, args: Value[] = []): void {
    this.finish('jump', args, [target]);
  }

  /** A block that does nothing but jump, for a branch to lead to. */
  edge(target: Block, args: Value[]): Block {
    const edge = edgeBlock(target, args, this.location);
    this.code.blocks.push(edge);
    return edge;
  }

  /** Clang turns `a && b` into arithmetic where it can. Two branches are cheaper here, so this turns it back. */
  branch(flag: Value, ifTrue: Block, ifFalse: Block, origin = this.block): void {
    if (flag.kind === 'number' || ifTrue === ifFalse) return this.jump(flag.is(0) ? ifFalse : ifTrue);
    const { op, args } = (flag.block === origin && flag.definition) || { op: undefined, args: [] };
    if ((op === 'and' || op === 'or') && args.every((arg) => arg.zeros === ~1 && arg.kind === 'temporary')) {
      const second = this.newBlock(origin.rank);
      this.branch(args[0], op === 'and' ? second : ifTrue, op === 'and' ? ifFalse : second, origin);
      this.enter(second);
      return this.branch(args[1], ifTrue, ifFalse, origin);
    }
    const [condition, compared] = this.test(flag, 4, origin);
    this.finish('branch', compared, [ifTrue, ifFalse]).condition = condition;
  }

  /** Runs `body` until the flag it returns is 0, handing its words from each turn to the next. Returns the last. */
  repeat(initial: Value[], body: (state: Value[]) => { again: Value; state: Value[] }): Value[] {
    const [header, latch, exit] = [this.newBlock(), this.newBlock(), this.newBlock()];
    this.jump(header, initial);
    this.enter(header);
    const { again, state } = body(initial.map(() => this.parameter(header)));
    this.branch(again, latch, exit);
    this.enter(latch);
    this.jump(header, [...state]);
    this.enter(exit);
    return state;
  }
}
