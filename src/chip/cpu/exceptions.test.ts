// Expected values follow the exception model in the ARMv6-M Architecture Reference Manual.
import { describe, expect, test } from 'vitest';
import { CYCLE_NS, DATA, ENGINES, loadAssembly, runAssembly, STACKS } from './testing/bench.ts';

describe.each(ENGINES)('%s', (engine) => {
  test('entry stacks eight words on an aligned stack, and return undoes it', () => {
    const bench = runAssembly(
      engine,
      `sub sp, #4; movs r0, #10; movs r1, #11; movs r2, #12; movs r3, #13; mov r12, r3; mov lr, r2; cmp r0, r0
      svc 0; after: mrs r4, xpsr; bkpt
      isr_11: mov r5, lr; mov r6, sp; mrs r7, ipsr; movs r0, #99; bx lr`,
    );
    const frame = STACKS[0] - 40;
    const stacked = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => bench.word(frame + 4 * n));
    expect(stacked).toEqual([10, 11, 12, 13, 13, 12, bench.at('after'), 0x61000200]);
    expect([...bench.r.slice(4, 8)]).toEqual([0x60000000, 0xfffffff9 | 0, frame, 11]);
    expect([bench.r[0], bench.r[13]]).toEqual([10, STACKS[0] - 4]);
  });

  test('a thread on the process stack is stacked there, and its handler uses the main stack', () => {
    const bench = runAssembly(
      engine,
      `ldr r0, =DATA; msr psp, r0; movs r0, #2; msr control, r0; svc 0; mrs r3, control; bkpt
      isr_11: mov r5, lr; mov r6, sp; mrs r7, psp; mrs r4, control; bx lr`,
    );
    expect([...bench.r.slice(3, 8)]).toEqual([2, 0, 0xfffffffd | 0, STACKS[0], DATA - 32]);
    expect(bench.r[13]).toBe(DATA);
  });

  test('an interrupt reaches its handler 15 cycles after the instruction it fell in', () => {
    const { log } = runAssembly(
      engine,
      `poke ISER, 1; ldr r0, =SIO; ldr r1, =800; str r0, [r0]; str r1, [r0, #ALARM]; .rept 200; nop; .endr
      isr_16: str r0, [r0]; bkpt`,
    );
    expect((log[1].time - log[0].time) / CYCLE_NS).toBe(1 + 100 + 15);
  });

  test('a more urgent interrupt nests, and equal ones wait their turn by number', () => {
    const bench = runAssembly(
      engine,
      `poke IPR, 0x80804080; poke ISER, 15; poke ISPR, 1; log 9; bkpt
      isr_16: log 0; poke ISPR, 14; log 10; bx lr
      isr_17: log 1; mov r4, lr; bx lr
      isr_18: log 2; bx lr
      isr_19: log 3; bx lr`,
    );
    expect(bench.values()).toEqual([0, 1, 10, 2, 3, 9]);
    expect(bench.r[4] >>> 0).toBe(0xfffffff1);
  });

  test('PRIMASK holds back an interrupt, but not NMI', () => {
    const bench = runAssembly(
      engine,
      `cpsid i; poke ISER, 1; poke ISPR, 1; log 1; poke ICSR, 1 << 31; log 3; cpsie i; log 5; bkpt
      isr_2: log 2; bx lr
      isr_16: log 4; bx lr`,
    );
    expect(bench.values()).toEqual([1, 2, 3, 4, 5]);
  });

  test('a pulse stays pending, and a level cannot be cleared while it stands', () => {
    const bench = runAssembly(
      engine,
      'poke APB + IRQS, 3; poke APB + IRQS, 2; ldr r0, =ISPR; ldr r1, [r0]; poke ICPR, 3; ldr r2, [r0]; bkpt',
    );
    expect([bench.r[1], bench.r[2]]).toEqual([3, 2]);
  });

  test('PendSV waits for a more urgent handler, and shows in ICSR meanwhile', () => {
    const bench = runAssembly(
      engine,
      `poke SHPR3, 3 << 22; svc 0; log 3; bkpt
      isr_11: poke ICSR, 1 << 28; ldr r4, [r6]; log 1; bx lr
      isr_14: log 2; bx lr`,
    );
    expect(bench.values()).toEqual([1, 2, 3]);
    expect(bench.r[4]).toBe((1 << 28) | (14 << 12) | 11);
  });

  test('WFI wakes for an interrupt that PRIMASK holds back, and time jumps there', () => {
    const bench = loadAssembly(engine, 'cpsid i; poke ISER, 1; poke APB + ALARM, 4000000000; wfi; log 1; bkpt');
    expect(bench.run(1000).cores[0].status).toBe('sleeping');
    expect(bench.run(1e9).log[0].time).toBeGreaterThan(4e9);
    expect(bench.cores[0].instructions).toBe(12);
  });

  test('WFE uses up an event that came before it', () => {
    const bench = runAssembly(engine, 'sev; wfe; log 1; wfe; log 2');
    expect([bench.values(), bench.cores[0].status]).toEqual([[1], 'sleeping']);
  });

  test.each([
    [16, [1]],
    [0, []],
  ])('with SCR = %i, a disabled interrupt ends WFE only under SEVONPEND', (scr, values) => {
    expect(runAssembly(engine, `poke SCR, ${scr}; poke APB + ALARM, 8000; wfe; log 1; bkpt`).values()).toEqual(values);
  });

  test('SLEEPONEXIT never returns to the thread, and SLEEPDEEP tells the chip', () => {
    const bench = loadAssembly(engine, 'poke SCR, 6; poke ISER, 1; poke ISPR, 1; log 2; isr_16: log 1; bx lr');
    expect(bench.deepSleep.high).toBe(false);
    expect([bench.run().values(), bench.deepSleep.high]).toEqual([[1], true]);
  });

  test('SysTick interrupts every RELOAD + 1 cycles', () => {
    const { log } = runAssembly(
      engine,
      'poke SYST + 4, 999; poke SYST, 7; top: wfi; b top; isr_15: ldr r0, =SIO; str r0, [r0]; bx lr',
    );
    expect(log.length).toBe(99);
    expect(new Set(log.slice(1).map(({ time }, n) => time - log[n].time))).toEqual(new Set([1000 * CYCLE_NS]));
  });

  test('SysTick counts microseconds on the reference clock, and reading clears COUNTFLAG', () => {
    const bench = runAssembly(engine, 'poke SYST + 4, 999; poke SYST, 1; bkpt');
    expect([bench.word(0xe000e018), bench.word(0xe000e010)]).toEqual([1000 - 800, 1]);
    bench.run(25_000);
    expect([bench.word(0xe000e018), bench.bus.read(0xe000e010, 4, 0), bench.word(0xe000e010)]).toEqual([0, 0x10001, 1]);
  });

  test('SYSRESETREQ restarts the core from the table at 0, but only with the key', () => {
    const bench = loadAssembly(
      engine,
      'poke ISER, 1; poke AIRCR, 4; log 1; poke AIRCR, 0x05fa0004; log 2; fresh: log 3; bkpt',
    );
    bench.bus.rom.set(new Uint8Array(Uint32Array.of(DATA, bench.at('fresh') + 1).buffer));
    expect(bench.run().values()).toEqual([1, 3]);
    expect([bench.r[13], bench.word(0xe000e100)]).toEqual([DATA, 0]);
  });

  describe('the MPU', () => {
    const guarded = (attributes: number, body: string) =>
      runAssembly(
        engine,
        `poke MPU_RBAR, DATA; poke MPU_RASR, ${attributes}; poke MPU_CTRL, 5; ldr r0, =DATA; ${body}; log 1; bkpt
        isr_3: log 3; bkpt`,
      ).values();
    const region = (permission: number, disabled = 0) => (permission << 24) | (disabled << 8) | (7 << 1) | 1;

    test.each([
      ['no access, read', region(0), 'ldr r1, [r0]', 3],
      ['read-only, read', region(6), 'ldr r1, [r0]', 1],
      ['read-only, write', region(6), 'strb r1, [r0, #3]', 3],
      ['a part left out', region(0, 2), 'str r1, [r0, #32]', 1],
      ['the part beside it', region(0, 2), 'adds r0, #60; stmia r0!, {r1, r2}', 3],
      ['execute never', region(3) | (1 << 28), 'poke DATA, 0x4770; adds r0, #1; blx r0', 3],
      ['execute', region(3), 'poke DATA, 0x4770; adds r0, #1; blx r0', 1],
    ])('%s', (_, attributes, body, outcome) => {
      expect(guarded(attributes, body)).toEqual([outcome]);
    });

    test('unprivileged code runs inside a region, but cannot mask interrupts or reach the NVIC', () => {
      const everything = (3 << 24) | (31 << 1) | 1;
      expect(guarded(everything, 'movs r1, #1; msr control, r1; cpsid i; svc 0; bkpt; isr_11:')).toEqual([1]);
      expect(guarded(everything, 'movs r1, #1; msr control, r1; poke ISER, 1')).toEqual([3]);
    });
  });
});
