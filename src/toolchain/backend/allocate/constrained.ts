// Calls, returns and inline assembly name their registers, so each gets one shuffle that puts everything in place.
import { refuse } from '../refuse.ts';
import { has, LOW, LOW_COUNT, membersOf, setOf } from '../registers.ts';
import type { Operation } from '../words/code.ts';
import { FAR } from './liveness.ts';
import type { RegisterFile } from './register-file.ts';
import { HOME, type Move, moveOf, type Placed } from './steps.ts';

/** Gives a register to each operand that may have any. */
function chooseRegisters(file: RegisterFile, operation: Operation): { args: number[]; results: number[] } {
  const { ties = [], early = [], clobbers, ...fixed } = operation.constraints!;
  const [args, results] = [[...fixed.args], [...fixed.results]];
  const orRefuse = (register: number): number =>
    register >= 0 ? register : refuse('this asm statement needs more registers than r0 to r7', operation.location);
  if ((setOf(args) | setOf(results) | clobbers) & LOW & ~file.usable) {
    refuse(
      'r7 cannot be used here: it is the frame pointer of a function with a variable-length array',
      operation.location,
    );
  }
  const reserved = operation.op === 'call' ? 0 : clobbers | setOf(results);
  operation.args.forEach((value, index) => {
    if (args[index] >= 0) return;
    const isSame = (other: number): boolean => operation.args[other] === value && !ties.includes(other);
    const twin = ties.includes(index)
      ? -1
      : args.findIndex((at, other) => at >= 0 && !has(reserved, at) && isSame(other));
    const allowed = ~(reserved | setOf(args));
    const held = twin >= 0 ? args[twin] : file.find(value, allowed);
    const promised = setOf(operation.args.map((other) => file.find(other)));
    args[index] = held !== HOME ? held : orRefuse(file.choose(value, allowed, { promised }));
  });
  ties.forEach((arg, index) => (results[index] = arg === undefined ? results[index] : args[arg]));
  operation.results.forEach((value, index) => {
    if (results[index] >= 0) return;
    results[index] = orRefuse(file.choose(value, ~(clobbers | setOf(results) | (early[index] ? setOf(args) : 0))));
  });
  return { args, results };
}

/** Moves what is still wanted out of the `lost` registers: to another register if there is one, and otherwise home. */
function rescue(file: RegisterFile, lost: number, operands: number): Move[] {
  const moves: Move[] = [];
  const nextUse = (register: number): number => file.nextUse[file.contents[register]!.id];
  const threatened = membersOf(lost & LOW).filter((register) => file.isLive(register));
  let open = ~(lost | operands);
  for (const register of threatened.sort((a, b) => nextUse(a) - nextUse(b))) {
    const value = file.contents[register]!;
    if (value.kind === 'temporary' && file.find(value, ~lost) === HOME) {
      let refuge = file.chooseFree(value, open);
      if (refuge < 0) {
        const victim = file.chooseVictim(open);
        const isCheap = victim >= 0 && file.contents[victim]!.kind !== 'temporary';
        if (isCheap || (victim >= 0 && nextUse(victim) - nextUse(register) > FAR / 2)) refuge = victim;
      }
      if (refuge >= 0) {
        moves.push(...file.release(refuge), moveOf(value, register, refuge));
        file.put(refuge, value);
        open &= ~(1 << refuge);
      }
    }
    moves.push(...file.release(register));
  }
  return moves;
}

/** The next uses of its arguments must already be those after the operation. */
export function placeConstrained(file: RegisterFile, operation: Operation): Placed {
  const { args, results } = chooseRegisters(file, operation);
  const loads = operation.args.flatMap((value, index) => {
    const register = args[index];
    const isThere = file.contents[register] === value || args.indexOf(register) < index;
    return isThere ? [] : [moveOf(value, file.find(value), register)];
  });
  const written = operation.constraints!.clobbers | setOf(results);
  const saves = rescue(file, written | setOf(loads.map(({ to }) => to)), setOf(args));
  operation.args.forEach((value, index) => file.put(args[index], value));
  let busy = setOf(args);
  for (let register = 0; register < LOW_COUNT; register++) if (file.isLive(register)) busy |= 1 << register;
  file.transfer([...saves, ...loads], busy);
  for (let register = 0; register < LOW_COUNT; register++) {
    if (has(written | ~busy, register)) file.contents[register] = undefined;
  }
  file.changed |= written;
  return { kind: 'operation', operation, args, results };
}
