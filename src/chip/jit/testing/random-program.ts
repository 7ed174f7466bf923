import type { RandomCode } from '../../cpu/testing/random-code.ts';

export interface ProgramKind {
  twoCores: boolean;
  /** Whether it may store to its own instructions. */
  rewrites: boolean;
}

/** Steps over the instruction at fault, which must be 16 bits long. */
const SKIP_FAULT = 'ldr r0, [sp, #24]; adds r0, #2; str r0, [sp, #24]; bx lr';

/** An endless program for the test bench, with registers, interrupts, faults, tangled loops and calls of every size. */
export function randomProgram(random: RandomCode, { twoCores, rewrites }: ProgramKind): string {
  const registers = (): [string, string] => {
    const first = random.below(7);
    return [`r${first}`, `r${(first + 1 + random.below(6)) % 7}`];
  };
  const at = (address: string, use: (base: string, other: string) => string): string => {
    const [base, other] = registers();
    return `${random.constant(base, address)} ${use(base, other)}`;
  };
  const eitherOf = (first: string, second: string, use: (base: string, other: string) => string): string => {
    const [base, other] = registers();
    const chosen = random.label();
    return `${random.constant(base, first)} b${random.condition()} ${chosen}; ${random.constant(base, second)} ${chosen}: ${use(base, other)}`;
  };
  const port = () => random.pick(['APB', 'SIO']);
  const anyAddress = () =>
    random.pick(['table', 'DATA', 'DATA + 4', 'APB + PLAIN', '0x20041ff8', '0x21000100', '0x100']);
  const width = () => random.pick(['', 'h', 'b']);
  const functions: string[] = [];

  random.extras.push(
    () => at(port(), (base, other) => `str ${other}, [${base}, #LOG]`),
    () => at(port(), (base, other) => `ldr ${other}, [${base}, #${random.pick(['NOW', 'MICROS', 'PLAIN'])}]`),
    () =>
      at(port(), (base, other) => `movs ${other}, #NOW; ldrs${random.pick(['h', 'b'])} ${other}, [${base}, ${other}]`),
    () => at(port(), (base, other) => `uxtb ${other}, ${other}; str ${other}, [${base}, #ALARM]`),
    () => eitherOf(anyAddress(), anyAddress(), (base, other) => `ldr${width()} ${other}, [${base}]`),
    () => eitherOf(anyAddress(), anyAddress(), (base, other) => `ldmia ${base}!, {${other}}`),
    () =>
      eitherOf(
        'DATA',
        random.pick(['APB + PLAIN', '0x21000100']),
        (base, other) => `str${width()} ${other}, [${base}]`,
      ),
    () =>
      eitherOf(
        'DATA',
        random.pick(['DATA + 1', '0x30000000', '0x20041ffc']),
        (base, other) => `ldr ${other}, [${base}, #4]`,
      ),
    () => `cpsid i; ${random.arithmetic()}; ${random.access()}; cpsie i`,
    () => `mrs r6, primask; cpsid i; mrs r5, ipsr; msr primask, r6`,
    () => at('-16', (base) => `add sp, ${base}; ${random.arithmetic()}; add sp, #16`),
    () => (functions.length > 0 ? `bl function${random.below(functions.length)}` : 'nop'),
    () => {
      // Two ways into one loop.
      const [top, middle, end] = [random.label(), random.label(), random.label()];
      return `mov r6, r7; stmia r6!, {r0}; push {r7}; b${random.condition()} ${middle}
        ${top}: ${random.arithmetic()}; ${random.access()}
        ${middle}: ${random.arithmetic()}; ldr r6, [sp]; lsrs r6, #5; str r6, [sp]; beq ${end}; b ${top}; ${end}: add sp, #4`;
    },
  );
  if (rewrites && random.below(2)) {
    random.extras.push(() => {
      const [target, skip] = [random.label(), random.label()];
      const rarely = (base: string, other: string) =>
        `lsls ${other}, #${random.pick([24, 28])}; bne ${skip}; ldrb ${other}, [r7]; strb ${other}, [${base}]`;
      return `${at(target, rarely)}; ${skip}: ${random.arithmetic()}; ${target}: adds ${random.register()}, #1`;
    });
  }

  for (let n = 0; n < 4; n++) {
    functions.push(`function${n}: push {r7, lr}; ${random.block(random.pick([2, 6, 20]), 1)}; pop {r7, pc}`);
  }
  const main = (name: string, data: string): string => `
    poke SYST + 4, ${300 + random.below(5000)}; poke SYST, 7; poke ISER, 1; ldr r7, =${data}; b ${name}; .ltorg
    ${name}: ${random.block(16)}; bl ${name}`;
  const handler = () => Array.from({ length: 3 }, () => random.arithmetic()).join(';');
  return `${main('main0', 'DATA')}
    ${twoCores ? `core1: ${main('main1', 'DATA + 64')}` : ''}
    ${functions.join('\n')}
    isr_3: ${SKIP_FAULT}
    isr_15: push {r4-r7, lr}; ${handler()}; pop {r4-r7, pc}
    isr_16: ldr r0, =APB; movs r1, #0; str r1, [r0, #IRQS]; ldr r1, [sp, #28]; str r1, [r0, #LOG]; bx lr
    .balign 4
    table: .word ${random.value()}, ${random.value()}`;
}
