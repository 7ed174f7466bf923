// The line being typed: its text, its cursor, and keeping the screen in step with them.
import { advance, type Cursor, type Display } from './display.ts';
import { type Action, actionOf, isText } from './keys.ts';

export class LineEditor {
  /** The text on each side of the cursor. */
  before = '';
  private after = '';
  private prompt = '';
  /** Where the text starts, and where the cursor is, counting rows from the start of the text. */
  private origin: Cursor = { row: 0, column: 0 };
  private cursor = this.origin;
  private history: readonly string[] = [];
  private recalled = 0;
  private draft = '';

  constructor(private readonly display: Display) {}

  get text(): string {
    return this.before + this.after;
  }

  begin(prompt: string, history: readonly string[] = []): void {
    Object.assign(this, { prompt, history, recalled: history.length, before: '', after: '' });
    this.showAgain();
  }

  /** Prints the prompt and the text afresh, wherever the cursor is. */
  showAgain(): void {
    if (this.prompt) void this.display.show(this.prompt);
    if (this.display.column >= this.display.columns) void this.display.show('\n');
    this.cursor = this.origin = { row: 0, column: this.display.column };
    if (this.text) this.change(this.before, this.after);
  }

  /** Leaves the text on the screen, followed by `ending`, and returns it. */
  finish(ending = '\n'): string {
    if (this.after) this.change(this.text, '');
    const wrapped = this.cursor.column === 0 && this.cursor.row > 0;
    if (!(wrapped && ending === '\n')) void this.display.show(ending);
    return this.text;
  }

  /** Shows something under the line, then the line again. */
  interject(text: string): void {
    const { before, after } = this;
    this.finish();
    void this.display.show(text);
    Object.assign(this, { before, after });
    this.showAgain();
  }

  press(key: string): void {
    if (isText(key)) return this.insert(key);
    const action = actionOf(key);
    if (action) this.act(action);
  }

  insert(text: string): void {
    const end = advance(this.cursor, text, this.display.columns);
    if (this.after || end.column >= this.display.columns) return this.change(this.before + text, this.after);
    this.before += text;
    this.cursor = end;
    void this.display.show(text);
  }

  change(before: string, after: string): void {
    const { display, origin } = this;
    const settle = (text: string): Cursor => {
      const { row, column } = advance(origin, text, display.columns);
      return column < display.columns ? { row, column } : { row: row + 1, column: 0 };
    };
    const [target, end] = [settle(before), settle(before + after)];
    const fillsRow = advance(origin, before + after, display.columns).column >= display.columns;
    const drawn = `${move(this.cursor, origin)}\x1b[J${before}${after}${fillsRow ? '\n' : ''}`;
    void display.show(drawn + (after ? move(end, target) : ''));
    display.column = target.column;
    Object.assign(this, { before, after, cursor: target });
  }

  private act(action: Action): void {
    const { before, after, text } = this;
    const back = (pattern: RegExp): number => before.replace(pattern, '').length;
    const onward = (pattern: RegExp): number => text.length - after.replace(pattern, '').length;
    const moveTo = (index: number): void => this.change(text.slice(0, index), text.slice(index));
    const cutFrom = (index: number): void => this.change(text.slice(0, index), after);
    const actions: Partial<Record<Action, () => void>> = {
      left: () => moveTo(back(/.$/u)),
      right: () => moveTo(onward(/^./u)),
      wordLeft: () => moveTo(back(/\S*\s*$/)),
      wordRight: () => moveTo(onward(/^\s*\S*/)),
      home: () => moveTo(0),
      end: () => moveTo(text.length),
      backspace: () => cutFrom(back(/.$/u)),
      cutWord: () => cutFrom(back(/\S*\s*$/)),
      cutToStart: () => cutFrom(0),
      cutToEnd: () => this.change(before, ''),
      delete: () => this.change(before, text.slice(onward(/^./u))),
      up: () => this.recall(this.recalled - 1),
      down: () => this.recall(this.recalled + 1),
      clear: () => {
        void this.display.show('\x1b[2J\x1b[H');
        this.showAgain();
      },
    };
    actions[action]?.();
  }

  private recall(index: number): void {
    if (index < 0 || index > this.history.length) return;
    if (this.recalled === this.history.length) this.draft = this.text;
    this.recalled = index;
    this.change(this.history[index] ?? this.draft, '');
  }
}

/** The escapes that move the cursor to a place no lower than it is. */
function move(from: Cursor, to: Cursor): string {
  return `${from.row > to.row ? `\x1b[${from.row - to.row}A` : ''}\x1b[${to.column + 1}G`;
}
