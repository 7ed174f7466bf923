import { describe, expect, test } from 'vitest';
import { NEVER } from '../../sim/time.ts';
import { Master } from '../bus-types.ts';
import type { WatchpointHit } from '../bus.ts';
import { type Bench, build, createBench, CYCLE_NS, DATA, ENGINES, loadAssembly, STACKS } from './testing/bench.ts';

const END = 200_000;
const PROGRAM = build(`
  poke SYST + 4, 499; poke SYST, 7; movs r5, #20; b work
  core1: movs r5, #33
  work: ldr r0, =DATA; ldr r4, =APB
  outer: movs r2, r5
  inner: ldr r1, [r0]; adds r1, #1; str r1, [r0]; subs r2, #1; bne inner
  ldr r3, [r0, #8]; rare: str r1, [r4]; str r1, [r0, #4]; b outer
  isr_15: bx lr`);

const same = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;
const stateOf = (bench: Bench) => bench.arena.snapshot().state;

describe.each(ENGINES)('%s', (engine) => {
  const undisturbed = createBench('interpreter').load(PROGRAM);
  undisturbed.processors.runUntil(END);
  const start = () => createBench(engine).load(PROGRAM).run(5000);

  test('a breakpoint stops each core before the instruction, once a visit, and changes nothing', () => {
    const bench = start();
    const before = bench.log.length;
    bench.debug.setBreakpoints([bench.at('rare')]);
    let hits = 0;
    while (bench.processors.runUntil(END) === 'breakpoint') {
      expect(bench.debug.stoppedCore?.registers[15]).toBe(bench.at('rare'));
      hits++;
    }
    // Either core may stand at the breakpoint when the time is up.
    expect(hits - (bench.log.length - before)).toBeOneOf([0, 1, 2]);
    expect(hits).toBeGreaterThan(100);
    expect(same(stateOf(bench), stateOf(undisturbed))).toBe(true);
  });

  test('a step moves one core by one instruction or one exception entry, and changes nothing', () => {
    const bench = start();
    let entries = 0;
    bench.debug.onException(() => entries++);
    for (let n = 0; n < 2000; n++) {
      const before = bench.cores[0].instructions + entries;
      expect(bench.debug.step(0, END)).toBe('goal');
      expect(bench.cores[0].instructions + entries).toBe(before + 1);
    }
    expect(entries).toBeGreaterThan(3);
    bench.processors.runUntil(END);
    expect(same(stateOf(bench), stateOf(undisturbed))).toBe(true);
  });

  test('a step of a sleeping core gives up at its time limit', () => {
    const bench = loadAssembly(engine, 'wfi').run(10);
    expect([bench.debug.step(0, 5000), bench.scheduler.now]).toEqual(['time', 5000]);
  });

  test.each([
    ['writes', { start: DATA + 4, end: DATA + 8, read: false, write: true }],
    ['reads', { start: DATA + 10, end: DATA + 11, read: true, write: false }],
    ['register writes', { start: 0x40054000, end: 0x40054004, read: true, write: true }],
  ])('a watchpoint hears of %s, and changes nothing', (_, watchpoint) => {
    const bench = start();
    const before = bench.log.length;
    const hits: WatchpointHit[] = [];
    bench.debug.setWatchpoints([watchpoint], (hit) => {
      hits.push(hit);
      bench.processors.stop();
    });
    while (bench.processors.runUntil(END) === 'stopped')
      expect(bench.debug.stoppedCore?.index).toBe(hits.at(-1)?.master);
    expect(Math.abs(hits.length - (bench.log.length - before))).toBeLessThanOrEqual(2);
    expect(hits.every((hit) => hit.write === watchpoint.write && hit.address === (watchpoint.start & ~3))).toBe(true);
    expect(same(stateOf(bench), stateOf(undisturbed))).toBe(true);
  });

  test('a watchpoint hears the DMA, and a register’s aliases', () => {
    const bench = createBench(engine);
    const hits: WatchpointHit[] = [];
    const watchpoints = [DATA, 0x40054010].map((start) => ({ start, end: start + 4, read: false, write: true }));
    bench.debug.setWatchpoints(watchpoints, (hit) => hits.push(hit));
    bench.bus.write(DATA + 1, 1, 0x1ff, Master.Dma + 3);
    bench.write(0x40056010, 8);
    expect(hits).toMatchObject([{ master: Master.Dma + 3, value: 0xff }, { watchpoint: watchpoints[1] }]);
  });

  test('any kind of stop can be reached again from an earlier snapshot, byte for byte', () => {
    const bench = start();
    const { debug, processors, arena } = bench;
    const origin = arena.snapshot();
    const stops: [typeof debug.position, Uint8Array][] = [];
    debug.setBreakpoints([bench.at('rare')]);
    debug.setWatchpoints([{ start: DATA + 4, end: DATA + 8, read: false, write: true }], () => processors.stop());
    const unlisten = debug.onException(() => processors.stop());
    for (let n = 0; n < 60; n++) {
      if (n % 3 === 0) debug.step(n % 2, END);
      else processors.runUntil(bench.scheduler.now + 777);
      stops.push([debug.position, stateOf(bench)]);
    }
    unlisten();
    debug.setWatchpoints([], () => {});
    for (const [position, state] of stops) {
      arena.restore(origin);
      expect(debug.runTo(position)).toBe('goal');
      expect([debug.position, same(stateOf(bench), state)]).toEqual([position, true]);
    }
    expect(() => debug.runTo({ time: 0, steps: 0 })).toThrow(/not ahead/);
  });

  test('one step fewer is one instruction back', () => {
    const bench = loadAssembly(engine, 'top: adds r0, #1; b top');
    const origin = bench.arena.snapshot();
    const { steps } = bench.run(3000).debug.position;
    bench.arena.restore(origin);
    bench.debug.runTo({ time: NEVER, steps: steps - 2 });
    expect([bench.r[0], bench.r[15], bench.scheduler.now]).toEqual([999, bench.at('top'), 2997 * CYCLE_NS]);
  });

  test('the special registers can be read and written', () => {
    const [core] = loadAssembly(engine, 'nop').cores;
    core.writeSpecial('psp', DATA);
    core.writeSpecial('control', 2);
    core.writeSpecial('primask', 1);
    core.writeSpecial('xpsr', 0xd1000003);
    core.writeRegister(13, DATA - 5);
    const names = ['xpsr', 'msp', 'psp', 'primask', 'control'] as const;
    expect(names.map((name) => core.readSpecial(name))).toEqual([0xd1000000, STACKS[0], DATA - 8, 1, 2]);
  });

  test('the interrupt states show a handler in progress and one that waits', () => {
    const bench = loadAssembly(engine, 'poke IPR, 0x4000; poke ISER, 3; poke APB + IRQS, 3; isr_16: bkpt').run();
    expect(bench.cores[0].exceptionStates().filter(({ raised }) => raised)).toMatchObject([
      { name: 'TIMER_IRQ_0', enabled: true, active: true, pending: false, priority: 0, handler: bench.at('isr_16') },
      { name: 'TIMER_IRQ_1', enabled: true, active: false, pending: true, priority: 1 },
    ]);
  });

  test('the profile gives each instruction its cycles', () => {
    const bench = loadAssembly(engine, 'ldr r0, =APB; top: adds r1, #1; ldr r2, [r0, #NOW]; cmp r1, r1; beq top').run(
      802,
    );
    bench.debug.setProfiling(true);
    bench.run(8000);
    bench.debug.setProfiling(false);
    const expected = [1000, 4000, 1000, 2000].map((cycles, n) => [bench.at('top') + 2 * n, cycles]);
    expect([...bench.run().debug.readProfile()]).toEqual(expected);
    bench.debug.clearProfile();
    expect(bench.debug.readProfile().size).toBe(0);
  });
});
