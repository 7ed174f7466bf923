import { cyclesOf, TAKEN_BRANCH_CYCLES } from '../../cpu/timing.ts';
import { mostCyclesOf } from '../analyse.ts';
import { thresholdFor } from '../budget.ts';
import { type Block, type Edge, Exit } from '../graph.ts';
import { Flow, flowOf } from '../instruction-kinds.ts';
import { block, type Code, eq, get, int, leS, loadWord, set, storeWord, when } from '../wasm/code.ts';
import { emitInstruction } from './instruction.ts';
import { Local } from './locals.ts';
import { Path, type RegionScope, type Target } from './path.ts';
import type { Routes } from './routes.ts';

/** The body of a function that takes the number of an entry and a budget, and gives an Exit. */
export function emitRegion(routes: Routes, target: Target): Code {
  const scope: RegionScope = { ...target, epilogue: {}, used: 0, written: 0 };
  const inherited = new Map<Block, Path>();

  function follow(path: Path, from: Block, { pc, to, checked }: Edge): Code {
    if (!to) return path.leave(Exit.Jump, int(pc));
    const code: Code[] = [];
    if (checked || !to.continues) {
      code.push(set(Local.Budget, path.budget));
      path.owed = 0;
    }
    if (checked) code.push(when(leS(path.budget, int(thresholdFor(to.need))), path.leave(Exit.Budget, int(pc))));
    if (to.continues) inherited.set(to, path);
    else code.push(path.flags.store(to.liveFlags));
    return [code, routes.jump(from, to)];
  }

  function emitBlock(from: Block): Code {
    const { steps, edges } = from;
    const path = inherited.get(from) ?? new Path(scope);
    const code: Code[] = [];
    path.need = from.need;
    for (const [n, { pc, instruction }] of steps.entries()) {
      path.pc = pc;
      if (instruction.op === 'b_cond') {
        const taken = path.copy();
        code.push(
          when(path.flags.holds(instruction.cond), [taken.retire(TAKEN_BRANCH_CYCLES), follow(taken, from, edges[0])]),
        );
        return [code, path.retire(cyclesOf(instruction)), follow(path, from, edges[1])];
      }
      code.push(emitInstruction(path, instruction, steps.slice(n + 1)), path.retire(cyclesOf(instruction)));
      path.need -= mostCyclesOf(instruction);
    }
    if (flowOf(steps[steps.length - 1].instruction) < Flow.ComputedCall) return [code, follow(path, from, edges[0])];
    const guesses = edges.map((edge) => when(eq(get(Local.Target), int(edge.pc)), follow(path.copy(), from, edge)));
    return [code, guesses, path.leave(Exit.Jump, get(Local.Target))];
  }

  const body = routes.layOut(emitBlock);
  const each = (registers: number, emit: (local: number, address: number) => Code): Code =>
    Array.from({ length: 16 }, (_, n) => (registers & (1 << n) ? emit(Local.Registers + n, target.words + 4 * n) : []));
  return [
    each(scope.used, (local, address) => set(local, loadWord(address))),
    block(scope.epilogue, body),
    each(scope.written, (local, address) => storeWord(address, get(local))),
    get(Local.Exit),
  ];
}
