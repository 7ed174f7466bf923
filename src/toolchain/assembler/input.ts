// The statements still to be read: a stack of files, macro bodies and repeats.

import { AssemblyError, FatalAssemblyError } from './error.ts';
import type { Statement } from './statements.ts';

interface Frame {
  readonly kind: 'file' | 'macro' | 'repeat';
  /** Gives the statements for each round in turn. */
  readonly round: (index: number) => readonly Statement[];
  readonly rounds: number;
  statements: readonly Statement[];
  started: number;
  next: number;
}

const MAX_DEPTH = 200;
// Either limit is more than would fill the flash, and is reached in about a second.
const MAX_EXPANDED_STATEMENTS = 1_000_000;
export const MAX_EXPANDED_CHARACTERS = 32_000_000;
const BLOCK_DIRECTIVE = /^(\s*(?:[\w.$]+:\s*)*)\.(macro|endm|rept|irpc?|endr)\b/i;

export function tooMuchExpansion(): FatalAssemblyError {
  const hint = 'Check the count of each .rept, and that a macro which uses itself has an .if to stop it.';
  return new FatalAssemblyError('macros, repeats and includes expand to too much text', undefined, hint);
}

export class Input {
  private readonly frames: Frame[] = [];
  private statementCount = 0;
  private characterCount = 0;

  push(kind: Frame['kind'], round: Frame['round'], rounds = 1): void {
    if (this.frames.length > MAX_DEPTH) {
      const what = kind === 'file' ? 'files include each other' : 'macros are nested';
      const hint =
        kind === 'file' ? 'Does a file include itself?' : 'A macro that uses itself needs an .if to stop it.';
      throw new FatalAssemblyError(`${what} more than ${MAX_DEPTH} deep`, undefined, hint);
    }
    if (rounds > MAX_EXPANDED_STATEMENTS) throw tooMuchExpansion();
    this.frames.push({ kind, round, rounds, statements: [], started: 0, next: 0 });
  }

  read(): Statement | null {
    for (let frame; (frame = this.frames.at(-1));) {
      if (frame.next < frame.statements.length) return frame.statements[frame.next++];
      if (frame.started === frame.rounds) this.frames.pop();
      else {
        frame.statements = frame.round(frame.started++);
        frame.next = 0;
        if (this.frames.length > 1) this.charge(frame.statements);
      }
    }
    return null;
  }

  /** Takes the statements up to the `.endm` or `.endr` that closes the block just opened. */
  readBlock(closer: 'endm' | 'endr'): Statement[] {
    const frame = this.frames[this.frames.length - 1];
    const body: Statement[] = [];
    for (let depth = 1; frame.next < frame.statements.length;) {
      const statement = frame.statements[frame.next++];
      const found = BLOCK_DIRECTIVE.exec(statement.text);
      const name = found?.[2].toLowerCase() ?? '';
      if (name === closer) depth--;
      else if (closer === 'endm' ? name === 'macro' : /^(rept|irp)/.test(name)) depth++;
      if (depth === 0) return found?.[1].trim() ? [...body, { ...statement, text: found[1] }] : body;
      body.push(statement);
    }
    throw new AssemblyError(`this block has no .${closer}`);
  }

  /** Drops the rest of the innermost macro, and returns how deep in the stack it was. */
  leaveMacro(): number {
    const index = this.frames.findLastIndex(({ kind }) => kind === 'macro');
    if (index < 0) throw new AssemblyError('.exitm is not inside a macro');
    return (this.frames.length = index);
  }

  get depth(): number {
    return this.frames.length;
  }

  stop(): void {
    this.frames.length = 0;
  }

  private charge(statements: readonly Statement[]): void {
    this.statementCount += statements.length || 1;
    for (const { text } of statements) this.characterCount += text.length;
    if (this.statementCount > MAX_EXPANDED_STATEMENTS || this.characterCount > MAX_EXPANDED_CHARACTERS) {
      throw tooMuchExpansion();
    }
  }
}
