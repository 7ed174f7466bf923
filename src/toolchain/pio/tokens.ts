// Cuts a .pio file into lines of tokens.

import { BuildError } from '../diagnostic.ts';

export interface Token {
  /** A `block` is the text between `% language {` and `%}`. */
  readonly kind: 'word' | 'number' | 'symbol' | 'block' | 'end';
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** A fault at one token. The rest of its line is skipped. */
export class PioError extends Error {
  constructor(
    message: string,
    readonly token: Token,
    readonly hint?: string,
  ) {
    super(message);
  }
}

const TOKEN = /[ \t\f\v]+|(?:;|\/\/|\.lang_opt\b).*|\/\*|\n|(\.?[A-Za-z_]\w*)|(\d+\.\d+|\d\w*)|(::|!=|--|<<|>>|[^])/uy;
const BLOCK_START = /%[ \t]*([^\s{]*)[ \t]*\{/y;

/** Each line that has tokens, closed by an `end` token. A block is a line of its language and its text. */
export function tokenize(source: string, file: string): Token[][] {
  const text = `${source.replace(/\r\n?/g, '\n')}\n`;
  const lines: Token[][] = [];
  let tokens: Token[] = [];
  let [line, lineStart] = [1, 0];
  for (let at = 0; at < text.length;) {
    const place = { line, column: at - lineStart + 1 };
    const skipTo = (closer: string, from: number, what: string): string => {
      const end = text.indexOf(closer, from);
      if (end < 0)
        throw new BuildError([{ severity: 'error', file, ...place, message: `this ${what} has no closing ${closer}` }]);
      for (; at < end + closer.length; at++) if (text[at] === '\n') [line, lineStart] = [line + 1, at + 1];
      return text.slice(from, end);
    };
    BLOCK_START.lastIndex = TOKEN.lastIndex = at;
    const block = tokens.length === 0 ? BLOCK_START.exec(text) : null;
    const [whole, word, number, symbol] = block ?? TOKEN.exec(text)!;
    if (block) {
      const body = skipTo('%}', at + whole.length, 'block of code');
      tokens.push({ kind: 'block', text: body, ...place }, { kind: 'word', text: word, ...place });
    } else if (whole === '/*') skipTo('*/', at + 2, 'comment');
    else at += whole.length;
    if (!block && (word ?? number ?? symbol)) {
      tokens.push({ kind: word ? 'word' : number ? 'number' : 'symbol', text: whole, ...place });
    } else if (whole === '\n') {
      if (tokens.length) lines.push([...tokens, { kind: 'end', text: '', ...place }]);
      [tokens, line, lineStart] = [[], line + 1, at];
    }
  }
  return lines;
}

/** Reads the tokens of one line. Keywords may be in either case. */
export class Line {
  private position = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  get done(): boolean {
    return this.peek().kind === 'end';
  }

  take(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  /** Takes the next token if it is one of these. */
  eat<const T extends string>(...choices: readonly T[]): T | undefined {
    const text = this.peek().text.toLowerCase();
    const choice = this.done ? undefined : choices.find((known) => known === text);
    if (choice !== undefined) this.position++;
    return choice;
  }

  /** A null stands for a reserved encoding, which has no name. */
  oneOf<const T extends string>(choices: readonly (T | null)[]): T {
    const names = choices.filter((choice) => choice !== null);
    return this.eat(...names) ?? this.expected(names.length > 1 ? `one of ${names.join(', ')}` : `'${names[0]}'`);
  }

  name(what: string): Token {
    return this.peek().kind === 'word' && !this.peek().text.startsWith('.') ? this.take() : this.expected(what);
  }

  expected(what: string): never {
    const token = this.peek();
    throw new PioError(`expected ${what}${this.done ? '' : `, not '${token.text.slice(0, 40)}'`}`, token);
  }
}
