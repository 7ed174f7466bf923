import { expect, test } from 'vitest';
import { runLineFor } from './run-line.ts';

const MAIN = 'int main(void) { return 0; }';

function lineFor(texts, editing = null) {
  const files = new Map(Object.entries(texts).map(([path, text]) => [path, new TextEncoder().encode(text)]));
  return runLineFor(files, editing);
}

test('Run builds the program being edited, with the sources that have no main', () => {
  const line = lineFor({ 'a.c': MAIN, 'b.c': MAIN, 'util.c': `// ${MAIN}`, 'b.s': 'main:' }, 'b.c');
  expect(line).toMatch(/^gcc .*b\.c util\.c .*-o b && \.\/b$/);
});

test('Run uses a Makefile that makes the program', () => {
  expect(lineFor({ 'main.c': MAIN, Makefile: 'OUT = app\n$(OUT): main.o\n\tgcc $^ -o $@\n' })).toBe('make && ./app');
  expect(lineFor({ 'a.c': MAIN, 'b.c': MAIN, Makefile: 'a: a.c\nb: b.c\n' }, 'b.c')).toBe('make b && ./b');
});
