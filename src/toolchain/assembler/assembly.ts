// The state of one pass over the source.

import { SHF, SHT } from '../../formats/elf/types.ts';
import type { Diagnostic } from '../diagnostic.ts';
import type { Cursor } from './cursor.ts';
import type { CallFrame } from './debug/frames.ts';
import { LineRecorder } from './debug/lines.ts';
import type { Condition } from './directives/conditions.ts';
import type { Macro } from './directives/macros.ts';
import { AssemblyError, diagnose, FatalAssemblyError } from './error.ts';
import { Input } from './input.ts';
import type { LiteralPool } from './literal-pool.ts';
import { Section } from './section.ts';
import type { Statement } from './statements.ts';
import { AsmSymbol, SymbolTable } from './symbols.ts';

export interface AssembleOptions {
  /** The name to use in messages and line tables. */
  readonly file: string;
  /** Finds the files of `.include` and `.incbin`. */
  readonly readInclude?: (path: string) => Uint8Array | undefined;
  /** Makes a line table of the assembly source itself, unless it brings its own with `.file` and `.loc`. */
  readonly lineInfo?: boolean;
  readonly onWarning?: (diagnostic: Diagnostic) => void;
}

export type Directive = (cursor: Cursor, assembly: Assembly) => void;

const MAX_MESSAGES = 50;
/** Twice the largest flash chip that the RP2040 can address. */
const MAX_OUTPUT = 32 * 1024 * 1024;
const MAX_SECTIONS = 30_000;

export class Assembly {
  readonly input = new Input();
  readonly symbols = new SymbolTable();
  readonly sections = new Map<string, Section>();
  section = this.sectionNamed('.text', SHT.PROGBITS, SHF.ALLOC | SHF.EXECINSTR);
  previousSection = this.section;
  readonly sectionStack: (readonly [current: Section, previous: Section])[] = [];
  readonly pools = new Map<Section, LiteralPool>();

  readonly conditions: Condition[] = [];
  readonly macros = new Map<string, Macro>();
  macroCalls = 0;
  readonly registerAliases = new Map<string, number>();
  /** Like GNU as, it starts in the older syntax, where `add` may stand for `adds`. */
  unified = false;
  nextLabelIsFunction = false;

  sourceName: string | null = null;
  readonly lines = new LineRecorder();
  readonly frames: CallFrame[] = [];

  statement: Statement;
  readonly diagnostics: Diagnostic[] = [];
  failed = false;
  /** A size that had to be guessed turned out wrong, so this pass does not count. */
  guessedWrong = false;
  private guessCount = 0;
  private reserved = 0;
  private readonly deferred: { readonly statement: Statement; readonly action: () => void }[] = [];

  /** `guesses` is carried from each pass to the next. */
  constructor(
    readonly options: AssembleOptions,
    private readonly guesses: number[],
  ) {
    this.statement = { text: '', file: options.file, line: 1, column: 0, caller: null };
  }

  sectionNamed(name: string, type: number = SHT.PROGBITS, flags = 0): Section {
    let section = this.sections.get(name);
    if (section) return section;
    if (this.sections.size >= MAX_SECTIONS) throw new FatalAssemblyError(`there are over ${MAX_SECTIONS} sections`);
    this.sections.set(name, (section = new Section(name, type, flags)));
    return section;
  }

  /** The value of `.`. */
  here(): AsmSymbol {
    return new AsmSymbol('.', this.section, this.section.size);
  }

  /** Must come before writing a number of bytes that the source chooses. */
  reserve(count: number): void {
    if ((this.reserved += count) > MAX_OUTPUT) throw new FatalAssemblyError('this makes more than 32 MB of output');
  }

  /** Runs `action` at the end of the source, when every label is known. Its errors belong to this statement. */
  defer(action: () => void): void {
    this.deferred.push({ statement: this.statement, action });
  }

  /** A size that depends on what comes later. `measure` gets the guess, and gives the true size. */
  guessSize(first: number, measure: (guess: number) => number): number {
    const index = this.guessCount++;
    const guess = this.guesses[index] ?? first;
    this.defer(() => {
      this.guesses[index] = measure(guess);
      this.guessedWrong ||= this.guesses[index] !== guess;
    });
    return guess;
  }

  runDeferred(): void {
    for (const { statement, action } of this.deferred) {
      this.statement = statement;
      try {
        action();
      } catch (error) {
        this.report(error);
      }
    }
  }

  warn(message: string, at?: number): void {
    if (this.diagnostics.length >= MAX_MESSAGES / 2) return;
    this.diagnostics.push(...diagnose('warning', new AssemblyError(message, at), this.statement));
  }

  /** Records an error in the current statement. Anything else that was thrown is thrown on. */
  report(error: unknown): void {
    if (!(error instanceof AssemblyError)) throw error;
    if (this.diagnostics.length < MAX_MESSAGES) this.diagnostics.push(...diagnose('error', error, this.statement));
    this.failed = true;
    if (error instanceof FatalAssemblyError || this.diagnostics.length >= MAX_MESSAGES) {
      this.input.stop();
      this.deferred.length = this.conditions.length = this.frames.length = 0;
    }
  }
}
