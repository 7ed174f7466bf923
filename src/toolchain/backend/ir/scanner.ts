import { BuildError } from '../../diagnostic.ts';

const SPACE = /(?:[ \t\r\n]+|;[^\n]*)*/y;
const TOKEN = /[%@!$c]?"[^"]*"|[-+]?\d+\.\d*(?:e[-+]?\d+)?|[%@!#]?[-\w$.]+|[^]/y;

/** Splits IR text into tokens. A token is its own text, and its first character tells its kind. */
export class Scanner {
  /** The next token, or '' at the end of the text. */
  token = '';
  /** Whether that token is the first on its line, which is how an instruction's optional tail ends. */
  startsLine = true;
  private end = 0;

  constructor(private readonly text: string) {
    this.next();
  }

  /** Returns the current token and moves on. */
  next(): string {
    const { token, text } = this;
    if (token === '' && this.end > 0) this.fail('more text');
    let start = this.end;
    if (text.charCodeAt(start) === 32) start++;
    this.startsLine = false;
    if (text.charCodeAt(start) <= 32 || text[start] === ';') {
      SPACE.lastIndex = start;
      SPACE.test(text);
      this.startsLine = text.slice(start, SPACE.lastIndex).includes('\n');
      start = SPACE.lastIndex;
    }
    TOKEN.lastIndex = start;
    this.end = TOKEN.test(text) ? TOKEN.lastIndex : start + 1;
    this.token = text.slice(start, this.end);
    return token;
  }

  get atLineEnd(): boolean {
    return this.startsLine || this.token === '';
  }

  /** Whether the current token is a label or a field's name. */
  get beforeColon(): boolean {
    return this.text[this.end] === ':';
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail(`'${token}'`);
  }

  integer(): number {
    return /^\d+$/.test(this.token) ? Number(this.next()) : this.fail('a number');
  }

  /** A name after its sigil: `%x`, `@"a b"`. */
  name(sigil: string): string {
    if (this.token[0] !== sigil) this.fail(`a name that starts with '${sigil}'`);
    return nameOf(this.next().slice(1));
  }

  string(): string {
    return this.token.length > 1 && this.token[0] === '"' ? nameOf(this.next()) : this.fail('a string');
  }

  /** Reads items with commas between them, up to and including `close`. */
  list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.accept(close)) return items;
    do items.push(item());
    while (this.accept(','));
    this.expect(close);
    return items;
  }

  /** Passes over a bracketed group, if one is next. */
  skipParentheses(): void {
    if (this.token !== '(') return;
    let depth = 0;
    do {
      const token = this.next();
      depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    } while (depth > 0);
  }

  fail(expected: string): never {
    const line = this.text.slice(0, this.end).split('\n').length;
    const found = this.token ? `'${this.token.slice(0, 40)}'` : 'the end';
    const message = `cannot read line ${line} of the compiler's LLVM IR: expected ${expected} but found ${found}`;
    throw new BuildError([{ severity: 'error', message }]);
  }
}

/** The contents of a quoted string, one character for each byte. */
export function bytesOf(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(\\|[0-9A-F]{2})/g, (_, code: string) =>
      code === '\\' ? code : String.fromCharCode(parseInt(code, 16)),
    );
}

/** A bare name as it is, or a quoted one decoded as UTF-8. */
export function nameOf(token: string): string {
  if (token[0] !== '"') return token;
  const bytes = bytesOf(token);
  return /[\x80-\xff]/.test(bytes) ? new TextDecoder().decode(Uint8Array.from(bytes, (c) => c.charCodeAt(0))) : bytes;
}
