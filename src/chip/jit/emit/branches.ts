import { LR, type ThumbInstruction } from '../../../isa/thumb.ts';
import { Exit } from '../graph.ts';
import { add, and, type Code, get, int, ne, set, sub, when } from '../wasm/code.ts';
import { Local } from './locals.ts';
import type { Path } from './path.ts';

const TARGET = get(Local.Target);

/** A target that is even is a fault, and one in the top half may end an exception. The interpreter sees to both. */
export function takeTarget(path: Path, value: Code): Code {
  return [
    set(Local.Target, sub(value, int(1))),
    when(ne(and(TARGET, int(0x80000001)), int(0)), path.leave(Exit.Interpret)),
  ];
}

/** All of a branch but the jump. A computed one leaves where it goes in the local Target. */
export function emitBranch(path: Path, { op, rn, rm, size }: ThumbInstruction): Code {
  const link = (): Code => path.write(LR, int(path.pc + size + 1), path.pc + size + 1);
  switch (op) {
    case 'bl':
      return link();
    case 'blx':
      return [takeTarget(path, path.read(rm)), link()];
    case 'bx':
      return takeTarget(path, path.read(rm));
    case 'mov_high':
      return set(Local.Target, and(path.read(rm), int(~1)));
    case 'add_high':
      return set(Local.Target, and(add(path.read(rn), path.read(rm)), int(~1)));
    default:
      return [];
  }
}
