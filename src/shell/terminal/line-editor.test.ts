// The screen is read back from xterm, the terminal that the page uses.
import xterm from '@xterm/headless';
import { expect, test } from 'vitest';
import { openSession } from '../testing/session.ts';

const [UP, DOWN, RIGHT, LEFT, HOME] = [...'ABCDH'].map((letter) => `\x1b[${letter}`);
const PROMPT = 'pi@picopoke:~ $ ';
const FILES = { 'hellopi.c': '', 'help me.txt': '', 'src/main.c': '', run: '#!/bin/sh' };

async function typed(keys: string, cols = 80) {
  const terminal = new xterm.Terminal({ cols, rows: 20, allowProposedApi: true });
  const { shell } = await openSession(FILES, { write: (text) => terminal.write(text) });
  shell.resize(cols);
  await shell.input(keys);
  await new Promise<void>((resolve) => terminal.write('', resolve));
  const { active } = terminal.buffer;
  const rows = Array.from({ length: active.length }, (_, y) => active.getLine(y)!.translateToString(true));
  return { text: rows.join('\n').trimEnd(), cursor: [active.cursorY, active.cursorX] };
}

test.each([
  [`ac${LEFT}b`, 'abc', 2],
  [`abc${HOME}${RIGHT}\x1b[3~`, 'ac', 1],
  ['abc\x7f\x7f\x7f\x7fé', 'é', 1],
  ['one two\x17', 'one', 4],
  [`one two\x1bb\x0b\x01x\x05`, 'xone', 5],
  [`one two${LEFT}\x15`, 'o', 0],
  [`日本${LEFT}a`, '日a本', 3],
])('the keys %j leave %j', async (keys, text, column) => {
  expect(await typed(keys)).toEqual({ text: PROMPT + text, cursor: [0, PROMPT.length + column] });
});

test('a line is edited across the rows that it wraps onto', async () => {
  expect(await typed('abcd', 20)).toEqual({ text: `${PROMPT}abcd`, cursor: [1, 0] });
  expect(await typed('abcd\x7f', 20)).toEqual({ text: `${PROMPT}abc`, cursor: [0, 19] });
  expect(await typed(`abcdefg${HOME}X`, 20)).toEqual({ text: `${PROMPT}Xabc\ndefg`, cursor: [0, 17] });
});

test('editing keeps output that ended without a newline', async () => {
  expect((await typed(`printf Hi\rab${LEFT}X`)).text).toBe(`${PROMPT}printf Hi\nHi${PROMPT}aXb`);
});

test('pasted lines run one after another', async () => {
  const { text } = await typed('cd src\r\nls\r\n');
  expect(text).toBe(`${PROMPT}cd src\npi@picopoke:~/src $ ls\nmain.c\npi@picopoke:~/src $`);
});

test.each([
  [UP, ': two'],
  [UP + UP + UP, ': one'],
  [`draft${UP}${DOWN}`, 'draft'],
  [`history\r${UP}${UP}`, ': two'],
  [`history -c\r${UP}x`, 'x'],
  [`dropped\x03${UP}`, ': two'],
])('history: %j recalls %j', async (keys, line) => {
  expect((await typed(`: one\r: two\r${keys}`)).text.split('\n').at(-1)).toBe(PROMPT + line);
});

test.each([
  ['objd\t', 'objdump'],
  ['gcc hell\t-o', 'gcc hellopi.c -o'],
  ['cat help\t', 'cat help\\ me.txt'],
  ['ls; cat s\t\t', 'ls; cat src/main.c'],
  ['cd \t', 'cd src/'],
  ['./r\t', './run'],
  ['peek si\tgpio_out_x\t', 'peek SIO.GPIO_OUT_XOR'],
  ['poke UART0.UARTFR.TXFE\t1', 'poke UART0.UARTFR.TXFE 1'],
  ['picotool r\t', 'picotool reboot'],
  ['cat zz\t', 'cat zz'],
])('Tab turns %j into %j', async (keys, line) => {
  expect((await typed(keys)).text.trimEnd()).toBe(PROMPT + line);
});

test('Tab lists the choices when it can add nothing', async () => {
  expect((await typed('cat hel\t')).text).toBe(`${PROMPT}cat hel\nhellopi.c    help me.txt\n${PROMPT}cat hel`);
});
