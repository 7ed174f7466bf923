// Results follow the pseudocode of the ARMv6-M Architecture Reference Manual, and cycle counts the Cortex-M0+ manual.
import { describe, expect, test } from 'vitest';
import { CYCLE_NS, DATA, ENGINES, loadAssembly, runAssembly } from './testing/bench.ts';

describe.each(ENGINES)('%s', (engine) => {
  // The loop runs the body more than once, so that the JIT has compiled it by the last time.
  const repeated = (body: string) => `movs r7, #3; mov r8, r7; again: ${body}
    mrs r6, apsr; mov r7, r8; subs r7, #1; mov r8, r7; bne again; bkpt`;

  test.each([
    ['adds r0, r1', 0x7fffffff, 1, 0x80000000, 'NV'],
    ['adds r0, r1', 0xffffffff, 1, 0, 'ZC'],
    ['subs r0, r1', 0x80000000, 1, 0x7fffffff, 'CV'],
    ['subs r0, r1', 0, 1, 0xffffffff, 'N'],
    ['cmp r0, r0; adcs r0, r1', 0xffffffff, 0, 0, 'ZC'],
    ['cmn r2, r2; sbcs r0, r1', 5, 5, 0xffffffff, 'N'],
    ['negs r0, r1', 0, 0x80000000, 0x80000000, 'NV'],
    ['negs r0, r1', 7, 0, 0, 'ZC'],
    ['lsls r0, r1', 1, 32, 0, 'ZC'],
    ['lsls r0, r1', 1, 33, 0, 'Z'],
    ['cmp r0, r0; lsls r0, r1', 2, 0x100, 2, 'C'],
    ['lsrs r0, r1, #32', 0, 0x80000000, 0, 'ZC'],
    ['asrs r0, r1', 0x80000000, 200, 0xffffffff, 'NC'],
    ['rors r0, r1', 0x80000001, 32, 0x80000001, 'NC'],
    ['rors r0, r1', 0x12345678, 8, 0x78123456, ''],
    ['muls r0, r1', 0x10001, 0xffff0001, 1, ''],
    ['rev r0, r1', 0, 0x12345678, 0x78563412, ''],
    ['rev16 r0, r1', 0, 0x12345678, 0x34127856, ''],
    ['revsh r0, r1', 0, 0x12345680, 0xffff8056, ''],
    ['sxtb r0, r1', 0, 0x180, 0xffffff80, ''],
  ])('%s with %i and %i', (body, a, b, result, flags) => {
    const { r } = runAssembly(engine, repeated(`ldr r0, =${a}; ldr r1, =${b}; movs r2, #0; msr apsr, r2; ${body}`));
    expect(r[0] >>> 0).toBe(result);
    expect([...'NZCV'].filter((_, n) => (r[6] << n) >>> 31).join('')).toBe(flags);
  });

  test.each([
    ['nop', 1],
    ['muls r1, r2', 1],
    ['ldr r1, [r3]', 2],
    ['strb r1, [r3]', 2],
    ['ldr r1, [r0, #PLAIN]', 1],
    ['str r1, [r0, #PLAIN]', 1],
    ['ldr r1, [r4, #PLAIN]', 4],
    ['str r1, [r4, #PLAIN]', 5],
    ['push {r1, r2, lr}; add sp, #12', 5],
    ['ldmia r3, {r1, r2, r3}; ldr r3, =DATA', 6],
    ['b 1f; 1:', 2],
    ['cmp r0, r0; beq 1f; 1:', 3],
    ['cmp r0, r0; bne 1f; 1:', 2],
    ['bl leaf', 5],
    ['bl framed', 3 + 3 + 5],
    ['adr r1, 1f; mov pc, r1; .balign 4; 1:', 3],
    ['mrs r1, primask', 3],
    ['dmb', 3],
    ['cpsid i', 1],
  ])('%s takes %i cycles', (body, cycles) => {
    const { log } = runAssembly(
      engine,
      `ldr r0, =SIO; ldr r3, =DATA; ldr r4, =APB; ${repeated(`str r0, [r0]; ${body}; str r0, [r0]`)}
      leaf: bx lr
      framed: push {r4, lr}; pop {r4, pc}`,
    );
    expect([1, 3, 5].map((n) => (log[n].time - log[n - 1].time) / CYCLE_NS - 1)).toEqual([cycles, cycles, cycles]);
  });

  test('pc reads as the instruction’s address plus 4, rounded down for a literal', () => {
    const bench = runAssembly(
      engine,
      repeated('.balign 4; nop; here: mov r0, pc; nop; adr r1, 1f; b 1f; .balign 4; 1: there:'),
    );
    expect([bench.r[0], bench.r[1]]).toEqual([bench.at('here') + 4, bench.at('there')]);
  });

  test('LDM writes its base back only when it does not load it', () => {
    const { r } = runAssembly(
      engine,
      `poke DATA, 11; ${repeated('ldr r0, =DATA; movs r1, r0; ldmia r0!, {r2, r3}; ldmia r1, {r1, r2}')}`,
    );
    expect([r[0], r[1]]).toEqual([DATA + 8, 11]);
  });

  test('a register access sees the address of its instruction', () => {
    const bench = runAssembly(engine, `ldr r0, =APB; ${repeated('nop; store: str r0, [r0]')}`);
    expect(bench.log.map(({ pc }) => pc)).toEqual(Array(3).fill(bench.at('store')));
  });

  test.each([
    ['ldr r1, =0x20026; movs r0, #0x18', 0],
    ['ldr r1, =0x20023; movs r0, #0x18', 1],
    ['poke DATA, 0x20026; poke DATA + 4, 42; ldr r1, =DATA; movs r0, #0x20', 42],
  ])('semihosting exit: %s', (setUp, exitCode) => {
    const bench = loadAssembly(engine, `${setUp}; bkpt 0xab`);
    const halted: number[] = [];
    bench.processors.onHalt((core) => halted.push(core.index));
    expect(bench.run().cores[0]).toMatchObject({ status: 'exited', exitCode });
    expect(halted).toEqual([0]);
  });

  test('a breakpoint instruction stops the core on it, until it is resumed', () => {
    const bench = runAssembly(engine, 'here: bkpt; log 1; bkpt');
    expect([bench.cores[0].status, bench.r[15], bench.values()]).toEqual(['breakpoint', bench.at('here'), []]);
    bench.cores[0].resume();
    expect(bench.run().values()).toEqual([1]);
  });

  test('UDF calls a routine at its stated cost in the ROM, and nowhere else', () => {
    const source = `ldr r4, =SIO; movs r5, #0x41; ${repeated('str r0, [r4]; blx r5; str r0, [r4]')}; elsewhere: udf #7`;
    const bench = loadAssembly(engine, source, {
      romRoutines: (routine, core) => ((core.registers[0] += routine), 100),
    });
    bench.bus.rom.set([7, 0xde, 0x70, 0x47], 0x40);
    expect(bench.run().values()).toEqual([0, 7, 7, 14, 14, 21]);
    expect((bench.log[5].time - bench.log[4].time) / CYCLE_NS).toBe(1 + 2 + 100 + 2);
    bench.cores[0].resume();
    expect(bench.run().warnings[0]).toMatchObject({ id: 'hard-fault', pc: bench.at('elsewhere') });
  });

  test('flash is fetched through the window, halfword by halfword, only while it is not direct', () => {
    const bench = loadAssembly(engine, 'top: adds r0, #1; b top', { inFlash: true }).run(300);
    expect([bench.r[0], bench.xip.fetches]).toEqual([100, 0]);
    bench.xip.direct.set(false);
    expect([bench.run(300).r[0], bench.xip.fetches]).toEqual([200, 200]);
    bench.xip.direct.set(true);
    expect([bench.run(300).r[0], bench.xip.fetches]).toEqual([300, 200]);
  });

  test('a core stops with its clock, and slows down with it', () => {
    const bench = loadAssembly(engine, 'top: adds r0, #1; b top').run(300);
    bench.clock.setHz(12.5e6);
    expect(bench.run(3000).r[0]).toBe(200);
    bench.clock.setHz(0);
    const stoppedAt = bench.run(1).cores[0].instructions;
    expect(bench.run(3000).cores[0].instructions).toBe(stoppedAt);
  });
});
