// Most Thumb instructions overwrite their first operand, and some operations take several instructions. These rules
// say which registers a result should share with its arguments, and which it must not.
import { isCommutative, type Operation } from '../words/code.ts';

const NONE: readonly number[] = [];

const highWords = ({ immediate }: Operation): number[] => (immediate === undefined ? [1, 3] : [1, 2]);

/** The arguments whose register would save a move. */
export function bestShared(operation: Operation, result: number): readonly number[] {
  const { op, args, immediate } = operation;
  switch (op) {
    case 'add':
      return Math.abs(immediate ?? 0) > 7 ? [0] : NONE;
    case 'mul':
    case 'and':
    case 'or':
    case 'xor':
    case 'select':
      return [0, 1];
    case 'bic':
    case 'ror':
    case 'shl':
    case 'lshr':
    case 'ashr':
      return immediate === undefined ? [0] : NONE;
    case 'add64':
    case 'sub64':
      if (result === 0) return (immediate ?? 0) > 7 ? [0] : NONE;
      return op === 'add64' ? highWords(operation) : [1];
    default:
      return args.length === 4 ? [1] : NONE;
  }
}

/** The arguments that are still to be read when the result is first written. */
export function neverShared(operation: Operation, result: number): readonly number[] {
  const { op, args, condition } = operation;
  if (op === 'add64' || op === 'sub64') {
    return result === 0 ? highWords(operation) : op === 'sub64' ? [args.length - 1] : NONE;
  }
  if (op === 'set' || op === 'branch') {
    if (args.length === 4) return [3];
    return ['lt', 'le', 'gt', 'ge'].includes(condition) ? [...args.keys()] : NONE;
  }
  const overwritesFirst = op !== 'select' && args.length === 2 && bestShared(operation, result).length > 0;
  return overwritesFirst && !isCommutative(op) ? [1] : NONE;
}
