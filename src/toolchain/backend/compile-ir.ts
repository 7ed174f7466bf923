// The back end: LLVM IR, as Clang prints it, to Thumb assembly in GNU's unified syntax.
import { compileFunction } from './compile-function.ts';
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
export function compileIr(text: string, { optimize }: BackEndOptions): string {
  const module = readModule(text);
  const unit = new Unit(module, optimize);
  const [functions, data]: string[][][] = [[], []];
  for (const global of module.globals.values()) {
    if (global.keywords.has('available_externally')) continue;
    if (global.keywords.has('extern_weak')) data.push([`\t.weak ${symbolName(module, global.name)}`]);
    else if (global.kind === 'alias') data.push(emitAlias(module, global));
    else if (global.kind === 'function') functions.push(global.blocks.length > 0 ? compileFunction(unit, global) : []);
    else if (global.initialiser) data.push(emitVariable(module, global, global.initialiser));
  }
  const ownAssembly = module.assembly.length > 0 ? ['\t.text', ...module.assembly, '\t.syntax unified'] : [];
  const head = [...PREAMBLE, `\t.file ${quoteText(module.sourceName)}`, '\t.cfi_sections .debug_frame'];
  return [head, unit.files.directives(), ownAssembly, ...functions, ...data, ''].flat().join('\n');
}
