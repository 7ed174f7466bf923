// The names of one program, or those defined above the first program, which all can use.

import type { Expression, Resolve } from './expression.ts';
import { PioError, type Token } from './tokens.ts';

export interface PioSymbol {
  readonly name: string;
  readonly value: number;
  readonly isLabel: boolean;
}

interface Entry {
  readonly token: Token;
  readonly expression: Expression;
  readonly isPublic: boolean;
  readonly isLabel: boolean;
  value?: number;
}

const MAX_DEPTH = 20;

export class Scope {
  private readonly entries = new Map<string, Entry>();
  private depth = 0;

  constructor(private readonly outer?: Scope) {}

  define(entry: Entry): void {
    const { text } = entry.token;
    const known = this.entries.get(text) ?? this.outer?.entries.get(text);
    if (known) throw new PioError(`'${text}' is already defined, on line ${known.token.line}`, entry.token);
    this.entries.set(text, entry);
  }

  readonly resolve: Resolve = (name) => {
    const entry = this.entries.get(name.text);
    if (!entry && this.outer) return this.outer.resolve(name);
    if (!entry) throw new PioError(`'${name.text}' is not defined`, name);
    if (this.depth > MAX_DEPTH)
      throw new PioError(`'${name.text}' depends on itself, or on too long a chain of names`, name);
    this.depth++;
    try {
      return (entry.value ??= entry.expression.evaluate(this.resolve));
    } finally {
      this.depth--;
    }
  };

  publicSymbols(): PioSymbol[] {
    const all = [...this.entries.values()].map((entry) => ({ ...entry, value: this.resolve(entry.token) }));
    return all
      .filter(({ isPublic }) => isPublic)
      .map(({ token, value, isLabel }) => ({ name: token.text, value, isLabel }));
  }
}
