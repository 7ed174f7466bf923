// Word code: a function in SSA form in which every value fits one register, and each operation is close to one
// Thumb instruction. The flags never live from one operation to the next, so a comparison is part of its user.
import type { MetadataNode } from '../ir/metadata.ts';
import type { DebugRecord } from '../ir/module.ts';
import type { Type } from '../ir/types.ts';

export interface Slot {
  /** `incoming` is the caller's stack arguments, and `outgoing` is our own. */
  readonly area: 'local' | 'incoming' | 'outgoing';
  readonly size: number;
  readonly align: number;
  /** From the start of the area. */
  offset: number;
}

/**
 * A `temporary` is defined once, by an operation or as a block's parameter. The other kinds are constants, which the
 * register allocator loads wherever it needs them and never spills: a `number`, a `symbol` plus `number`, the `address`
 * of a slot plus `number`, the `stacked` argument at that address, and the size of the `outgoing` area.
 */
export type ValueKind = 'temporary' | 'number' | 'symbol' | 'address' | 'stacked' | 'outgoing';

export class Value {
  definition: Operation | undefined = undefined;
  block: Block | undefined = undefined;
  /** The bits known to be 0. */
  zeros = 0;
  /** How many of the top bits are known to be equal. */
  signBits = 1;

  constructor(
    readonly id: number,
    readonly kind: ValueKind,
    readonly number = 0,
    readonly symbol?: string,
    readonly slot?: Slot,
  ) {}

  is(number: number): boolean {
    return this.kind === 'number' && this.number === number;
  }
}

export type UnaryOp = 'not' | 'neg' | 'sxtb' | 'sxth' | 'uxtb' | 'uxth' | 'rev';
export type BinaryOp = 'add' | 'sub' | 'mul' | 'and' | 'or' | 'xor' | 'bic' | 'shl' | 'lshr' | 'ashr' | 'ror';

/**
 * The arguments of the other operations, where `compared` is two words, or two pairs with the low word first:
 *
 *     add64, sub64   low, high, low, high         set      compared
 *     load           address, [index]             select   if true, if false, compared
 *     store          value, address, [index]      branch   compared
 *     jump           the target's parameters      goto     an address among the block's successors
 *     keep           values that a debugger should still find here
 */
export type Op =
  | UnaryOp
  | BinaryOp
  | ('add64' | 'sub64' | 'set' | 'select' | 'load' | 'store' | 'entry' | 'call' | 'asm' | 'keep' | 'debug')
  | ('jump' | 'branch' | 'goto' | 'return' | 'unreachable');

/** As Thumb names them, and two for `tst`: whether `any` or `none` of a mask's bits are set. */
export type Condition = 'eq' | 'ne' | 'lt' | 'ge' | 'gt' | 'le' | 'lo' | 'hs' | 'hi' | 'ls' | 'any' | 'none';

type ConditionMap = Readonly<Record<Condition, Condition>>;
const pairs = (text: string): ConditionMap =>
  Object.fromEntries(text.split(' ').flatMap((pair) => [pair.split('/'), pair.split('/').reverse()])) as ConditionMap;

export const OPPOSITE = pairs('eq/ne lt/ge gt/le lo/hs hi/ls any/none');
/** The condition that gives the same answer with its operands exchanged. */
export const MIRRORED = pairs('eq/eq ne/ne lt/gt le/ge lo/hi ls/hs any/any none/none');

export const ANY_REGISTER = -1;

/** The registers that a call, a return or inline assembly insists on. */
export interface Constraints {
  readonly args: readonly number[];
  readonly results: readonly number[];
  /** For each result, the argument whose register it must share, if any. */
  readonly ties?: readonly (number | undefined)[];
  /** For each result, whether it is written before the last argument is read. */
  readonly early?: readonly boolean[];
  /** One bit for each register. */
  readonly clobbers: number;
}

/** A piece of inline assembly: text, the register of an argument or result, or the label of a successor. */
export type TemplatePart = string | { readonly of: 'arg' | 'result' | 'successor'; readonly index: number };

/** The words of each operand of a debug record. They keep nothing alive. */
export interface Binding extends DebugRecord {
  readonly operands: readonly { readonly words: readonly Value[]; readonly type: Type }[];
}

export class Operation {
  condition: Condition = 'eq';
  /** Takes the place of the last argument, or is the offset of a load or store. Set by instruction selection. */
  immediate: number | undefined = undefined;
  /** Takes the place of the address of a load or store. Set by instruction selection. */
  frameAddress: Value | undefined = undefined;
  /** The bytes that a load or store moves. */
  size = 4;
  signed = false;
  volatile = false;
  /** What a direct call calls. */
  symbol: string | undefined = undefined;
  constraints: Constraints | undefined = undefined;
  template: readonly TemplatePart[] | undefined = undefined;
  binding: Binding | undefined = undefined;
  /** Its place in the function, once that is numbered. It reads at this even number and writes at the next. */
  position = 0;

  constructor(
    public op: Op,
    readonly results: Value[],
    public args: Value[],
    public location: MetadataNode | undefined,
  ) {}
}

export interface Loop {
  readonly header: Block;
  parent: Loop | undefined;
  /** In order, with those of inner loops. */
  readonly blocks: Block[];
}

export class Block {
  /** These take the place of phis. Only a `jump` leads to a block that has any. */
  parameters: Value[] = [];
  /** The last one is the terminator. */
  operations: Operation[] = [];
  /** For a branch, the one taken when its condition holds comes first. */
  successors: Block[] = [];
  predecessors: Block[] = [];
  /** Further labels, for a `goto` to arrive at. */
  readonly labels: string[] = [];
  /** Made only to carry one edge, so it stands for no statement. */
  isEdge = false;
  loop: Loop | undefined = undefined;
  /** A guess at how often it runs for each call of the function. */
  frequency = 0;
  index = 0;
  start = 0;
  end = 0;

  /** `rank` is its place in the source, which the layout follows where it can. */
  constructor(readonly rank: number) {}

  get terminator(): Operation {
    return this.operations[this.operations.length - 1];
  }
}

export function edgeBlock(target: Block, args: Value[], location: MetadataNode | undefined): Block {
  const edge = new Block(target.rank);
  edge.isEdge = true;
  edge.successors = [target];
  edge.operations = [new Operation('jump', [], args, location)];
  return edge;
}

export interface JumpTable {
  readonly label: string;
  readonly entries: readonly string[];
}

export class Code {
  /** The entry comes first. */
  blocks: Block[] = [];
  readonly values: Value[] = [];
  readonly locals: Slot[] = [];
  readonly tables: JumpTable[] = [];
  readonly incoming: Slot = { area: 'incoming', size: 0, align: 8, offset: 0 };
  readonly outgoing: Slot = { area: 'outgoing', size: 0, align: 8, offset: 0 };
  outgoingSize = 0;
  /** The stack pointer moves as it runs, so r7 points to the frame. */
  hasFramePointer = false;
  /** r0 to r3 are pushed next to the stack arguments, so that all can be reached by address. */
  pushesArguments = false;
  /** It calls setjmp, so a value may be wanted again after it seems dead. */
  returnsTwice = false;
  private readonly constants = new Map<string | number, Value>();
  private readonly slotIds = new Map<Slot, number>();

  temporary(): Value {
    return this.add(new Value(this.values.length, 'temporary'));
  }

  number(number: number): Value {
    const known = this.constants.get((number |= 0));
    if (known) return known;
    const value = this.add(new Value(this.values.length, 'number', number));
    value.zeros = ~number;
    value.signBits = Math.clz32(number < 0 ? ~number : number);
    this.constants.set(number, value);
    return value;
  }

  symbol(symbol: string, offset = 0): Value {
    return this.constant(`${symbol} ${offset}`, 'symbol', offset, symbol);
  }

  inFrame(kind: 'address' | 'stacked', slot: Slot, offset = 0): Value {
    if (!this.slotIds.has(slot)) this.slotIds.set(slot, this.slotIds.size);
    return this.constant(`${this.slotIds.get(slot)} ${kind} ${offset}`, kind, offset, undefined, slot);
  }

  outgoingBytes(): Value {
    return this.constant('outgoing', 'outgoing', 0);
  }

  /** A symbol or an address, moved along. */
  displaced(base: Value, by: number): Value {
    const offset = (base.number + by) | 0;
    return base.slot ? this.inFrame('address', base.slot, offset) : this.symbol(base.symbol!, offset);
  }

  private constant(key: string, kind: ValueKind, offset: number, symbol?: string, slot?: Slot): Value {
    let value = this.constants.get(key);
    if (!value) this.constants.set(key, (value = this.add(new Value(this.values.length, kind, offset, symbol, slot))));
    return value;
  }

  private add(value: Value): Value {
    this.values.push(value);
    return value;
  }
}

const WITH_EFFECTS = new Set<Op>(
  'store entry call asm keep debug jump branch goto return unreachable'.split(' ') as Op[],
);

/** Whether it can be dropped when nothing uses its results. */
export const isRemovable = (operation: Operation): boolean => !WITH_EFFECTS.has(operation.op) && !operation.volatile;

/** Whether its results depend on its arguments alone. */
export const isPure = (operation: Operation): boolean => !WITH_EFFECTS.has(operation.op) && operation.op !== 'load';

export const isCommutative = (op: Op): boolean =>
  op === 'add' || op === 'mul' || op === 'and' || op === 'or' || op === 'xor';
