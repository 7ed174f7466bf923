import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { SRAM_BASE } from '../bus-types.ts';
import { build, createBench, ENGINES, STACKS } from './testing/bench.ts';
import { RandomCode } from './testing/random-code.ts';

const SEQUENCES = 120;
/** Each sequence runs from several starting states, so that the JIT meets it compiled too. */
const ROUNDS = 4;
const RESULTS = 0x20034000;
/** r0 to r7, the flags, r8 to r12, sp and a sum of the data. */
const RECORD_WORDS = 16;
const RESULT_BYTES = 4 * RECORD_WORDS * SEQUENCES * ROUNDS;

function program(seed: number): string {
  const random = new RandomCode(seed);
  const words = (count: number) => `.word ${Array.from({ length: count }, () => random.value())}`;
  const sequences = Array.from(
    { length: SEQUENCES },
    (_, n) => `sequence${n}: push {lr}; ${random.block(24)}; pop {pc}`,
  );
  const calls = sequences.map((_, n) => `bl begin; bl sequence${n}; bl record\n`.repeat(ROUNDS));
  return `${calls.join('')} bl finish
    begin: ldr r6, =cursors; ldr r7, [r6]
      ldmia r7!, {r0-r5}; mov r8, r0; mov r9, r1; mov r10, r2; mov r11, r3; mov r12, r4; ${random.setFlags('r5')}
      ldmia r7!, {r0-r5}; str r7, [r6]; ldr r6, [r7]; ldr r7, =data; bx lr
    record: push {r0-r7}; mrs r0, apsr; lsrs r0, #28; mov r1, r8; mov r2, r9; mov r3, r10; mov r4, r11; mov r5, r12
      ldr r6, =cursors; ldr r7, [r6, #4]; stmia r7!, {r0-r5}
      pop {r0-r3}; stmia r7!, {r0-r3}; pop {r0-r3}; stmia r7!, {r0-r3}
      mov r0, sp; movs r1, #0; movs r2, #128; ldr r3, =data; movs r5, #7
      1: ldr r4, [r3, r2]; rors r1, r5; adds r1, r4; subs r2, #4; bpl 1b
      stmia r7!, {r0, r1}; str r7, [r6, #4]; bx lr
    finish: movs r0, #1; ldr r1, =open; bkpt 0xab
      ldr r1, =write; str r0, [r1]; movs r0, #5; bkpt 0xab
      movs r0, #0x18; ldr r1, =0x20026; bkpt 0xab
    .ltorg
    ${sequences.join('\n')}
    .balign 4
    cursors: .word starts, ${RESULTS}
    open: .word name, 5, 7
    write: .word 0, ${RESULTS}, ${RESULT_BYTES}
    name: .asciz "results"
    data: ${words(64)}
    starts: ${words(12 * SEQUENCES * ROUNDS + 1)}`;
}

function runOnQemu({ segments, info }: ReturnType<typeof build>): Uint32Array {
  const folder = mkdtempSync(path.join(tmpdir(), 'picopoke-'));
  try {
    const vectors = Uint32Array.of(STACKS[0], info.addressOf('_start')! | 1);
    const images = [{ address: 0, bytes: vectors }, ...segments].flatMap(({ address, bytes }, n) => {
      writeFileSync(path.join(folder, `${n}.bin`), bytes);
      return ['-device', `loader,file=${n}.bin,addr=${address},force-raw=on`];
    });
    const board = ['-M', 'microbit', '-global', `nrf51-soc.sram-size=${STACKS[0] - SRAM_BASE}`];
    const quiet = ['-display', 'none', '-monitor', 'none', '-serial', 'none', '-semihosting'];
    execFileSync('qemu-system-arm', [...board, ...quiet, ...images], { cwd: folder, timeout: 60_000 });
    return new Uint32Array(new Uint8Array(readFileSync(path.join(folder, 'results'))).buffer);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test.each([1, 2, 3, 4])('random instructions give the registers and flags of QEMU’s Cortex-M0, seed %i', (seed) => {
  const built = build(program(seed));
  const expected = runOnQemu(built);
  expect(expected.byteLength).toBe(RESULT_BYTES);
  for (const engine of ENGINES) {
    // The first semihosting call stops the core.
    const bench = createBench(engine).load(built).run(10_000_000);
    expect(bench.cores[0].status).toBe('breakpoint');
    for (let at = 0; at < expected.length; at += RECORD_WORDS) {
      const record = [...expected.subarray(at, at + RECORD_WORDS)];
      const actual = record.map((_, n) => bench.word(RESULTS + 4 * (at + n)));
      expect(actual, `${engine}, sequence ${Math.floor(at / RECORD_WORDS / ROUNDS)}`).toEqual(record);
    }
  }
});
