import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { build, createBench, CYCLE_NS, DATA, ENGINES, runAssembly } from './testing/bench.ts';

/** Both cores race on one counter, log it at different rates, sleep, signal, and take interrupts. */
const BUSY = build(`
  poke SYST + 4, 776; poke SYST, 7; movs r5, #37; b work
  core1: poke ISER, 1; poke APB + ALARM, 3001; movs r5, #211
  work: ldr r0, =DATA; ldr r4, =APB
  1: movs r2, r5
  2: ldr r1, [r0]; adds r1, #1; str r1, [r0]; subs r2, #1; bne 2b
  str r1, [r4]; lsls r1, #30; bne 1b; wfe; b 1b
  isr_15: sev; bx lr
  isr_16: poke APB + IRQS, 0; poke APB + ALARM, 9001; bx lr`);

describe.each(ENGINES)('%s', (engine) => {
  test('register accesses by two cores are in order of time, each at its own cycle', () => {
    const { log } = runAssembly(
      engine,
      `ldr r0, =SIO; 1: str r0, [r0]; .rept 4; nop; .endr; b 1b
      core1: ldr r0, =SIO; 1: str r0, [r0]; .rept 8; nop; .endr; b 1b`,
    );
    expect(log.every(({ time }, n) => n === 0 || time >= log[n - 1].time)).toBe(true);
    [7, 11].forEach((period, core) => {
      const cycles = log.filter((entry) => entry.core === core).map(({ time }) => time / CYCLE_NS);
      expect(cycles).toEqual(Array.from({ length: Math.ceil((100_000 - 2) / period) }, (_, n) => 2 + n * period));
    });
  });

  test('an unlocked counter loses updates, as on the chip', () => {
    const count = 'ldr r0, =DATA; ldr r2, =5000; 1: ldr r1, [r0]; adds r1, #1; str r1, [r0]; subs r2, #1; bne 1b; bkpt';
    expect(runAssembly(engine, count).word(DATA)).toBe(5000);
    expect(runAssembly(engine, `nop; core1: ${count}`).word(DATA)).toBeLessThan(10_000);
  });

  test('SEV wakes the other core at that moment', () => {
    const { log } = runAssembly(
      engine,
      `ldr r0, =SIO; movs r1, #250; 1: subs r1, #1; bne 1b; str r0, [r0]; sev; bkpt
      core1: ldr r0, =SIO; wfe; str r0, [r0]; bkpt`,
    );
    expect(log.map(({ core, time }) => [core, time - log[0].time])).toEqual([
      [0, 0],
      [1, CYCLE_NS],
    ]);
  });

  test('the result does not depend on the length of the slices, or on a restore between them', () => {
    const end = 400_000;
    const whole = createBench('interpreter').load(BUSY);
    whole.processors.runUntil(end);
    expect(whole.log.length).toBeGreaterThan(50);
    const bench = createBench(engine).load(BUSY);
    const start = bench.arena.snapshot();
    const check = (stops: number[]) => {
      bench.arena.restore(start);
      bench.log.length = 0;
      for (const time of [...stops.sort((a, b) => a - b), end]) {
        bench.processors.runUntil(time);
        expect(bench.scheduler.now).toBe(time);
      }
      expect(bench.log).toEqual(whole.log);
      expect(Buffer.compare(bench.arena.snapshot().state, whole.arena.snapshot().state)).toBe(0);
    };
    fc.assert(fc.property(fc.array(fc.integer({ min: 0, max: end }), { maxLength: 400, size: 'max' }), check), {
      numRuns: 20,
      seed: 1,
    });
  });
});
