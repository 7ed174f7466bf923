import { SourceFiles } from './debug/source-files.ts';
import type { Module } from './ir/module.ts';
import { symbolName } from './symbols.ts';

/** What the functions and variables of one translation unit share while it is compiled. */
export class Unit {
  readonly files = new SourceFiles();
  /** The assembly so far that defines macros. */
  readonly macros: string[];
  /** The symbols that this unit defines. Debug data names no others, which would drag them into the program. */
  readonly defined = new Set<string>();
  private labelCount = 0;
  private debugLabelCount = 0;

  constructor(
    readonly module: Module,
    readonly optimize: boolean,
  ) {
    this.macros = module.assembly.some((line) => line.includes('.macro')) ? [module.assembly.join('\n')] : [];
    for (const global of module.globals.values()) {
      const hasBody =
        global.kind === 'function' ? global.blocks.length > 0 : global.kind === 'alias' || global.initialiser;
      if (hasBody && !global.keywords.has('available_externally')) this.defined.add(symbolName(module, global.name));
    }
  }

  newDebugLabel(): string {
    return `.Ldebug${++this.debugLabelCount}`;
  }

  readonly newLabel = (): string => `.L${++this.labelCount}`;
}
