import { describe, expect, test } from 'vitest';
import { ENGINES, loadAssembly, runAssembly, STACKS } from './testing/bench.ts';

const MILLISECOND_CYCLES = 125_000;

describe.each(ENGINES)('%s', (engine) => {
  const faulting = (body: string) => runAssembly(engine, `${body}; bkpt; isr_3: ldr r4, [sp, #24]; bkpt`);

  test.each([
    ['ldr r0, =DATA + 2; bad: ldr r1, [r0]', 'unaligned-access', /read 4 bytes at 0x20031002/],
    ['ldr r0, =DATA + 1; bad: strh r1, [r0]', 'unaligned-access', /wrote 2 bytes at 0x20031001/],
    ['ldr r0, =DATA + 2; bad: ldmia r0!, {r1, r2}', 'unaligned-access', /not a multiple of 4/],
    ['ldr r0, =0x30000000; bad: str r1, [r0]', 'hard-fault', /wrote to 0x30000000, where there is no memory/],
    ['bad: udf #255', 'hard-fault', /trap instruction/],
    ['bad: .short 0xb100', 'hard-fault', /0xb100 .* no Cortex-M0\+ instruction/],
    ['cpsid i; bad: svc 0', 'hard-fault', /SVC/],
  ])('%s faults, is explained, and stacks its own address', (body, id, message) => {
    const bench = faulting(body);
    expect(bench.warnings).toMatchObject([{ id, message, pc: bench.at('bad') }]);
    expect(bench.r[4]).toBe(bench.at('bad'));
  });

  test('aligned accesses of each size raise nothing', () => {
    expect(faulting('ldr r0, =DATA + 2; ldrh r1, [r0]; strb r1, [r0, #1]; adds r0, #2; ldr r1, [r0]').warnings).toEqual(
      [],
    );
  });

  test.each([
    ['movs r0, #0; bad: blx r0', /null function pointer/],
    ['ldr r0, =DATA; push {r0}; bad: pop {pc}', /jumped to 0x20031000 without bit 0/],
    ['svc 0; isr_11: ldr r0, =0xfffffff5; bad: bx r0', /left a handler with 0xfffffff5/],
  ])('the branch takes the blame in %s', (body, message) => {
    const bench = faulting(body);
    expect(bench.warnings).toMatchObject([{ id: 'hard-fault', message, pc: bench.at('bad') }]);
  });

  test('an interrupt without a vector is named', () => {
    expect(faulting('poke ISER, 2; poke ISPR, 2').warnings[0].message).toMatch(/TIMER_IRQ_1, which has no handler/);
  });

  test('a fault in the HardFault handler locks the core up', () => {
    const bench = runAssembly(engine, 'udf #0; isr_3: movs r0, #1; bad: ldr r0, [r0]');
    expect(bench.cores[0].status).toBe('lockup');
    expect(bench.warnings[1]).toMatchObject({ id: 'lockup', message: /While handling HardFault/, pc: bench.at('bad') });
  });

  describe('stack-overflow', () => {
    const recursing = (depth: number) => {
      const bench = loadAssembly(
        engine,
        `movs r0, #${depth}; bl down; bkpt
        down: push {r4, lr}; grow: sub sp, #24; subs r0, #1; beq 1f; bl down; 1: add sp, #24; pop {r4, pc}`,
      );
      bench.processors.setStackLimit(0, STACKS[0] - 100 * 32 - 16);
      return bench.run();
    };

    test('is raised once, by the instruction that crosses the limit', () => {
      const bench = recursing(200);
      expect(bench.warnings).toMatchObject([{ id: 'stack-overflow', pc: bench.at('grow') }]);
    });

    test('is not raised by a stack that fits', () => expect(recursing(100).warnings).toEqual([]));

    test('is not raised by a change of stack', () => {
      const bench = loadAssembly(engine, 'ldr r0, =DATA; mov sp, r0; push {r0}; bkpt');
      bench.processors.setStackLimit(0, STACKS[1]);
      expect(bench.run().warnings).toEqual([]);
    });

    test('needs no limit when the stack runs out of SRAM', () => {
      const bench = loadAssembly(engine, 'top: push {r0-r7}; b top', { inFlash: true }).run(200_000);
      expect(bench.warningIds()).toEqual(['stack-overflow', 'lockup']);
    });
  });

  describe('irq-not-enabled', () => {
    const waiting = (setUp: string, handler: string, milliseconds: number) =>
      loadAssembly(engine, `${setUp}; top: wfi; b top; ${handler}`).run(milliseconds * MILLISECOND_CYCLES);
    const handler = (n: number) => `isr_${16 + n}: poke APB + IRQS, 0; bx lr`;

    test('is raised when a handler waits in vain', () => {
      const { warnings } = waiting('poke APB + IRQS, 4', handler(2), 2);
      expect(warnings).toMatchObject([{ id: 'irq-not-enabled', message: /TIMER_IRQ_2/, fix: /bit 2 of NVIC_ISER/ }]);
    });

    test('is raised later when there is no handler either', () => {
      expect(waiting('poke APB + IRQS, 4', '', 2).warnings).toEqual([]);
      expect(waiting('poke APB + IRQS, 4', '', 30).warningIds()).toEqual(['irq-not-enabled']);
    });

    test.each([
      ['enabled just afterwards', 'poke APB + IRQS, 4; poke ISER, 4', handler(2)],
      ['turned off on purpose', 'poke ISER, 4; poke ICER, 4; poke APB + IRQS, 4', handler(2)],
      ['used to wake WFE', 'poke SCR, 16; poke APB + IRQS, 4', ''],
      ['a mailbox that is polled', 'poke APB + IRQS, 1 << 15', ''],
    ])('is not raised for an interrupt that is %s', (_, setUp, code) => {
      expect(waiting(setUp, code, 30).warnings).toEqual([]);
    });
  });

  describe('irq-never-cleared', () => {
    const handling = (irq: number, body: string) =>
      runAssembly(
        engine,
        `poke ISER, 1 << ${irq}; poke APB + IRQS, 1 << ${irq}; bkpt; isr_${16 + irq}: ${body}; bx lr`,
      );

    test('is raised once for a handler that leaves its flag set', () => {
      const bench = handling(12, 'nop');
      expect(bench.warnings).toMatchObject([
        { id: 'irq-never-cleared', register: 'DMA.INTS1', pc: bench.at('isr_28') },
      ]);
    });

    test('is not raised for a handler that clears it, however often it comes back', () => {
      expect(handling(0, 'poke APB + IRQS, 0; poke APB + IRQS, 1').warnings).toEqual([]);
    });

    test('is not raised for a handler that empties a FIFO a byte at a time', () => {
      expect(handling(20, 'adds r4, #1; cmp r4, #100; bne 1f; poke APB + IRQS, 0; 1:').warnings).toEqual([]);
    });
  });
});
