import { expect, test } from 'vitest';
import { build, Pico } from './api.ts';

const firmware = await build({
  'main.c':
    '#include <stdio.h>\nvolatile char step = 1, next = 9;\nint main(void) { for (int c; (c = getchar()) != 113;) putchar(c + step); return next; }',
});

test('runs wait for new text, and variables are poked at their own size', () => {
  const pico = new Pico(firmware);
  pico.type('ab');
  expect([pico.run(100, 'b').stop, pico.output]).toEqual(['until', 'b']);
  expect([pico.run(100, 'b').stop, pico.output]).toEqual(['time', 'bc']);
  pico.poke('step', 2);
  pico.type('`aq');
  expect([pico.run(100), pico.output, pico.peek('step')]).toEqual([{ stop: 'exit', exitCode: 9 }, 'bcbc', 2]);
});

test('a blank board takes pokes and wires, and warns', () => {
  const pico = new Pico(undefined, { wires: [[2, 3]] });
  pico.run(10);
  pico.poke('UART0.UARTDR', 1);
  pico.drive(2, 'high');
  expect([pico.pin(3), pico.warnings[0].id]).toEqual(['high', 'peripheral-in-reset']);
});

test.each([
  [() => new Pico(Buffer.from('<html>')), 'HTML page'],
  [() => new Pico().peek('SIO.GPIO_UOT'), 'Did you mean SIO.GPIO_OUT'],
  [() => new Pico().peek(0x30000000), 'no word at 0x30000000'],
  [() => new Pico(firmware).peek('nothing'), 'no variable called nothing'],
  [() => new Pico().pin(30), 'no pin 30'],
  [() => new Pico().run(NaN), 'cannot last NaN'],
  [() => new Pico().restore(new Pico().snapshot()), 'not a snapshot of this Pico'],
])('mistake %# is named', (mistake, message) => expect(mistake).toThrow(message));

test('a build fails with the compiler’s words', () =>
  expect(build({ 'a.c': 'int main(void) { return }' })).rejects.toThrow('a.c:1:25: error'));
