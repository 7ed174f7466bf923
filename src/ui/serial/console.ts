import { create } from 'zustand';
import { hexDigits } from '../../formats/memory-layout.ts';
import type { SerialChunk } from '../../workers/emulator/features/serial.ts';
import { act } from '../machine/connection.ts';
import { Screen } from '../terminal/screen.ts';

/** A full reset, which unlike xterm's own method waits its turn behind text already written. */
const RESET = '\x1bc';
/** A terminal answers some escape sequences. Sending those on would make a run depend on whether this panel is open. */
const TERMINAL_REPLY = /^\p{Cc}(\[[?>]?[\d;]*\$?[cnRty]$|[P\]].)/u;
const BYTES_A_ROW = 16;

export const useSerialOptions = create(() => ({ hex: false, echo: false, ending: '\r' }));
export const serialScreen = new Screen('Serial input', { convertEol: true });

let decoder = new TextDecoder();
let shownBytes = 0;

function asHex(byte: number, index: number): string {
  const position = shownBytes + index;
  const margin =
    position % BYTES_A_ROW === 0 ? `${position > 0 ? '\n' : ''}\x1b[90m${hexDigits(position, 6)}\x1b[m ` : '';
  return `${margin} ${hexDigits(byte, 2)}`;
}

export function showChunk({ fresh, bytes }: SerialChunk): void {
  if (fresh) [decoder, shownBytes] = [new TextDecoder(), 0];
  // xterm would drop bytes that are not UTF-8, and at a wrong baud rate those are the lesson.
  const text = useSerialOptions.getState().hex
    ? Array.from(bytes, asHex).join('')
    : decoder.decode(bytes, { stream: true });
  serialScreen.terminal.write(fresh ? RESET + text : text);
  shownBytes += bytes.length;
}

serialScreen.terminal.onData((typed) => {
  if (TERMINAL_REPLY.test(typed)) return;
  const { echo, ending, hex } = useSerialOptions.getState();
  if (echo && !hex) serialScreen.terminal.write(typed.replaceAll('\r', '\n'));
  void act('serial.type', new TextEncoder().encode(typed.replaceAll('\r', ending)));
});
