import { expect, it } from 'vitest';
import { EMPTY_BOARD } from '../../../formats/board.ts';
import { assemble } from '../../../toolchain/assembler/assemble.ts';
import { link } from '../../../toolchain/linker/link.ts';
import { openProgram } from '../program.ts';
import { Session } from '../session.ts';
import { createDma } from './dma.ts';

// It waits, starts a copy at one word in each cycle, and goes on with instructions that take many cycles.
const SOURCE = `
  .syntax unified; .thumb; .text; .global _start; .thumb_func
_start:
  ldr r0, =0x4000f000; movs r1, #4; str r1, [r0]
  ldr r1, =5000
1: subs r1, #1; bne 1b
  ldr r0, =0x50000000; movs r1, #0; ldr r2, =0x20030000; movs r3, #20; ldr r4, =0x1f8039
  stmia r0!, {r1-r4}
2: push {r0-r7}; pop {r0-r7}; b 2b
`;

it('steps one transfer at a time beside a busy core, from before the trigger', async () => {
  const object = { name: 'main.o', bytes: assemble(SOURCE, { file: 'main.s' }) };
  const bytes = link([object], { layout: 'ram', gcSections: false }).elf;
  const session = new Session(EMPTY_BOARD, openProgram({ name: 'main.elf', bytes }), () => {});
  const { actions, views } = createDma(session);
  const counts = [];
  while (counts.length < 20 && (await actions.step(0))) counts.push(views.channels().channels[0].moved);
  session.close();
  expect(counts).toEqual(Array.from({ length: 20 }, (_, n) => n + 1));
});
