import { STB, STT, STV } from '../../formats/elf/types.ts';
import { AssemblyError } from './error.ts';
import type { Expression } from './evaluate.ts';
import type { Section } from './section.ts';
import type { Statement } from './statements.ts';

export class AsmSymbol {
  /** What `.set` made it stand for. */
  expression: Expression | null = null;
  /** Null until a directive says: it is then local if defined here, and global if not. */
  binding: number | null = null;
  type: number = STT.NOTYPE;
  visibility: number = STV.DEFAULT;
  size = 0;
  /** Above 0 for a symbol of `.comm`, which the linker finds room for. */
  commonAlignment = 0;
  definition: Statement | null = null;

  /** A label has a section and an offset in it. */
  constructor(
    readonly name: string,
    public section: Section | null = null,
    public offset = 0,
  ) {}

  get defined(): boolean {
    return this.section !== null || this.expression !== null || this.commonAlignment > 0;
  }

  /** Such a symbol is left out of the object file. */
  get temporary(): boolean {
    return /^(\.L|\.?$|\d)/.test(this.name) && (this.binding ?? STB.LOCAL) === STB.LOCAL;
  }
}

export class SymbolTable {
  readonly named = new Map<string, AsmSymbol>();
  /** For each label like `1:`, the one that `1b` means and the one that `1f` means. */
  private readonly behind = new Map<number, AsmSymbol>();
  private readonly ahead = new Map<number, AsmSymbol>();

  get(name: string): AsmSymbol {
    let symbol = this.named.get(name);
    if (!symbol) this.named.set(name, (symbol = new AsmSymbol(name)));
    return symbol;
  }

  /** The symbol, which must not have a value yet. */
  fresh(name: string, statement: Statement): AsmSymbol {
    const symbol = this.get(name);
    if (symbol.defined) {
      const first = symbol.definition;
      const where = first?.file === statement.file ? `on line ${first.line}` : `at ${first?.file}:${first?.line}`;
      throw new AssemblyError(`'${name}' is already defined, ${where}`);
    }
    symbol.definition = statement;
    return symbol;
  }

  /** For `.set`. Earlier uses keep the old symbol, and so the value that it had then. */
  redefine(name: string, statement: Statement): AsmSymbol {
    const old = this.get(name);
    if (old.expression !== null) {
      const { binding, type, visibility } = old;
      this.named.set(name, Object.assign(new AsmSymbol(name), { binding, type, visibility }));
    }
    return this.fresh(name, statement);
  }

  previous(number: number): AsmSymbol | undefined {
    return this.behind.get(number);
  }

  next(number: number): AsmSymbol {
    let symbol = this.ahead.get(number);
    if (!symbol) this.ahead.set(number, (symbol = new AsmSymbol(`${number}f`)));
    return symbol;
  }

  /** The symbol for a label like `1:` that is being defined now. */
  numbered(number: number): AsmSymbol {
    const symbol = this.next(number);
    this.ahead.delete(number);
    this.behind.set(number, symbol);
    return symbol;
  }
}
