// Collects which source line each instruction came from: by `.file` and `.loc`, or else from the assembly source.

import type { Assembly, Directive } from '../assembly.ts';
import type { Cursor } from '../cursor.ts';
import { AssemblyError } from '../error.ts';
import { parseNumber } from '../expression.ts';
import type { Section } from '../section.ts';

export interface SourceFile {
  readonly folder: string;
  readonly name: string;
}

export interface Row {
  offset: number;
  readonly file: number;
  readonly line: number;
  readonly column: number;
  isStatement: boolean;
  prologueEnd: boolean;
  epilogueBegin: boolean;
}

const MAX_FILE_NUMBER = 65_535;

function newRow(file: number, line: number, column: number, isStatement: boolean): Row {
  return { offset: 0, file, line, column, isStatement, prologueEnd: false, epilogueBegin: false };
}

export class LineRecorder {
  /** By number. Only DWARF 5 has a file 0. */
  readonly files = new Map<number, SourceFile>();
  readonly rows = new Map<Section, Row[]>();
  isStatement = true;
  /** The numbers given to the assembly's own files, or null once the source has brought its own. */
  private ownFiles: Map<string, number> | null = new Map();
  /** A `.loc` waits for the next instruction, so that it passes over data and padding. */
  private waiting: Row | null = null;

  declareFile(number: number, file: SourceFile): void {
    if (this.ownFiles) {
      this.files.clear();
      this.rows.clear();
      this.ownFiles = null;
    }
    this.files.set(number, file);
  }

  locate(row: Row, section: Section): void {
    this.flush(section);
    this.waiting = row;
  }

  /** Places the waiting row, and returns how many rows before it have the same address. */
  flush(section: Section): number {
    const row = this.waiting;
    if (!row) return 0;
    this.waiting = null;
    row.offset = section.size;
    const rows = this.rows.get(section) ?? [];
    this.rows.set(section, rows);
    return rows.push(row) - 2 - rows.findLastIndex(({ offset }) => offset !== row.offset);
  }

  instruction({ options, section, statement }: Assembly): void {
    if (options.lineInfo && this.ownFiles) {
      // Stepping treats a macro as one line, that of its use.
      while (statement.caller) statement = statement.caller;
      const file = this.ownFiles.get(statement.file) ?? this.ownFiles.size + 1;
      this.ownFiles.set(statement.file, file);
      this.files.set(file, { folder: '', name: statement.file });
      const last = this.rows.get(section)?.at(-1);
      if (last?.file !== file || last.line !== statement.line) this.waiting = newRow(file, statement.line, 0, true);
    }
    this.flush(section);
  }
}

/** GCC names each row's place among those at one address, and uses the names in its location lists. */
function defineView(cursor: Cursor, assembly: Assembly): void {
  const view = assembly.lines.flush(assembly.section);
  if (!cursor.match(/-?0\b/y)) assembly.symbols.fresh(cursor.name(), assembly.statement).expression = BigInt(view);
}

const locate: Directive = (cursor, assembly) => {
  const { lines } = assembly;
  const at = cursor.mark();
  const plain = (): string | undefined => cursor.match(/\d{1,9}\b/y)?.[0];
  const file = Number(plain() ?? cursor.expected('a file number'));
  if (!lines.files.has(file)) throw new AssemblyError(`no .file has given number ${file} a name`, at);
  const row = newRow(
    file,
    Number(plain() ?? cursor.expected('a line number')),
    Number(plain() ?? 0),
    lines.isStatement,
  );
  lines.locate(row, assembly.section);
  while (!cursor.done) {
    const optionAt = cursor.mark();
    const option = cursor.word();
    if (option === 'prologue_end') row.prologueEnd = true;
    else if (option === 'epilogue_begin') row.epilogueBegin = true;
    else if (option === 'is_stmt') row.isStatement = lines.isStatement = parseNumber(cursor, assembly, 0, 1) === 1;
    else if (option === 'discriminator' || option === 'isa') parseNumber(cursor, assembly);
    else if (option === 'view') defineView(cursor, assembly);
    else if (option !== 'basic_block') cursor.expected('an option of .loc', optionAt);
  }
};

const declareFile: Directive = (cursor, assembly) => {
  const path = (): string => cursor.string().replaceAll('\0', '');
  if (cursor.peek() === '"') return void (assembly.sourceName = path());
  const number = parseNumber(cursor, assembly, 0, MAX_FILE_NUMBER);
  const first = path();
  assembly.lines.declareFile(
    number,
    cursor.peek() === '"' ? { folder: first, name: path() } : { folder: '', name: first },
  );
  cursor.match(/md5\s+\w+/y);
};

export const LINE_DIRECTIVES: Readonly<Record<string, Directive>> = { '.file': declareFile, '.loc': locate };
