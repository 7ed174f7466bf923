// Cuts source text into statements: no comments, one statement each, and still at their place in the file.

export interface Statement {
  readonly text: string;
  readonly file: string;
  readonly line: number;
  /** The column of the first character of `text`, or 0 once macro arguments have moved things about. */
  readonly column: number;
  /** The statement that used the macro that this one came from. */
  readonly caller: Statement | null;
}

const MAY_HIDE_SOMETHING = /[@;/]|^\s*#/;
/** What the C preprocessor leaves to say where the next line came from. */
const LINE_MARKER = /^#\s*(?:line\s+)?(\d+)\s+"((?:[^"\\]|\\.)*)"/;
const NOTABLE = /"(?:[^"\\]|\\.)*"?|'\\?.'?|\\@|@|\/\/|\/\*|;/g;

class Splitter {
  readonly statements: Statement[] = [];
  /** Where the block comment that is still open began. */
  comment: Statement | null = null;

  constructor(
    public file: string,
    public line: number,
  ) {}

  read(text: string): void {
    if (this.comment || MAY_HIDE_SOMETHING.test(text)) this.readWithCare(text);
    else this.add(text, 0);
    this.line++;
  }

  private at(text: string, start: number): Statement {
    return { text, file: this.file, line: this.line, column: start + 1, caller: null };
  }

  private add(text: string, start: number): void {
    if (text.trim() !== '') this.statements.push(this.at(text, start));
  }

  private readWithCare(line: string): void {
    if (!this.comment && /^\s*#/.test(line)) return this.readHashLine(line);
    let [start, from, text] = [0, 0, ''];
    for (;;) {
      if (this.comment) {
        const close = line.indexOf('*/', from);
        if (close < 0) return this.add(text, start);
        from = close + 2;
        // Spaces stand in for the comment, so that what follows keeps its column.
        text = text.padEnd(from - start);
        this.comment = null;
      }
      NOTABLE.lastIndex = from;
      const found = NOTABLE.exec(line);
      text += line.slice(from, found?.index);
      if (!found || found[0] === '@' || found[0] === '//') return this.add(text, start);
      from = NOTABLE.lastIndex;
      if (found[0] === '/*') this.comment = this.at('/*', found.index);
      else if (found[0] !== ';') text += found[0];
      else {
        this.add(text, start);
        [start, text] = [from, ''];
      }
    }
  }

  private readHashLine(line: string): void {
    const marker = LINE_MARKER.exec(line);
    if (!marker) return;
    this.line = Number(marker[1]) - 1;
    this.file = unescapeFileName(marker[2]);
  }
}

/** The preprocessor writes each byte of an accented letter in octal. */
function unescapeFileName(name: string): string {
  return name.replace(/((?:\\[0-7]{3})+)|\\(.)/g, (_, octal: string | undefined, plain: string) => {
    if (!octal) return plain;
    return new TextDecoder().decode(Uint8Array.from(octal.slice(1).split('\\'), (digits) => parseInt(digits, 8)));
  });
}

/** A comment that never ends comes back as a last statement of `/*`, to be reported in its turn. */
export function splitStatements(text: string, file: string, firstLine = 1): Statement[] {
  const splitter = new Splitter(file, firstLine);
  for (const line of text.split(/\r\n?|\n/)) splitter.read(line);
  if (splitter.comment) splitter.statements.push(splitter.comment);
  return splitter.statements;
}
