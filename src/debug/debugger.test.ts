import { describe, expect, test } from 'vitest';
import { compileProgram } from '../toolchain/testing/compile-program.ts';
import { finish } from './history.ts';
import { stepLine, stepLineBack, stepOut } from './line-steps.ts';
import { summariseProfile } from './profile.ts';
import { blameLine } from './source/blame.ts';
import { debugged, lineOf, SHAPES } from './testing/debugged.ts';

const EVENTS = String.raw`
#include "pico/stdlib.h"
#include "hardware/dma.h"
int from = 7, to;
int64_t ring(alarm_id_t id, void *data) {
    gpio_put(25, 1); // light
    return 0;
}
int main(void) {
    gpio_init(25);
    gpio_set_dir(25, GPIO_OUT);
    add_alarm_in_ms(1, ring, NULL, true);
    while (!gpio_get_out_level(25)) {} // wait
    dma_channel_config config = dma_channel_get_default_config(3);
    dma_channel_configure(3, &config, &to, &from, 1, true);
    sleep_ms(1);
    return *(volatile int *)0x20000001; // fault
}`;

describe.each(['interpreter', 'jit'] as const)('under the %s', (engine) => {
  test.each(['-O0', '-Og'])('steps go into, over, out and back at %s', async (level) => {
    const { debug, breakAt, resume, stack } = debugged(await compileProgram(SHAPES, [level]), engine);
    breakAt(lineOf('call'));
    resume();
    debug.setBreakpoints([]);
    finish(stepLine(debug, 0, 'into'));
    expect(stack()).toEqual([`width:${lineOf('inner') - 1}`, `walk:${lineOf('call')}`, `main:${lineOf('begin')}`]);
    finish(stepLine(debug, 0, 'over'));
    expect(stack()[0]).toBe(`width:${lineOf('inner')}`);
    finish(stepLineBack(debug, 0));
    expect(stack()[0]).toBe(`width:${lineOf('inner') - 1}`);
    finish(stepOut(debug, 0));
    expect(stack()).toHaveLength(2);
    for (let steps = 0; steps < 4 && stack().length === 2; steps++) finish(stepLine(debug, 0, 'over'));
    expect(stack()).toEqual([expect.stringMatching(/^main/)]);
  });

  test('a condition chooses the visit, forwards and backwards', async () => {
    const { debug, breakAt, resume, print } = debugged(await compileProgram(SHAPES, ['-O0']), engine);
    breakAt(lineOf('inner'), 'shape->colour == BLUE');
    resume();
    expect(['span', 'margin', '*shape->name', 'scale * 2', 'big / 1000'].map((text) => print(text))).toEqual([
      '-4',
      '11',
      "115 's'",
      '3',
      '-5000000',
    ]);
    breakAt(lineOf('inner'), 'span > 0');
    finish(debug.runBack(null));
    expect([print('span'), print('total')]).toEqual(['2', '0']);
    expect(finish(debug.runBack(null))).toBeNull();
    breakAt(lineOf('inner'), 'nonsense');
    expect(resume().message).toContain('nonsense');
  });

  test.each([
    [{ kind: 'write', target: 'to' }, 'DMA channel 3 wrote 0x7 to to.'],
    [{ kind: 'read', target: 'from' }, 'DMA channel 3 read 0x7 from from.'],
    [{ kind: 'write', target: 'IO_BANK0.GPIO25_CTRL.FUNCSEL' }, 'Core 0 wrote 0x5 to IO_BANK0.GPIO25_CTRL.FUNCSEL.'],
    [{ kind: 'pin', number: 25 }, 'GP25 went high.'],
    [{ kind: 'interrupt', number: 19 }, 'Core 0 took TIMER_IRQ_3.'],
    [{ kind: 'dma', number: 3 }, 'DMA channel 3 finished.'],
    [{ kind: 'fault' }, 'Core 0 took HardFault.'],
    [{ kind: 'warning' }, '0x20000001'],
  ] as const)('the trap %j springs', async (trap, message) => {
    const { debug, resume } = debugged(await compileProgram(EVENTS), engine);
    debug.setBreakpoints([{ address: debug.info!.info.addressOf('main')! }]);
    resume();
    expect(debug.setTraps([trap])).toEqual({});
    expect(resume().message).toContain(message);
  });

  test('from a fault, the last write to a register leads back through an interrupt to its line', async () => {
    const elf = await compileProgram(EVENTS);
    const { debug, resume, stack } = debugged(elf, engine);
    debug.setTraps([{ kind: 'fault' }]);
    resume();
    expect(stack().at(-1)).toBe(`main:${lineOf('fault', EVENTS)}`);
    expect(
      debug.setTraps([
        { kind: 'write', target: 'SIO.GPIO_OUT' },
        { kind: 'read', target: 'nothing' },
      ]),
    ).toHaveProperty('nothing');
    const stop = finish(debug.runBack(null))!;
    expect(blameLine(elf, stop.access!)?.line).toBe(lineOf('light', EVENTS));
    expect(stack().at(-1)).toBe(`main:${lineOf('wait', EVENTS)}`);
    expect(debug.stack(0).flatMap(({ interruptedBy }) => interruptedBy ?? [])).toEqual(['TIMER_IRQ_3']);
  });

  test('a journey to a time passes breakpoints by', async () => {
    const { machine, history, breakAt } = debugged(await compileProgram(SHAPES), engine);
    history.runUntil(20e6);
    breakAt(lineOf('inner'));
    finish(history.seekTime(19e6));
    expect(machine.now).toBe(19e6);
  });

  test('a line that only calls an inline function takes a breakpoint', async () => {
    const { breakAt, resume, stack } = debugged(await compileProgram(EVENTS, ['-O2']), engine);
    breakAt(lineOf('light', EVENTS));
    resume();
    expect(stack()).toContain(`ring:${lineOf('light', EVENTS)}`);
  });

  test('the profile gives a loop its cycles', async () => {
    const { machine, debug, breakAt, resume } = debugged(await compileProgram(SHAPES), engine);
    const processors = machine.chip.processors.debug;
    breakAt(lineOf('end'));
    resume();
    processors.setProfiling(true);
    machine.runFor(8_000_000);
    const [busiest] = summariseProfile(processors.readProfile(), debug.info, 'line');
    expect(busiest).toMatchObject({ name: 'main', source: { line: lineOf('end') + 1 } });
    expect(busiest.cycles).toBeCloseTo(1_000_000, -2);
  });
});
