// The stages that one function passes through.
import { allocateRegisters } from './allocate/allocate.ts';
import { assignHomes, storeEarlyWhereCheaper } from './allocate/homes.ts';
import { Liveness } from './allocate/liveness.ts';
import { sequenceMoves } from './allocate/sequence.ts';
import { FunctionTrace } from './debug/function-trace.ts';
import type { Scope } from './debug/scopes.ts';
import { emitBody } from './emit/body.ts';
import { Frame } from './emit/frame.ts';
import { declareSymbol, sectionDirective } from './emit/globals.ts';
import { layOut } from './emit/layout.ts';
import { Listing } from './emit/listing.ts';
import type { IrFunction } from './ir/module.ts';
import { lowerFunction } from './lower/lower-function.ts';
import { CALLEE_SAVED_HIGH, has, IP, LR } from './registers.ts';
import { symbolName } from './symbols.ts';
import type { Unit } from './unit.ts';
import type { Code } from './words/code.ts';
import { analyseFlow } from './words/flow.ts';
import { foldSignedLoads, selectInstructions } from './words/select.ts';
import { delayIncrements, hoistInvariants, removeDeadCode } from './words/tidy.ts';

function prepare(unit: Unit, source: IrFunction): Code {
  const code = lowerFunction(unit.module, source, unit.newLabel);
  analyseFlow(code);
  removeDeadCode(code);
  if (unit.optimize) hoistInvariants(code);
  selectInstructions(code);
  removeDeadCode(code);
  foldSignedLoads(code);
  if (unit.optimize) delayIncrements(code);
  return code;
}

export interface CompiledFunction {
  readonly text: string[];
  /** Absent if the function has no debug information. */
  readonly scope: Scope | undefined;
}

export function compileFunction(unit: Unit, source: IrFunction): CompiledFunction {
  const code = prepare(unit, source);
  const liveness = new Liveness(code);
  const allocation = allocateRegisters(code, liveness);
  storeEarlyWhereCheaper(code, allocation);
  const isNaked = source.keywords.has('naked');

  const write = (reserveLr: boolean): CompiledFunction => {
    const spare = CALLEE_SAVED_HIGH | (1 << IP) | (reserveLr ? 0 : 1 << LR);
    const homes = assignHomes(code, allocation, liveness, unit.optimize ? spare : 0);
    const schedule = sequenceMoves(allocation, homes);
    const frame = new Frame(code, { ...schedule, changed: schedule.changed | (reserveLr ? 1 << LR : 0) });
    const out = new Listing(unit.newLabel);
    const trace =
      source.debug[0] && new FunctionTrace({ unit, code, liveness, allocation, homes, frame, out }, source.debug[0]);
    emitBody({ unit, code, schedule, frame, out, trace, isNaked });
    const { text, usesLr } = layOut(out.lines, unit.newLabel);
    // Whether a branch needs lr is known only now.
    return usesLr && !reserveLr && (!frame.savesLr || has(homes.registers, LR))
      ? write(true)
      : { text, scope: trace?.scopes.root };
  };

  const name = symbolName(unit.module, source.name);
  // A jump table stays in its function's section, so that code in RAM does not read flash.
  const tables = code.tables.flatMap(({ label, entries }) => [
    '\t.balign 4',
    `${label}:`,
    ...entries.map((entry) => `\t.word\t${entry}`),
  ]);
  const body = write(false);
  const text = [
    sectionDirective(source.section ?? `.text.${name.replaceAll('"', '')}`, 'ax'),
    `\t.balign ${Math.max(source.align ?? 2, 2)}`,
    ...declareSymbol(name, source, 'function'),
    `${name}:`,
    '\t.cfi_startproc',
    ...body.text,
    ...tables,
    '\t.cfi_endproc',
    `\t.size ${name}, . - ${name}`,
  ];
  return { ...body, text };
}
