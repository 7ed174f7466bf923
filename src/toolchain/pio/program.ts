// Gathers one program line by line, and then encodes it.

import { NO_SIDE_SET, PIO_MEMORY_WORDS } from '../../isa/pio.ts';
import { inRange, parseExpression } from './expression.ts';
import { type Encode, parseInstruction } from './instructions.ts';
import { type PioSymbol, Scope } from './scope.ts';
import { type PioSettings, type Setting, SETTINGS } from './settings.ts';
import { type Line, PioError, type Token } from './tokens.ts';

export interface PioProgram extends Readonly<PioSettings> {
  readonly name: string;
  readonly words: readonly number[];
  /** The source line of each word. */
  readonly lines: readonly number[];
  readonly wrapTarget: number;
  readonly wrap: number;
  readonly symbols: readonly PioSymbol[];
  /** The text of its `% c-sdk` blocks. */
  readonly code: readonly string[];
}

/** Runs a step, and records its error if it has one. */
export type Attempt = <T>(step: () => T) => T | undefined;

export class ProgramBuilder {
  readonly scope: Scope;
  readonly code: string[] = [];
  private readonly instructions: { readonly token: Token; encode: Encode }[] = [];
  private readonly settings: Setting[] = [];
  private readonly wraps: Partial<Record<'.wrap' | '.wrap_target', { index: number; token: Token }>> = {};

  constructor(
    readonly name: Token,
    globals: Scope,
  ) {
    this.scope = new Scope(globals);
  }

  read(line: Line): void {
    const token = line.peek();
    const count = this.instructions.length;
    const setting = line.eat(...Object.keys(SETTINGS));
    const wrap = setting ? undefined : line.eat('.wrap', '.wrap_target');
    if (setting) {
      if (count > 0) throw new PioError(`${setting} must come before the program's instructions`, token);
      this.settings.push(SETTINGS[setting](line));
    } else if (wrap) {
      if (this.wraps[wrap]) throw new PioError(`this program already has a ${wrap}`, token);
      if (wrap === '.wrap' && count === 0) throw new PioError('.wrap must come after an instruction', token);
      this.wraps[wrap] = { index: wrap === '.wrap' ? count - 1 : count, token };
    } else {
      this.readLabel(line);
      if (!line.done) this.readInstruction(line);
    }
  }

  finish(attempt: Attempt): PioProgram {
    const { instructions, scope, wraps } = this;
    const { resolve } = scope;
    const { length } = instructions;
    const settings: PioSettings = {};
    for (const setting of this.settings) attempt(() => Object.assign(settings, setting(resolve)));
    attempt(() => this.checkShape(settings));
    const facts = { resolve, length, sideSet: settings.sideSet ?? NO_SIDE_SET };
    return {
      ...settings,
      name: this.name.text,
      words: instructions.map(({ encode }) => attempt(() => encode(facts)) ?? 0),
      lines: instructions.map(({ token }) => token.line),
      wrapTarget: wraps['.wrap_target']?.index ?? 0,
      wrap: wraps['.wrap']?.index ?? length - 1,
      symbols: attempt(() => scope.publicSymbols()) ?? [],
      code: this.code,
    };
  }

  private readLabel(line: Line): void {
    const isPublic = line.eat('public', '*') !== undefined;
    if (!isPublic && line.peek(1).text !== ':') return;
    const token = line.name('a label');
    line.oneOf([':']);
    const address = this.instructions.length;
    this.scope.define({ token, expression: { token, evaluate: () => address }, isPublic, isLabel: true });
  }

  private readInstruction(line: Line): void {
    // One that has an error still takes its place, so that the labels after it are right.
    const instruction: (typeof this.instructions)[number] = { token: line.peek(), encode: () => 0 };
    this.instructions.push(instruction);
    if (!line.eat('.word')) return void (instruction.encode = parseInstruction(line));
    const word = parseExpression(line);
    instruction.encode = ({ resolve }) => inRange(word, resolve, 'the word', 0, 0xffff);
  }

  private checkShape({ origin = 0 }: PioSettings): void {
    const { length } = this.instructions;
    const room = PIO_MEMORY_WORDS - origin;
    if (length === 0) throw new PioError(`the program '${this.name.text}' has no instructions`, this.name);
    if (length > room) {
      const message = `the program has ${length} instructions, and there is room for ${room}`;
      throw new PioError(origin ? `${message} after its origin` : message, this.instructions[room].token);
    }
    const target = this.wraps['.wrap_target'];
    if (target?.index === length) throw new PioError('.wrap_target must come before an instruction', target.token);
  }
}
