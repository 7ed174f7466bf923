import { expect, test } from 'vitest';
import { readElf } from '../../formats/elf/read.ts';
import { FEATURE_PROGRAMS } from '../backend/testing/feature-programs.ts';
import { GCC_TARGET, gnuCompile, runTool } from '../testing/gnu.ts';
import { assemble } from './assemble.ts';

const BY_HAND = `.syntax unified
.thumb
.macro bump register, by=1
  adds \\register, #\\by
.endm
.equ BASE, 0x40014000
.global start
.thumb_func
start: push {r4-r7, lr}
  ldr r0, =BASE + 4
  ldr r1, =table
  bump r0
  bump r1, 200
1: subs r1, r1, #1
  bne 1b
  adr r2, table
  .irp n, 0, 1, 2
  strb r\\n, [r2, #\\n]
  .endr
  .if BASE >> 30
  mrs r3, primask
  .else
  cpsid i
  .endif
  ldmia r2!, {r0, r1}
  bl elsewhere
  pop {r4-r7, pc}
.ltorg
.balign 8
table: .rept 3
  .hword . - table, (1 << 9) | 'a'
  .endr
  .asciz "a\\tb\\101"
  .balign 4, 0
`;

/** Each loaded section, linked by GNU's linker so that relocations count too. */
function linked(object: Uint8Array) {
  const args = ['in.o', '--unresolved-symbols=ignore-all', '--defsym=elsewhere=0x9001', '-e0', '-o', 'out'];
  const { segments } = readElf(runTool('arm-none-eabi-ld', args, { 'in.o': object }, 'out'));
  return segments.map(({ address, bytes }) => [address, Buffer.from(bytes).toString('hex')]);
}

function expectSameAsGnu(source: string) {
  const theirs = runTool('arm-none-eabi-as', [...GCC_TARGET, 'in.s', '-o', 'out'], { 'in.s': source }, 'out');
  expect(linked(assemble(source, { file: 'in.s' }))).toEqual(linked(theirs));
}

test('macros, conditions, expressions and literal pools give the bytes that GNU as gives', () => {
  expectSameAsGnu(BY_HAND);
});

const PORTABLE = FEATURE_PROGRAMS.filter(([name]) => ['calls.c', 'control.c', 'frames.c', 'structs.c'].includes(name));
test.each(PORTABLE)("GCC's assembly for %s gives the bytes that GNU as gives", (name, files) => {
  expectSameAsGnu(gnuCompile(name, files, ['-S', '-O2', '-std=gnu2x']).toString());
});
