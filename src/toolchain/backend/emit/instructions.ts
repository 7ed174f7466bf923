// The Thumb instructions for each operation that stays within its block.
import { FIRST_SLOT } from '../allocate/homes.ts';
import type { Copy } from '../allocate/sequence.ts';
import type { Placed } from '../allocate/steps.ts';
import { withOffset } from '../symbols.ts';
import { type Code, type Condition, OPPOSITE, type Op } from '../words/code.ts';
import type { Frame } from './frame.ts';
import { type Listing, memory } from './listing.ts';

const MNEMONICS: Partial<Record<Op, string>> = {
  ...{ not: 'mvns', neg: 'negs', mul: 'muls', and: 'ands', or: 'orrs', xor: 'eors', bic: 'bics' },
  ...{ shl: 'lsls', lshr: 'lsrs', ashr: 'asrs', ror: 'rors' },
};

const SIZE_SUFFIXES: Readonly<Record<number, string>> = { 1: 'b', 2: 'h', 4: '' };

export function emitCopy(out: Listing, frame: Frame, code: Code, { from, to }: Copy): void {
  if (typeof from === 'number') {
    if (to >= FIRST_SLOT) frame.access(out, 'str', from, frame.addressOf(to));
    else if (from >= FIRST_SLOT) frame.access(out, 'ldr', to, frame.addressOf(from));
    else out.copy(to, from);
  } else if (from.kind === 'number') out.loadNumber(to, from.number);
  else if (from.kind === 'outgoing') out.loadNumber(to, code.outgoingSize);
  else if (from.kind === 'symbol') out.loadLiteral(to, withOffset(from.symbol!, from.number));
  else if (from.kind === 'address') frame.loadAddress(out, to, frame.addressOf(from));
  else frame.access(out, 'ldr', to, frame.addressOf(from));
}

export function emitOperation(out: Listing, frame: Frame, step: Placed): void {
  const { op, immediate, symbol } = step.operation;
  const [[a, b], [result]] = [step.args, step.results];
  switch (op) {
    case 'entry':
    case 'keep':
    case 'debug':
      return;
    case 'add':
    case 'sub':
      return addOrSubtract(out, op, result, a, immediate === undefined ? b : { immediate });
    case 'add64':
    case 'sub64': {
      const isSum = op === 'add64';
      addOrSubtract(out, isSum ? 'add' : 'sub', result, a, immediate === undefined ? step.args[2] : { immediate });
      return inPlace(out, isSum ? 'adcs' : 'sbcs', step.results[1], b, step.args.at(-1)!);
    }
    case 'load':
    case 'store':
      return access(out, frame, step);
    case 'set':
      return set(out, step);
    case 'select':
      return select(out, step);
    case 'call':
      return symbol === undefined ? out.emit('blx', step.args.at(-1)!) : out.emit('bl', symbol);
    default: {
      const mnemonic = MNEMONICS[op] ?? op;
      if (immediate !== undefined) out.emit(mnemonic, result, a, `#${immediate}`);
      else if (b === undefined) out.emit(mnemonic, result, a);
      else inPlace(out, mnemonic, result, a, b);
    }
  }
}

/** If the result shares the second operand's register, the allocator has made sure that the order does not matter. */
function inPlace(out: Listing, mnemonic: string, result: number, a: number, b: number): void {
  if (result === b) [a, b] = [b, a];
  out.copy(result, a);
  out.emit(mnemonic, result, b);
}

function addOrSubtract(
  out: Listing,
  op: 'add' | 'sub',
  result: number,
  a: number,
  b: number | { immediate: number },
): void {
  if (typeof b === 'number') return out.emit(`${op}s`, result, a, b);
  const [mnemonic, size] = [b.immediate < 0 ? 'subs' : `${op}s`, Math.abs(b.immediate)];
  if (size <= 7 && result !== a) return out.emit(mnemonic, result, a, `#${size}`);
  out.copy(result, a);
  out.emit(mnemonic, result, `#${size}`);
}

function access(out: Listing, frame: Frame, { operation, args, results }: Placed): void {
  const { op, frameAddress, immediate = 0, size, signed } = operation;
  const [register, base, index] = [...results, ...args];
  const mnemonic = op === 'load' ? 'ldr' : 'str';
  if (frameAddress) frame.access(out, mnemonic, register, frame.addressOf(frameAddress, immediate));
  else out.emit(mnemonic + (signed ? 's' : '') + SIZE_SUFFIXES[size], register, memory(base, index ?? `#${immediate}`));
}

export const opposite = (condition: string): string =>
  condition === 'mi' ? 'pl' : condition === 'pl' ? 'mi' : OPPOSITE[condition as Condition];

const AFTER_ARITHMETIC: Partial<Record<Condition, string>> = { eq: 'eq', ne: 'ne', lt: 'mi', ge: 'pl' };

/** Sets the flags from the arguments that start at `first`, and returns the condition to test. */
export function emitComparison(out: Listing, { operation, args, results }: Placed, first = 0): string {
  const { condition, immediate } = operation;
  const [a, b, lowB, highB] = args.slice(first);
  if (highB !== undefined) {
    out.emit('cmp', a, lowB);
    inPlace(out, 'sbcs', results.at(-1)!, b, highB);
  } else if (condition === 'any' || condition === 'none') {
    out.emit('tst', a, b);
    return condition === 'any' ? 'ne' : 'eq';
  } else if (immediate === 0 && out.flagsDescribe === a && AFTER_ARITHMETIC[condition]) {
    return AFTER_ARITHMETIC[condition];
  } else out.emit('cmp', a, b ?? `#${immediate}`);
  return condition;
}

function set(out: Listing, step: Placed): void {
  const { condition, immediate } = step.operation;
  const [[a], [result]] = [step.args, step.results];
  if (condition === 'ge' && immediate === 0) {
    out.emit('mvns', result, a);
    out.emit('lsrs', result, result, '#31');
  } else if (condition === 'eq' && result !== a) {
    // Only negating 0 sets the carry.
    out.emit('negs', result, a);
    out.emit('adcs', result, a);
  } else if (['eq', 'ne', 'lo', 'hs'].includes(condition)) {
    if (condition === 'eq' || condition === 'ne') out.emit('cmp', a, '#1');
    else emitComparison(out, step);
    out.emit('sbcs', result, result);
    if (condition === 'eq' || condition === 'lo') out.emit('negs', result, result);
    else out.emit('adds', result, '#1');
  } else if (step.args.length < 4) {
    out.emit('movs', result, '#1');
    out.unless(emitComparison(out, step), () => out.emit('movs', result, '#0'));
  } else {
    const end = out.newLabel();
    out.unless(emitComparison(out, step), () => {
      out.emit('movs', result, '#0');
      out.branch('', end);
    });
    out.emit('movs', result, '#1');
    out.label(end);
  }
}

function select(out: Listing, step: Placed): void {
  const [[ifTrue, ifFalse], [result]] = [step.args, step.results];
  const condition = emitComparison(out, step, 2);
  if (result === ifFalse) return out.unless(opposite(condition), () => out.copy(result, ifTrue));
  // `mov` leaves the flags alone.
  if (result !== ifTrue) out.emit('mov', result, ifTrue);
  out.unless(condition, () => out.copy(result, ifFalse));
}
