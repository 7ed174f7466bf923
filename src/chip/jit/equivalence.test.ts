// The interpreter is the reference here. It is checked in turn against the architecture manual and against QEMU.
import { expect, test } from 'vitest';
import { type Bench, build, createBench, CYCLE_NS } from '../cpu/testing/bench.ts';
import { RandomCode } from '../cpu/testing/random-code.ts';
import { randomProgram } from './testing/random-program.ts';

const SEEDS = Array.from(
  { length: Number(process.env.JIT_SEEDS ?? 36) },
  (_, n) => n + Number(process.env.JIT_FIRST_SEED ?? 1),
);

function observed({ arena, log, warnings, debug }: Bench) {
  return { state: Buffer.from(arena.snapshot().state), log, warnings, profile: debug.readProfile() };
}

test.each(SEEDS)('a random program does the same under both engines, to the cycle: seed %i', (seed) => {
  const random = new RandomCode(seed);
  const inFlash = seed % 2 === 0;
  const program = build(randomProgram(random, { twoCores: seed % 3 === 0, rewrites: !inFlash }), inFlash);
  const reference = createBench('interpreter').load(program);
  const compiled = createBench('jit', { hotAfter: random.pick([3, 10, 40]) }).load(program);
  const both = [reference, compiled];
  for (const bench of both) {
    bench.debug.setProfiling(seed % 5 === 0);
    bench.processors.setStackLimit(0, bench.r[13] - 56);
  }
  let earlier = reference.arena.snapshot();
  for (let slice = 0; slice < 12; slice++) {
    const time = reference.scheduler.now + 1 + random.below(60_000 * CYCLE_NS);
    for (const bench of both) bench.processors.runUntil(time);
    const [expected, actual] = both.map(observed);
    expect([...compiled.r]).toEqual([...reference.r]);
    expect(actual.state.equals(expected.state)).toBe(true);
    expect(JSON.stringify([actual.log, actual.warnings, [...actual.profile]])).toBe(
      JSON.stringify([expected.log, expected.warnings, [...expected.profile]]),
    );
    for (const bench of both) bench.log.length = bench.warnings.length = 0;
    if (slice === 4) earlier = reference.arena.snapshot();
    if (slice === 8) for (const bench of both) bench.arena.restore(earlier);
  }
  expect(reference.cores[0].status).toBe('running');
  expect(reference.cores[0].instructions).toBeGreaterThan(20_000);
});
