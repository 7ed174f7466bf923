// Finds the names that a C file declares, for completion, hover and go to definition. It goes by the look of the text,
// without preprocessing, so it works on half-typed code and needs no compiler. Clang alone says what a program means.
import { closingBracket, type PreparedSource, prepareSource, splitAtCommas } from './source-text.ts';

export interface Declaration {
  readonly name: string;
  readonly kind: 'function' | 'macro' | 'type' | 'variable' | 'constant' | 'member';
  /** As declared, on one line. */
  readonly signature: string;
  readonly comment: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The named type that it has, points to, returns or is an array of. */
  readonly type?: string;
  /** An array's length, or a macro's or a constant's value, as written. */
  readonly value?: string;
  /** For a structure or union, or something declared together with one. A nameless member holds a nested one. */
  readonly members?: readonly Declaration[];
  readonly isUnion?: boolean;
  /** A function with a body. */
  readonly defined?: boolean;
  /** The first and last line in which a local variable or a parameter is known. */
  readonly scope?: readonly [number, number];
}

export interface Outline {
  readonly declarations: readonly Declaration[];
  readonly includes: readonly string[];
}

const QUALIFIER = /^(const|volatile|static|extern|inline|typedef|register|restrict|_Noreturn|struct|union|enum)$/;
const STATEMENT = /^(return|else|goto|case|do|sizeof|if|for|while|switch)$/;
const LOCAL = /\b([A-Za-z_]\w*)[\s*]+(?:(?:const|volatile)\b[\s*]*)*([A-Za-z_]\w*)\s*[=;,[)]/g;
const MOST_NESTING = 16;
const LONGEST_SIGNATURE = 240;

const oneLine = (text: string): string =>
  text
    .replace(/(\\\n|\s)+/g, ' ')
    .trim()
    .slice(0, LONGEST_SIGNATURE);

export function outline(file: string, text: string): Outline {
  const source = prepareSource(text);
  const scanner = new Scanner(file, source);
  const includes: string[] = [];
  for (const { offset, text: directive } of source.directives) {
    const included = /^\s*#\s*include(?:_next)?\s*[<"](.+?)[>"]/.exec(directive);
    if (included) includes.push(included[1]);
    const [, lead, name, rest] = /^(\s*#\s*define\s+)(\w+)([^]*)/.exec(directive) ?? [];
    if (!name) continue;
    const type = /^\s*\(+\s*(?:volatile\s+)?(\w+)\s*\*\s*\)/.exec(rest)?.[1];
    scanner.add(
      { name, kind: 'macro', signature: oneLine(directive), value: oneLine(rest), type },
      offset + lead.length,
    );
  }
  scanner.found.push(...scanner.statements(0, source.code.length, 0));
  return { declarations: scanner.found, includes };
}

type Draft = Omit<Declaration, 'comment' | 'file' | 'line' | 'column'>;

class Scanner {
  readonly found: Declaration[] = [];
  private readonly code: string;

  constructor(
    private readonly file: string,
    private readonly source: PreparedSource,
  ) {
    this.code = source.code;
  }

  add(draft: Draft, offset: number, start = offset): void {
    this.found.push(this.place(draft, offset, start));
  }

  /** The declarations between two offsets: the file's own at depth 0, and deeper down a structure's members. */
  statements(start: number, end: number, depth: number): Declaration[] {
    const { code } = this;
    const declared: Declaration[] = [];
    for (let at = start; at < end; at++) {
      if (at === start && /[\s};]/.test(code[at])) start++;
      else if (code[at] === ';') {
        declared.push(...this.statement(start, at, depth));
        start = at + 1;
      } else if (code[at] === '{') {
        const close = closingBracket(code, at);
        if (/^[^=]*\)\s*$/.test(code.slice(start, at))) {
          declared.push(...this.statement(start, at, depth).map((head) => ({ ...head, defined: true })));
          this.locals(code.indexOf('(', start), close);
          start = close + 1;
        }
        at = close;
      }
    }
    return declared;
  }

  private place(draft: Draft, offset: number, start: number): Declaration {
    return { ...draft, file: this.file, comment: this.source.commentAt(start), ...this.source.positionOf(offset) };
  }

  private statement(start: number, end: number, depth: number): Declaration[] {
    const { code } = this;
    const body = /^([\w\s]*?\b(struct|union|enum)\b\s*(\w*)\s*)\{/.exec(code.slice(start, end));
    if (!body) return this.declarators(start, end, start, depth, {});
    const [, head, keyword, tag] = body;
    const [open, close] = [start + head.length, Math.min(end, closingBracket(code, start + head.length))];
    if (keyword === 'enum') this.constants(open + 1, close);
    const members =
      keyword === 'enum' || depth > MOST_NESTING ? undefined : this.statements(open + 1, close, depth + 1);
    const shape = { members, isUnion: keyword === 'union' };
    if (tag)
      this.add(
        { name: tag, kind: 'type', signature: `${keyword} ${tag}`, ...shape },
        start + head.lastIndexOf(tag),
        start,
      );
    if (code.slice(close + 1, end).trim())
      return this.declarators(close + 1, end, start, depth, shape, `${oneLine(head)} { … }`);
    return depth > 0 && !tag ? [this.place({ name: '', kind: 'member', signature: '', ...shape }, start, start)] : [];
  }

  /** `int a, *b[4] = …` gives `a` and `b`. With `prefix`, the type has already been read. */
  private declarators(
    from: number,
    end: number,
    start: number,
    depth: number,
    shape: Partial<Draft>,
    prefix = '',
  ): Declaration[] {
    let type: string | undefined;
    return splitAtCommas(this.code, from, end).flatMap(([partStart, partEnd]) => {
      const part = this.code.slice(partStart, partEnd).split('=')[0];
      // The name is in `(*name)`, in `wrapper(name)(`, or just before the first bracket.
      const match =
        /^([^([]*\(\s*\*+\s*)(\w+)/.exec(part) ??
        /^([^([]*\w\()(\w+)(?=\)\s*\()/.exec(part) ??
        /^([^([:]*)\b([A-Za-z_]\w*)\s*(?:[([:]|$)/.exec(part);
      if (!match) return [];
      const [, before, name] = match;
      const signature = oneLine(`${prefix} ${part}`);
      if (!prefix) {
        type = before
          .replace(/\w+\($/, '')
          .match(/\w+/g)
          ?.findLast((word) => !QUALIFIER.test(word));
        if (!type) return [];
        prefix = before.replace(/[*(].*/s, '');
      }
      const after = part.slice(before.length + name.length);
      const isFunction = /^\)?\s*\(/.test(after) && !/\(\s*\*+\s*$/.test(before);
      const kind = depth > 0 ? 'member' : /\btypedef\b/.test(prefix) ? 'type' : isFunction ? 'function' : 'variable';
      const value = /^\s*\[(.*?)\]/.exec(after)?.[1];
      return this.place({ name, kind, signature, type, value, ...shape }, partStart + before.length, start);
    });
  }

  private constants(start: number, end: number): void {
    for (const [from, to] of splitAtCommas(this.code, start, end)) {
      const [whole, space, name, value] = /^(\s*)(\w+)\s*(?:=([^]*))?/.exec(this.code.slice(from, to)) ?? [];
      if (whole)
        this.add({ name, kind: 'constant', signature: oneLine(whole), value: value?.trim() }, from + space.length);
    }
  }

  private locals(start: number, end: number): void {
    const text = this.code.slice(start, end);
    const lastLine = this.source.positionOf(end).line;
    for (const { 0: whole, 1: type, 2: name, index } of text.matchAll(LOCAL)) {
      // Only after one of these can `a * b` be a declaration.
      const lead = /[;{}(,]([\w\s]*)$/.exec(text.slice(Math.max(0, index - 80), index))?.[1];
      if (lead === undefined || STATEMENT.test(type) || lead.split(/\s+/).some((word) => STATEMENT.test(word)))
        continue;
      const offset = start + index + whole.lastIndexOf(name);
      const scope = [this.source.positionOf(offset).line, lastLine] as const;
      this.add({ name, kind: 'variable', signature: oneLine(lead + whole.slice(0, -1)), type, scope }, offset);

      const statement = this.code.slice(offset, offset + LONGEST_SIGNATURE).split(';')[0];
      for (const [from, to] of splitAtCommas(statement, 0, statement.length).slice(1)) {
        const [, stars, next] = /^([\s*]*)([A-Za-z_]\w*)\s*(?:[=[]|$)/.exec(statement.slice(from, to)) ?? [];
        if (!next) break;
        const signature = oneLine(`${lead}${type} ${stars}${next}`);
        this.add({ name: next, kind: 'variable', signature, type, scope }, offset + from + stars.length);
      }
    }
  }
}
