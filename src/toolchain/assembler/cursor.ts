import { ByteWriter } from '../../formats/byte-writer.ts';
import { AssemblyError } from './error.ts';

const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w.$]/.test(String.fromCharCode(code))));
const STRING = /"((?:[^"\\]|\\.)*)"/y;
const ESCAPE = /\\([0-7]{1,3}|[xX][\da-fA-F]+|.)/;
const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** The byte that a backslash followed by `escape` stands for. */
export function escapedByte(escape: string): number {
  if (/^[0-7]/.test(escape)) return parseInt(escape, 8) & 0xff;
  if (escape.length > 1) return parseInt(escape.slice(1).slice(-2), 16);
  return ESCAPES[escape] ?? escape.charCodeAt(0);
}

/** Reads one statement from left to right. Every method skips spaces first. */
export class Cursor {
  position = 0;

  constructor(readonly text: string) {}

  /** Where the next token starts. */
  mark(): number {
    const { text } = this;
    while (this.position < text.length && text.charCodeAt(this.position) <= 32) this.position++;
    return this.position;
  }

  /** The next character, or '' at the end. */
  peek(): string {
    return this.text.charAt(this.mark());
  }

  get done(): boolean {
    return this.mark() >= this.text.length;
  }

  eat(character: string): boolean {
    if (this.peek() !== character) return false;
    this.position++;
    return true;
  }

  expect(character: string): void {
    if (!this.eat(character)) this.expected(`'${character}'`);
  }

  expectEnd(): void {
    if (!this.done) throw new AssemblyError(`unexpected ${this.next()} at the end of the line`, this.position);
  }

  expected(what: string, at = this.mark()): never {
    this.position = at;
    throw new AssemblyError(`expected ${what}${this.done ? '' : `, not ${this.next()}`}`, at);
  }

  /** `pattern` must be sticky. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.mark();
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  /** A name or a number, or '' if neither comes next. */
  word(): string {
    const { text } = this;
    const start = this.mark();
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code < 128 ? !IN_WORD[code] : !/[\p{L}\p{M}\p{Cs}]/u.test(text[end])) break;
    }
    this.position = end;
    return text.slice(start, end);
  }

  /** In quotes, a name may hold any character. */
  name(what = 'a name'): string {
    const start = this.mark();
    const quoted = this.peek() === '"';
    const name = quoted ? this.string() : this.word();
    return name === '' || name.includes('\0') || (!quoted && isDigit(name)) ? this.expected(what, start) : name;
  }

  stringBytes(): Uint8Array {
    if (this.peek() !== '"') this.expected('a string in double quotes');
    const found = this.match(STRING);
    if (!found) throw new AssemblyError('this string has no closing quote', this.position);
    const out = new ByteWriter();
    found[1].split(ESCAPE).forEach((part, i) => (i % 2 ? out.u8(escapedByte(part)) : out.text(part)));
    return out.view();
  }

  string(): string {
    return new TextDecoder().decode(this.stringBytes());
  }

  rest(): string {
    const rest = this.text.slice(this.mark()).trimEnd();
    this.position = this.text.length;
    return rest;
  }

  /** Calls `item` for each of a list with commas between, which may be empty. */
  list(item: () => void): void {
    if (this.done) return;
    do item();
    while (this.eat(','));
  }

  private next(): string {
    return `'${/^[\w.$]{1,40}|^./su.exec(this.text.slice(this.position))?.[0]}'`;
  }
}

export function isDigit(text: string): boolean {
  const code = text.charCodeAt(0);
  return code >= 48 && code <= 57;
}
