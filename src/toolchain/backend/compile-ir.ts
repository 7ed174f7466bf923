// The back end: LLVM IR, as Clang prints it, to Thumb assembly in GNU's unified syntax.
import { BuildError } from '../diagnostic.ts';
import { type CompiledFunction, compileFunction } from './compile-function.ts';
import { writeDebugInfo } from './debug/debug-info.ts';
import { emitAlias, emitVariable } from './emit/globals.ts';
import { readModule } from './ir/read-module.ts';
import { quoteText, symbolName } from './symbols.ts';
import { Unit } from './unit.ts';

export interface BackEndOptions {
  /** Whether to move work out of loops and merge jumps, which makes the code harder to step through. */
  readonly optimize: boolean;
}

const PREAMBLE = ['\t.syntax unified', '\t.cpu cortex-m0plus', '\t.thumb'];

/** Throws a BuildError, with a source line where there is one, for anything that it cannot translate. */
export function compileIr(text: string, options: BackEndOptions): string {
  try {
    return translate(text, options);
  } catch (error) {
    if (error instanceof BuildError) throw error;
    // Only Clang writes IR, so whatever goes wrong here is no mistake of the programmer's.
    const message = `the back end could not translate this file (${(error as Error).message})`;
    throw new BuildError([
      { severity: 'error', message, hint: 'This is a fault in Picopoke. Another -O level may avoid it.' },
    ]);
  }
}

function translate(text: string, { optimize }: BackEndOptions): string {
  const module = readModule(text);
  const unit = new Unit(module, optimize);
  const functions: CompiledFunction[] = [];
  const data: string[][] = [];
  for (const global of module.globals.values()) {
    const name = symbolName(module, global.name);
    if (global.keywords.has('extern_weak')) data.push([`\t.weak ${name}`]);
    if (!unit.defined.has(name)) continue;
    if (global.kind === 'function') {
      if (global.blocks.length > 0) functions.push(compileFunction(unit, global));
    } else if (global.kind === 'alias') data.push(emitAlias(module, global));
    else if (global.initialiser) data.push(emitVariable(module, global, global.initialiser));
  }
  const debugInfo = writeDebugInfo(
    unit,
    functions.flatMap(({ scope }) => scope ?? []),
  );
  const ownAssembly = module.assembly.length > 0 ? ['\t.text', ...module.assembly, '\t.syntax unified'] : [];
  const head = [...PREAMBLE, `\t.file ${quoteText(module.sourceName)}`, '\t.cfi_sections .debug_frame'];
  return [head, unit.files.directives(), ownAssembly, ...functions.map((each) => each.text), ...data, debugInfo, '']
    .flat()
    .join('\n');
}
