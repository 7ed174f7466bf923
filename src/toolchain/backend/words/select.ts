// Instruction selection: fits each operation to the immediates and addressing modes that Thumb has.
import { type BinaryOp, type Block, type Code, type Condition, MIRRORED, Operation, type Value } from './code.ts';
import { highestBit, isPowerOfTwo, lowMask, trailingZeros } from './fold.ts';
import { countUses } from './tidy.ts';

/** `a < n` is `a <= n - 1`, and so on. */
const WITH_ONE_LESS: Partial<Record<Condition, Condition>> = { lt: 'le', ge: 'gt', lo: 'ls', hs: 'hi' };

/** Room left for spills, which lie below the locals and are not counted until registers are allocated. */
const SPILL_ALLOWANCE = 48;

const isByte = (number: number): boolean => number >= 0 && number <= 255;
const numberOf = (value: Value | undefined): number | undefined =>
  value?.kind === 'number' ? value.number : undefined;

export function selectInstructions(code: Code): void {
  const selector = new Selector(code);
  // Users go first, so that each still sees the plain form of the operations that feed it.
  for (const block of code.blocks.toReversed()) selector.selectBlock(block);
}

class Selector {
  private readonly uses: Uint32Array;
  private readonly addressUses: Uint32Array;
  private block!: Block;
  private current!: Operation;
  /** New operations, to go before the current one. */
  private before: Operation[] = [];

  constructor(private readonly code: Code) {
    this.uses = countUses(code);
    this.addressUses = new Uint32Array(code.values.length);
    for (const { op, args } of code.blocks.flatMap((block) => block.operations)) {
      if (op === 'load' || op === 'store') this.addressUses[args[args.length - 1].id]++;
    }
  }

  selectBlock(block: Block): void {
    this.block = block;
    const reversed: Operation[] = [];
    for (const operation of block.operations.toReversed()) {
      this.current = operation;
      this.select(operation);
      reversed.push(operation);
      while (this.before.length > 0) reversed.push(this.before.pop()!);
    }
    block.operations = reversed.reverse();
  }

  private insert(op: BinaryOp, args: Value[], immediate?: number): Value {
    const result = this.code.temporary();
    result.block = this.block;
    result.definition = Object.assign(new Operation(op, [result], args, this.current.location), { immediate });
    this.before.push(result.definition);
    return result;
  }

  private rewrite(op: Operation['op'], args: Value[], immediate?: number): void {
    Object.assign(this.current, { op, args, immediate });
  }

  private select(operation: Operation): void {
    const { op, args } = operation;
    const number = numberOf(args[1]);
    if (op === 'load' || op === 'store') this.selectAccess(operation);
    else if (op === 'set') this.selectSet(operation);
    else if (op === 'branch' || op === 'select') this.selectComparison(operation, op === 'select' ? 2 : 0);
    else if (op === 'add64' || op === 'sub64') {
      const low = numberOf(args[2]);
      if (low !== undefined && isByte(low)) this.rewrite(op, [args[0], args[1], args[3]], low);
    } else if (number === undefined) return;
    else if (op === 'and') this.selectMask(args[0], number);
    else if (op === 'shl' || op === 'lshr' || op === 'ashr') this.rewrite(op, [args[0]], number);
    else if (op === 'add' && Math.abs(number) <= 255) this.rewrite(op, [args[0]], number);
  }

  private selectMask(a: Value, mask: number): void {
    const [width, gap] = [highestBit(mask) + 1, trailingZeros(mask)];
    if (mask === 0xff || mask === 0xffff) this.rewrite(mask === 0xff ? 'uxtb' : 'uxth', [a]);
    else if (isByte(~mask)) this.rewrite('bic', [a, this.code.number(~mask)]);
    else if (isByte(mask)) return;
    else if (mask === lowMask(width)) this.rewrite('lshr', [this.insert('shl', [a], 32 - width)], 32 - width);
    else if (mask === ~lowMask(gap)) this.rewrite('shl', [this.insert('lshr', [a], gap)], gap);
    else if (isPowerOfTwo(~mask)) this.rewrite('bic', [a, this.code.number(~mask)]);
  }

  /** Leaves the forms that can be worked out from the carry flag, with no branch, wherever there is one. */
  private selectSet(operation: Operation): void {
    const { args, condition } = operation;
    if (args.length === 4) return;
    const [a, b] = args;
    const number = numberOf(b);
    if (condition === 'eq' || condition === 'ne') {
      const isSmall = number !== undefined && Math.abs(number) <= 255;
      const difference = number === 0 ? a : isSmall ? this.insert('add', [a], -number) : this.insert('sub', [a, b]);
      this.rewrite('set', [difference], 0);
    } else if (condition === 'lt' && number === 0) this.rewrite('lshr', [a], 31);
    else if (condition === 'hi' || condition === 'ls') {
      const next = number !== undefined && number >= 0 && number < 255 ? number + 1 : undefined;
      operation.condition = next ? (condition === 'hi' ? 'hs' : 'lo') : MIRRORED[condition];
      this.rewrite('set', next ? [a] : [b, a], next);
    } else if (number !== undefined && isByte(number)) this.rewrite('set', [a], number);
  }

  private selectComparison(operation: Operation, first: number): void {
    const { args, condition } = operation;
    if (args.length === first + 4) {
      // The subtraction of the high words needs somewhere to go.
      operation.results.push(Object.assign(this.code.temporary(), { block: this.block, definition: operation }));
      return;
    }
    const [a, b] = args.slice(first);
    const number = numberOf(b);
    if (number === undefined) return;
    const become = (test: Condition, compared: Value[], immediate?: number): void => {
      operation.condition = test;
      this.rewrite(operation.op, [...args.slice(0, first), ...compared], immediate);
    };
    const isEquality = condition === 'eq' || condition === 'ne';
    const source = a.definition;
    if (isEquality && number === 0 && source?.op === 'and' && this.uses[a.id] === 1 && a.block === this.block) {
      const [bits, mask] = [source.args[0], numberOf(source.args[1]) ?? 0];
      const top = highestBit(mask);
      const shiftedUp = (): Value => (top === 31 ? bits : this.insert('shl', [bits], 31 - top));
      if (isPowerOfTwo(mask)) become(condition === 'eq' ? 'ge' : 'lt', [shiftedUp()], 0);
      else if (mask !== 0 && mask === lowMask(top + 1)) become(condition, [shiftedUp()], 0);
      else become(condition === 'eq' ? 'none' : 'any', [...source.args]);
    } else if (isByte(number)) become(condition, [a], number);
    else if (number === 256 && WITH_ONE_LESS[condition]) become(WITH_ONE_LESS[condition], [a], 255);
    else if (isEquality && number < 0 && number >= -7) become(condition, [this.insert('add', [a], -number)], 0);
    else if (condition === 'lo' && isPowerOfTwo(number)) {
      become('eq', [this.insert('lshr', [a], highestBit(number))], 0);
    } else if (condition === 'hi' && isPowerOfTwo((number + 1) | 0)) {
      become('ne', [this.insert('lshr', [a], highestBit(number + 1))], 0);
    }
  }

  private selectAccess(operation: Operation): void {
    const { op, size, args } = operation;
    const stored = op === 'store' ? [args[0]] : [];
    const fits = (offset: number): boolean => offset >= 0 && offset < 32 * size && offset % size === 0;
    const address = args[args.length - 1];
    let [base, offset] = [address, 0];
    for (let sum = base.definition; sum?.op === 'add' && sum.immediate === undefined; sum = base.definition) {
      const step = numberOf(sum.args[1]);
      if (step === undefined || !fits(offset + step)) break;
      [base, offset] = [sum.args[0], offset + step];
    }
    if (base.kind === 'address' && size === 4 && this.isNear(base)) {
      operation.frameAddress = base;
      return this.rewrite(op, stored, offset);
    }
    if (base === address && ['number', 'symbol', 'address'].includes(base.kind) && base.number % size === 0) {
      // Neighbouring fields and hardware registers share one base.
      offset = base.kind === 'number' || base.number > 0 ? base.number & (32 * size - 1) : 0;
      base = base.kind === 'number' ? this.code.number(base.number - offset) : this.code.displaced(base, -offset);
    }
    const sum = base.definition;
    const isOnlyAddress = this.uses[base.id] === this.addressUses[base.id] && base.block?.loop === this.block.loop;
    if (base === address && sum?.op === 'add' && sum.args.length === 2 && isOnlyAddress) {
      const step = numberOf(sum.args[1]);
      if (step === undefined || Math.abs(step) > 7) return this.rewrite(op, [...stored, ...sum.args]);
    }
    this.rewrite(op, [...stored, base], offset);
  }

  private isNear({ slot, number }: Value): boolean {
    const { outgoingSize, hasFramePointer } = this.code;
    if (number < (slot!.area === 'incoming' ? -16 : 0) || number % 4 !== 0 || slot!.align < 4) return false;
    if (slot!.area === 'outgoing') return number <= 1000;
    if (slot!.area !== 'local') return slot!.area === 'incoming';
    return slot!.offset + number + SPILL_ALLOWANCE + outgoingSize <= (hasFramePointer ? 124 : 1020);
  }
}

/** Turns `ldrh` then `sxth` into `ldrsh`, which exists only with an index register. */
export function foldSignedLoads(code: Code): void {
  const uses = countUses(code);
  for (const block of code.blocks) {
    block.operations = block.operations.filter(({ op, args, results }) => {
      const load = op === 'sxtb' || op === 'sxth' ? args[0].definition : undefined;
      if (load?.op !== 'load' || load.args.length !== 2 || uses[args[0].id] !== 1) return true;
      if (load.size !== (op === 'sxtb' ? 1 : 2) || load.signed) return true;
      load.signed = true;
      load.results[0] = Object.assign(results[0], { definition: load, block: args[0].block });
      return false;
    });
  }
}
