// Stepping by source line. Library code, and interrupts that come in the middle of a step, are run through.
import { decodeThumb } from '../isa/thumb.ts';
import { ARRIVED, type Debugger, type Stop } from './debugger.ts';
import type { Journey } from './history.ts';
import { isLibrary } from './source/debug-info.ts';

const exceptionOf = ({ machine }: Debugger, core: number): number => machine.cores[core].readSpecial('xpsr') & 0x3f;

/** Where the instruction in hand returns to, if it is a call. */
function returnAddress(debug: Debugger, core: number): number | null {
  const pc = debug.pcOf(core);
  const [first, second] = [pc, pc + 2].map((address) => Math.max(0, debug.machine.peek(address, 2, core)));
  const op = decodeThumb(first, second)?.op;
  return op === 'bl' ? pc + 4 : op === 'blx' ? pc + 2 : null;
}

/** Null once the core is at `address` with no more on its stack than `sp` allows. */
function* returnTo(debug: Debugger, core: number, address: number, sp: number): Journey<Stop | null> {
  const stop = yield* debug.runTo(
    { addresses: [address], reached: (found) => found === core && debug.spOf(core) >= sp },
    core,
  );
  return stop.message === '' ? null : stop;
}

export function* stepOut(debug: Debugger, core: number): Journey<Stop> {
  const [frame, ...callers] = debug.stack(core);
  const caller = callers.find(({ registers }) => registers !== frame.registers);
  if (callers[0]?.registers === frame.registers) return yield* stepLine(debug, core, 'out');
  if (!caller) return yield* debug.runTo(null, core);
  return (yield* returnTo(debug, core, caller.registers[15]!, caller.registers[13]!)) ?? { ...ARRIVED, core };
}

export function* stepLine(debug: Debugger, core: number, manner: 'into' | 'over' | 'out'): Journey<Stop> {
  const { info } = debug;
  const arrived = { ...ARRIVED, core };
  const first = info?.ownLineAt(debug.pcOf(core));
  if (!info || !first) {
    // From a library, the next line is the next of the user's own, wherever that is.
    const addresses = ownStatements(debug);
    if (addresses.length === 0) return (yield* debug.stepInstruction(core)) ?? arrived;
    return yield* debug.runTo({ addresses, reached: (found) => found === core }, core);
  }
  const routine = info.functionAt(debug.pcOf(core));
  const depth = info.activationsAt(debug.pcOf(core)).length;

  for (; ; yield) {
    const [pc, sp, exception, after] = [
      debug.pcOf(core),
      debug.spOf(core),
      exceptionOf(debug, core),
      returnAddress(debug, core),
    ];
    const { instructions } = debug.machine.cores[core];
    let stop = yield* debug.stepInstruction(core);
    if (!stop && instructions === debug.machine.cores[core].instructions && exceptionOf(debug, core) !== exception) {
      stop = yield* returnTo(debug, core, pc, sp);
      if (!stop) continue;
    } else if (!stop && after !== null) {
      const entry = debug.pcOf(core);
      if (manner === 'into' && info.ownLineAt(entry)) {
        const body = info.afterPrologue(entry);
        return (body === entry ? null : yield* returnTo(debug, core, body, 0)) ?? arrived;
      }
      stop = debug.breakpointUnder(core) ?? (yield* returnTo(debug, core, after, sp));
    }
    stop ??= debug.breakpointUnder(core);
    if (stop) return stop;

    const now = debug.pcOf(core);
    const line = info.ownLineAt(now);
    if (!line) return yield* stepLine(debug, core, manner);
    const left = info.functionAt(now) !== routine;
    const deeper = info.activationsAt(now).filter(({ source }) => source && !isLibrary(source.file)).length - depth;
    const moved =
      line.line !== first.line || line.file !== first.file || (now <= pc && after === null && debug.spOf(core) > sp);
    const allowed = manner === 'into' || (manner === 'over' ? deeper <= 0 : deeper < 0);
    if (left || (moved && allowed && info.statements.has(now))) return arrived;
  }
}

/** Where each line of the user's own code starts. */
function ownStatements({ info }: Debugger): number[] {
  const rows = [...(info?.statements.values() ?? [])].filter(({ file }) => !isLibrary(file));
  return rows
    .filter(({ line, file }, n) => line !== rows[n - 1]?.line || file !== rows[n - 1]?.file)
    .map(({ address }) => address);
}

/** To the start of the line in hand or, from there, of the one before. Null at the start of history. */
export function* stepLineBack(debug: Debugger, core: number): Journey<Stop | null> {
  const addresses = ownStatements(debug);
  if (addresses.length > 0) return yield* debug.runBack({ addresses, reached: (found) => found === core });
  return (yield* debug.stepInstructionBack(core)) ? { ...ARRIVED, core } : null;
}
