// GNU assembly in, an ELF object out. Every Thumb instruction has one size, so one pass is nearly always enough:
// what depends on a later label is patched at the end.

import { STT } from '../../formats/elf/types.ts';
import { BuildError } from '../diagnostic.ts';
import { type AssembleOptions, Assembly, type Directive } from './assembly.ts';
import { Cursor, isDigit } from './cursor.ts';
import { writeCompilationUnit } from './debug/compilation-unit.ts';
import { FRAME_DIRECTIVES, writeFrames } from './debug/frames.ts';
import { writeLineTable } from './debug/line-table.ts';
import { LINE_DIRECTIVES } from './debug/lines.ts';
import { checkConditionsClosed, CONDITION_DIRECTIVES } from './directives/conditions.ts';
import { DATA_DIRECTIVES } from './directives/data.ts';
import { FILE_DIRECTIVES } from './directives/files.ts';
import { callMacro, MACRO_DIRECTIVES } from './directives/macros.ts';
import { checkZeros, SECTION_DIRECTIVES } from './directives/sections.ts';
import { assign, settleAliases, SYMBOL_DIRECTIVES } from './directives/symbols.ts';
import { defineRegisterAlias, TARGET_DIRECTIVES } from './directives/target.ts';
import { AssemblyError } from './error.ts';
import { assembleInstruction } from './instruction.ts';
import { writePool } from './literal-pool.ts';
import { writeObject } from './object.ts';
import { splitStatements, type Statement } from './statements.ts';

export type { AssembleOptions };

const MAX_PASSES = 10;

const DIRECTIVES = new Map<string, Directive>(
  Object.entries({
    ...CONDITION_DIRECTIVES,
    ...DATA_DIRECTIVES,
    ...FILE_DIRECTIVES,
    ...FRAME_DIRECTIVES,
    ...LINE_DIRECTIVES,
    ...MACRO_DIRECTIVES,
    ...SECTION_DIRECTIVES,
    ...SYMBOL_DIRECTIVES,
    ...TARGET_DIRECTIVES,
  }),
);

function defineLabel(name: string, assembly: Assembly): void {
  const { symbols, section, statement } = assembly;
  if (isDigit(name) && !/^\d+$/.test(name)) throw new AssemblyError('a name cannot start with a digit');
  const symbol = isDigit(name) ? symbols.numbered(Number(name)) : symbols.fresh(name, statement);
  symbol.section = section;
  symbol.offset = section.size;
  if (assembly.nextLabelIsFunction && !symbol.temporary) {
    symbol.type = STT.FUNC;
    assembly.nextLabelIsFunction = false;
  }
}

function assembleStatement(statement: Statement, assembly: Assembly): void {
  const cursor = new Cursor(statement.text);
  const skipping = assembly.conditions.at(-1)?.active === false;
  let at: number;
  let word: string;
  for (;;) {
    at = cursor.mark();
    word = cursor.peek() === '"' && !skipping ? cursor.name() : cursor.word();
    if (word === '' || !cursor.eat(':')) break;
    if (!skipping) defineLabel(word, assembly);
  }
  const name = word.toLowerCase();
  if (skipping) return name.startsWith('.') ? CONDITION_DIRECTIVES[name]?.(cursor, assembly) : undefined;
  if (statement.text === '/*') throw new AssemblyError('this comment is never closed');
  if (word === '') return cursor.done ? undefined : cursor.expected('an instruction, a directive or a label');

  const { section } = assembly;
  const directive = DIRECTIVES.get(name);
  const macro = assembly.macros.get(name);
  if (cursor.eat('=')) assign(word, cursor, assembly);
  else if (directive) directive(cursor, assembly);
  else if (macro) callMacro(macro, cursor, assembly);
  else if (cursor.peek() === '.' && cursor.match(/\.req\b/iy)) defineRegisterAlias(name, cursor, assembly);
  else if (name.startsWith('.')) throw new AssemblyError(`unknown directive '${word.slice(0, 40)}'`, at);
  else assembleInstruction(name, at, cursor, assembly);
  cursor.expectEnd();
  checkZeros(section);
}

function runPass(statements: readonly Statement[], assembly: Assembly): void {
  assembly.input.push('file', () => statements);
  for (let more = true; more;) {
    try {
      for (let statement; (statement = assembly.input.read());) {
        assembleStatement((assembly.statement = statement), assembly);
      }
      more = false;
    } catch (error) {
      assembly.report(error);
    }
  }
  checkConditionsClosed(assembly);
  for (const section of assembly.sections.values()) {
    writePool(section, assembly);
    if (section.isCode) section.pad(Math.min(section.align, 4));
  }
  settleAliases(assembly);
  assembly.runDeferred();
}

/** Throws a `BuildError` with every error that it finds. */
export function assemble(text: string, options: AssembleOptions): Uint8Array {
  const statements = splitStatements(text, options.file);
  const guesses: number[] = [];
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const assembly = new Assembly(options, guesses);
    runPass(statements, assembly);
    if (assembly.guessedWrong) continue;
    if (assembly.failed) throw new BuildError(assembly.diagnostics);
    for (const warning of assembly.diagnostics) options.onWarning?.(warning);
    writeLineTable(assembly);
    writeCompilationUnit(assembly);
    writeFrames(assembly);
    return writeObject(assembly);
  }
  const message = 'the size of a .space, .org or .uleb128 depends on itself, and never settles';
  throw new BuildError([{ severity: 'error', file: options.file, message }]);
}
