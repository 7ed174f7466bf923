import { expect, test } from 'vitest';
import { assemblePio } from './assemble-pio.ts';

const words = (text: string) =>
  [...assemblePio(`.program p\n${text}\n`, 'p.pio').header.matchAll(/^ +0x([\da-f]{4}),/gm)].map(([, word]) => word);

// Put together from the encodings in section 3.4 of the RP2040 datasheet.
test.each([
  ['here: jmp x-- here', '0040'],
  ['jmp !osre 0 [31]', '1fe0'],
  ['wait 1 irq 3 rel', '20d3'],
  ['in pins, 32', '4000'],
  ['out pindirs, 4', '6084'],
  ['push iffull noblock', '8040'],
  ['pull', '80a0'],
  ['mov x, ::y', 'a032'],
  ['nop', 'a042'],
  ['irq wait 2', 'c022'],
  ['.define N 2\nset y, (N * 8 + 1)', 'e051'],
  ['.side_set 1 opt\nnop side 1 [7]', 'bf42'],
  ['.side_set 2\nnop side 2', 'b042'],
])('%s', (line, word) => expect(words(line)).toEqual([word]));

test.each([
  ['set x, 32', /p\.pio:2.*31/],
  ['jmp nowhere', /p\.pio:2.*nowhere/],
  ['.side_set 1\nnop', /p\.pio:3.*side/],
  ['nop\n'.repeat(33), /32/],
])('mistake %# is placed and named', (text, message) => expect(() => words(text)).toThrow(message));
