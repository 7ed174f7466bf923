import type { Arena } from '../../sim/arena.ts';
import type { Line } from '../../sim/line.ts';
import type { ScheduledEvent, Scheduler } from '../../sim/scheduler.ts';
import { MILLISECOND } from '../../sim/time.ts';
import type { Warn } from '../../sim/warning.ts';
import { IRQ_NAMES } from '../interrupts.ts';
import type { Cpu } from './cpu.ts';
import { FIRST_IRQ } from './nvic.ts';

const IRQS = IRQ_NAMES.length;
/** A request is ignored if it stands for one whole round with a handler waiting for it, or for many with none. */
const ROUND = MILLISECOND / 2;
const ROUNDS_WITH_HANDLER = 2;
const ROUNDS_WITHOUT_HANDLER = 40;
/** These can be high though the program never asked for an interrupt. */
const UNASKED = /^(SIO|I2C|XIP)/;
/** These stay high while a FIFO needs service, so a correct handler can run many times in a row. */
const FIFO_DRIVEN = /^(SIO|I2C|XIP|PIO|SPI|UART|ADC|USB)/;
const REPEATS_OF_A_FLAG = 32;
const REPEATS_OF_A_FIFO = 1000;
/** A vector that fills this many slots is the start-up code's default. */
const DEFAULT_HANDLER_SLOTS = 8;
const BRANCH_TO_SELF = 0xe7fe;

/** Where to look for each interrupt's cause, and how a handler ends it. */
const REMEDIES: readonly [name: RegExp, register: string, remedy: string][] = [
  [/^TIMER/, 'TIMER.INTR', 'write 1 to the alarm’s bit in TIMER.INTR'],
  [/^PWM/, 'PWM.INTR', 'write 1 to the slice’s bit in PWM.INTR, as pwm_clear_irq does'],
  [/^DMA_IRQ_(\d)/, 'DMA.INTS$1', 'write 1 to the channel’s bit in DMA.INTS$1'],
  [/^(PIO\d)_IRQ_(\d)/, '$1.IRQ$2_INTS', 'clear the flag in $1.IRQ, or serve the FIFO'],
  [/^IO_IRQ_BANK0/, 'IO_BANK0.INTR0', 'acknowledge an edge with gpio_acknowledge_irq, or disable a level interrupt'],
  [/^IO_IRQ_QSPI/, 'IO_QSPI.INTR', 'write 1 to the edge’s bit in IO_QSPI.INTR'],
  [/^SIO/, 'SIO.FIFO_ST', 'empty the mailbox, and write to SIO.FIFO_ST to clear its errors'],
  [/^(UART\d)/, '$1.UARTMIS', 'serve the FIFO, or write the cause’s bit to $1.UARTICR'],
  [/^(SPI\d)/, '$1.SSPMIS', 'serve the FIFO, or write the cause’s bit to $1.SSPICR'],
  [/^(I2C\d)/, '$1.IC_INTR_STAT', 'serve the FIFO, or read the cause’s IC_CLR register'],
  [/^ADC/, 'ADC.FCS', 'read ADC.FIFO until it is below its threshold'],
  [/^RTC/, 'RTC.IRQ_SETUP_0', 'clear MATCH_ENA in RTC.IRQ_SETUP_0'],
  [/^USB/, 'USB.INTS', 'clear the cause in USB.SIE_STATUS or USB.BUFF_STATUS'],
  [/^CLOCKS/, 'CLOCKS.CLK_SYS_RESUS_CTRL', 'set CLEAR in CLOCKS.CLK_SYS_RESUS_CTRL'],
  [/^XIP/, 'SSI.ISR', 'serve the FIFO, or mask the cause in SSI.IMR'],
];

/** Two mistakes with interrupts: a request that no core listens to, and a handler that leaves its request standing. */
export class IrqWarnings {
  /** For each core and interrupt: rounds for which it has been ignored, and returns that left it high. */
  private readonly rounds: Uint8Array;
  private readonly repeats: Uint16Array;
  /** Interrupts that a core has enabled since its reset, or that were reported. A program may turn one off again. */
  private readonly known: Int32Array;
  private readonly round: ScheduledEvent;

  constructor(
    arena: Arena,
    scheduler: Scheduler,
    private readonly cpus: readonly Cpu[],
    private readonly lines: readonly (readonly Line[])[],
    private readonly warn: Warn,
  ) {
    this.rounds = arena.u8(cpus.length * IRQS);
    this.repeats = arena.u16(cpus.length * IRQS);
    this.known = arena.i32(cpus.length);
    this.round = scheduler.event(() => this.review());
    for (const cpu of cpus) {
      cpu.ppb.onReset(() => (this.known[cpu.index] = 0));
      cpu.nvic.onEnable = (irqs) => (this.known[cpu.index] |= irqs);
      lines[cpu.index].forEach((line, irq) => line.onChange((high) => this.changed(cpu, irq, high)));
    }
  }

  /** Call it when a handler returns. */
  returned(cpu: Cpu, exception: number): void {
    const irq = exception - FIRST_IRQ;
    if (irq < 0 || irq >= IRQS || !cpu.nvic.isRaised(exception) || !cpu.nvic.isEnabled(exception)) return;
    const name = IRQ_NAMES[irq];
    const slot = cpu.index * IRQS + irq;
    if (this.repeats[slot] > REPEATS_OF_A_FIFO) return;
    const repeats = ++this.repeats[slot];
    if (repeats !== REPEATS_OF_A_FLAG && repeats !== REPEATS_OF_A_FIFO) return;
    if (FIFO_DRIVEN.test(name) !== (repeats === REPEATS_OF_A_FIFO)) return;
    const [pattern, register, remedy] = REMEDIES.find(([pattern]) => pattern.test(name)) ?? REMEDIES[0];
    const fill = (text: string): string => (name.match(pattern)?.[0] ?? name).replace(pattern, text);
    this.warn({
      id: 'irq-never-cleared',
      message: `The handler of ${name} returned ${repeats} times in a row with the interrupt still raised, so it runs again at once and core ${cpu.index} does nothing else.`,
      fix: `In the handler, ${fill(remedy)}.`,
      register: fill(register),
      pc: (cpu.exceptions.vectorOf(exception) & ~1) >>> 0,
    });
  }

  private isKnown(irq: number): boolean {
    return ((this.known[0] | this.known[1]) & (1 << irq)) !== 0;
  }

  private changed(cpu: Cpu, irq: number, high: boolean): void {
    const slot = cpu.index * IRQS + irq;
    this.repeats[slot] = this.rounds[slot] = 0;
    if (high && !this.isKnown(irq) && !this.round.pending) this.round.after(ROUND);
  }

  private review(): void {
    let waiting = false;
    for (const cpu of this.cpus) {
      const listens = cpu.status === 'running' || cpu.status === 'sleeping';
      for (let irq = 0; irq < IRQS && listens; irq++) {
        const slot = cpu.index * IRQS + irq;
        if (!this.lines[cpu.index][irq].high || this.isKnown(irq) || this.rounds[slot] >= ROUNDS_WITHOUT_HANDLER)
          continue;
        waiting = true;
        const rounds = ++this.rounds[slot];
        if (rounds < ROUNDS_WITH_HANDLER || this.cpus.some((any) => any.power.wakesOnAnyInterrupt)) continue;
        // With a routed NMI, the interrupt is served without the NVIC.
        if (this.cpus.some((any) => any.nmiRaised)) continue;
        const overdue = rounds === ROUNDS_WITHOUT_HANDLER && !UNASKED.test(IRQ_NAMES[irq]);
        if (overdue || this.hasHandler(cpu, irq)) this.reportIgnored(cpu, irq);
      }
    }
    if (waiting) this.round.after(ROUND);
  }

  private hasHandler(cpu: Cpu, irq: number): boolean {
    const vector = cpu.exceptions.vectorOf(FIRST_IRQ + irq);
    // A core still in the boot ROM has no table of the program's.
    if (vector <= 0 || (vector & 1) === 0 || cpu.ppb.register('VTOR').value === 0) return false;
    const first = cpu.peek(vector - 1, 2);
    if (first < 0 || first === BRANCH_TO_SELF || first >> 8 === 0xbe) return false;
    const uses = IRQ_NAMES.filter((_, other) => cpu.exceptions.vectorOf(FIRST_IRQ + other) === vector);
    return uses.length < DEFAULT_HANDLER_SLOTS;
  }

  private reportIgnored(cpu: Cpu, irq: number): void {
    const name = IRQ_NAMES[irq];
    this.known[cpu.index] |= 1 << irq;
    this.warn({
      id: 'irq-not-enabled',
      message: `${name} is asking for an interrupt, but no core has enabled it in its NVIC, so no handler runs.`,
      fix: `Call irq_set_enabled(${name}, true), which sets bit ${irq} of NVIC_ISER.`,
      register: 'PPB.NVIC_ISER',
      pc: null,
    });
  }
}
