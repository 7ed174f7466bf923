// The PIO assembler: pioasm's language in, a C header out.

import { BuildError, type Diagnostic } from '../diagnostic.ts';
import { parseExpression } from './expression.ts';
import { writeHeader } from './header.ts';
import { type Attempt, type PioProgram, ProgramBuilder } from './program.ts';
import { Scope } from './scope.ts';
import { Line, PioError, tokenize } from './tokens.ts';

export interface AssembledPio {
  /** The text of name.pio.h. */
  readonly header: string;
  readonly programs: readonly PioProgram[];
}

interface PioFile {
  readonly scope: Scope;
  readonly code: string[];
  readonly programs: Map<string, ProgramBuilder>;
  current: ProgramBuilder | null;
}

const MAX_MESSAGES = 30;

function readLine(line: Line, file: PioFile): void {
  const owner = file.current ?? file;
  const first = line.peek();
  if (first.kind === 'block') {
    const [{ text }, language] = [line.take(), line.take()];
    if (language.text === 'c-sdk') owner.code.push(text);
  } else if (line.eat('.program')) {
    const name = line.name("the program's name");
    const repeated = file.programs.has(name.text);
    file.programs.set(name.text, (file.current = new ProgramBuilder(name, file.scope)));
    if (repeated) throw new PioError(`there is already a program called '${name.text}'`, name);
  } else if (line.eat('.define')) {
    const isPublic = line.eat('public', '*') !== undefined;
    owner.scope.define({ token: line.name('a name'), expression: parseExpression(line), isPublic, isLabel: false });
  } else if (line.eat('.pio_version')) {
    if (line.eat('1', 'rp2350'))
      throw new PioError("this is for the RP2350's PIO, and the RP2040 has version 0", first);
    line.oneOf(['0', 'rp2040']);
  } else if (file.current) file.current.read(line);
  else
    throw new PioError('this is not inside a program', first, "Start the program with a line like '.program blink'.");
  if (!line.done) line.expected('the end of the line');
}

/** Throws a `BuildError` with every error that it finds. */
export function assemblePio(text: string, name: string): AssembledPio {
  const diagnostics: (Diagnostic & { line: number })[] = [];
  const fail = (): never => {
    throw new BuildError(diagnostics.sort((a, b) => a.line - b.line));
  };
  const attempt: Attempt = (step) => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof PioError)) throw error;
      const { message, hint, token } = error;
      const { line, column } = token;
      const end = { line, column: column + (token.kind === 'block' ? 1 : token.text.length) };
      if (!diagnostics.some((known) => known.line === line)) {
        diagnostics.push({ severity: 'error', message, file: name, line, column, end, ...(hint ? { hint } : {}) });
      }
      return diagnostics.length >= MAX_MESSAGES ? fail() : undefined;
    }
  };

  const file: PioFile = { scope: new Scope(), code: [], programs: new Map(), current: null };
  for (const tokens of tokenize(text, name)) attempt(() => readLine(new Line(tokens), file));
  const symbols = attempt(() => file.scope.publicSymbols()) ?? [];
  const programs = [...file.programs.values()].map((program) => program.finish(attempt));
  if (diagnostics.length) fail();
  return { header: writeHeader(name, symbols, file.code, programs), programs };
}
