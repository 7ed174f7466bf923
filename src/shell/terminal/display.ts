// Output to the terminal. It follows the cursor, because a prompt starts wherever the last output stopped.
import { breathe } from '../breathe.ts';
import type { Output } from '../command.ts';

const ESCAPE = '\x1b';
const ESCAPE_SEQUENCES = new RegExp(`${ESCAPE}\\[[\\d;?]*[A-Za-z]`, 'g');
const WIDE = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60]/u;
const PIECE = 16 * 1024;

export interface Cursor {
  readonly row: number;
  /** Equal to the width when a row is full: the terminal wraps only for the next character. */
  readonly column: number;
}

/** Where printing `text` leaves the cursor. */
export function advance({ row, column }: Cursor, text: string, columns: number): Cursor {
  for (const character of text.replace(ESCAPE_SEQUENCES, '')) {
    if (character === '\n') [row, column] = [row + 1, 0];
    else if (character === '\r') column = 0;
    else if (character === '\b') column = Math.max(0, column - 1);
    else if (character === '\t') column = Math.min(columns - 1, (column | 7) + 1);
    else {
      const width = /[\p{Cc}\p{Mn}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
      if (column + width > columns) [row, column] = [row + 1, 0];
      column += width;
    }
  }
  return { row, column };
}

export class Display implements Output {
  readonly isTerminal = true;
  columns = 80;
  column = 0;
  private readonly decoder = new TextDecoder();

  constructor(private readonly send: (text: string) => void | Promise<void>) {}

  /** Resolves when the terminal has taken the text, so that endless printing cannot run ahead of it. */
  async write(data: string | Uint8Array): Promise<void> {
    const text = typeof data === 'string' ? data : this.decoder.decode(data, { stream: true });
    for (let start = 0; start < text.length; start += PIECE) await this.show(text.slice(start, start + PIECE));
    await breathe();
  }

  /** For the echo of typing, which does not wait. */
  show(text: string): void | Promise<void> {
    const home = text.lastIndexOf(`${ESCAPE}[H`);
    const restart = Math.max(home, text.lastIndexOf('\n'));
    const from = { row: 0, column: restart < 0 ? this.column : 0 };
    this.column = advance(from, text.slice(Math.max(0, restart)), this.columns).column;
    return this.send(text.replace(/\r?\n/g, '\r\n'));
  }
}
