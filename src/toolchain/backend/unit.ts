import { SourceFiles } from './debug/source-files.ts';
import type { Module } from './ir/module.ts';

/** What the functions and variables of one translation unit share while it is compiled. */
export class Unit {
  readonly files = new SourceFiles();
  /** The assembly so far that defines macros. */
  readonly macros: string[];
  private labelCount = 0;

  constructor(
    readonly module: Module,
    readonly optimize: boolean,
  ) {
    this.macros = module.assembly.some((line) => line.includes('.macro')) ? [module.assembly.join('\n')] : [];
  }

  readonly newLabel = (): string => `.L${++this.labelCount}`;
}
