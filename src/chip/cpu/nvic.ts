// The interrupt controller: which exceptions are enabled, pending and active, and which one comes next.
//
// An input sets its pending bit when it rises, and again whenever it is high while its handler is not active.

import type { Arena } from '../../sim/arena.ts';
import type { Device } from '../../sim/device.ts';
import type { Line } from '../../sim/line.ts';
import { type CoreState, IPSR, PRIMASK, READY } from './state.ts';

export const NMI = 2;
export const HARD_FAULT = 3;
export const SVCALL = 11;
export const PENDSV = 14;
export const SYSTICK = 15;
/** The exception number of interrupt 0. */
export const FIRST_IRQ = 16;
export const EXCEPTION_COUNT = 48;
/** Below every exception, whose priorities are 0 to 3, or -1 and -2 for HardFault and NMI. */
export const THREAD_PRIORITY = 4;

// Each of these is two words: a bit for each system exception, then a bit for each interrupt.
const PENDING = 0;
const ACTIVE = 2;
const ENABLED = 4;
const LEVEL = 6;
const SYSTEM_EXCEPTIONS = (1 << NMI) | (1 << HARD_FAULT) | (1 << SVCALL) | (1 << PENDSV) | (1 << SYSTICK);

const wordOf = (exception: number): number => (exception < FIRST_IRQ ? 0 : 1);
const bitOf = (exception: number): number => 1 << (exception < FIRST_IRQ ? exception : exception - FIRST_IRQ);

export class Nvic {
  /** Hears of every change, and whether it made something newly pending. */
  onChange: (newlyPending: boolean) => void = () => {};
  onEnable: (irqs: number) => void = () => {};
  private readonly bits: Int32Array;
  /** By exception number, with 2 added so that none is negative. */
  private readonly priorities: Uint8Array;

  constructor(
    arena: Arena,
    private readonly state: CoreState,
    ppb: Device,
    irqs: readonly Line[],
    nmi: Line,
  ) {
    this.bits = arena.i32(8);
    this.priorities = arena.u8(EXCEPTION_COUNT);
    irqs.forEach((line, irq) => this.connect(line, FIRST_IRQ + irq));
    this.connect(nmi, NMI);
    this.declareInterruptRegisters(ppb);
    this.declareSystemRegisters(ppb);
    ppb.onReset(() => this.reset());
    this.reset();
  }

  /** The priority that an exception must beat, leaving PRIMASK aside. */
  get activePriority(): number {
    const active = this.mostUrgent(this.bits[ACTIVE], this.bits[ACTIVE + 1]);
    return active === 0 ? THREAD_PRIORITY : this.priorityOf(active);
  }

  /** The exception to take before the next instruction, or 0. */
  get due(): number {
    const { words } = this.state;
    return words[PRIMASK] === 0 || words[READY] === NMI ? words[READY] : 0;
  }

  priorityOf(exception: number): number {
    return this.priorities[exception] - 2;
  }

  isEnabled(exception: number): boolean {
    return this.test(ENABLED, exception);
  }

  isPending(exception: number): boolean {
    return this.test(PENDING, exception);
  }

  isActive(exception: number): boolean {
    return this.test(ACTIVE, exception);
  }

  isRaised(exception: number): boolean {
    return this.test(LEVEL, exception);
  }

  pend(exception: number): void {
    this.update(wordOf(exception), bitOf(exception), 0);
  }

  activate(exception: number): void {
    this.bits[ACTIVE + wordOf(exception)] |= bitOf(exception);
    this.update(wordOf(exception), 0, bitOf(exception));
  }

  deactivate(exception: number): void {
    this.bits[ACTIVE + wordOf(exception)] &= ~bitOf(exception);
    this.update(wordOf(exception), 0, 0);
  }

  private test(set: number, exception: number): boolean {
    return (this.bits[set + wordOf(exception)] & bitOf(exception)) !== 0;
  }

  private get mostUrgentPending(): number {
    const { bits } = this;
    return this.mostUrgent(bits[PENDING], bits[PENDING + 1] & bits[ENABLED + 1]);
  }

  /** Among equals, the lowest number wins. */
  private mostUrgent(system: number, irqs: number): number {
    const { priorities } = this;
    let best = 0;
    for (let rest = system; rest !== 0; rest &= rest - 1) {
      const exception = 31 - Math.clz32(rest & -rest);
      if (best === 0 || priorities[exception] < priorities[best]) best = exception;
    }
    for (let rest = irqs; rest !== 0; rest &= rest - 1) {
      const exception = FIRST_IRQ + 31 - Math.clz32(rest & -rest);
      if (best === 0 || priorities[exception] < priorities[best]) best = exception;
    }
    return best;
  }

  private update(word: number, set: number, clear: number): void {
    const { bits } = this;
    const before = bits[PENDING + word];
    const after = (before & ~clear) | set | (bits[LEVEL + word] & ~bits[ACTIVE + word]);
    bits[PENDING + word] = after;
    const next = this.mostUrgentPending;
    this.state.words[READY] = next !== 0 && this.priorityOf(next) < this.activePriority ? next : 0;
    this.onChange((after & ~before) !== 0);
  }

  private connect(line: Line, exception: number): void {
    const { bits } = this;
    const word = wordOf(exception);
    const bit = bitOf(exception);
    if (line.high) bits[LEVEL + word] |= bit;
    line.onChange((high) => {
      bits[LEVEL + word] = high ? bits[LEVEL + word] | bit : bits[LEVEL + word] & ~bit;
      if (high && !(bits[PENDING + word] & bit)) this.update(word, bit, 0);
    });
  }

  private reset(): void {
    const { bits, priorities } = this;
    bits.fill(0, 0, LEVEL);
    bits[ENABLED] = SYSTEM_EXCEPTIONS;
    priorities.fill(2);
    priorities[NMI] = 0;
    priorities[HARD_FAULT] = 1;
    this.update(0, 0, 0);
    this.update(1, 0, 0);
  }

  /** A priority register has a byte for each of four exceptions, of which the top two bits count. */
  private declarePriorities(ppb: Device, name: string, first: number): void {
    const register = ppb.register(name);
    register.onWrite(() => {
      for (let n = 0; n < 4; n++) this.priorities[first + n] = 2 + ((register.value >>> (8 * n + 6)) & 3);
      this.update(0, 0, 0);
    });
  }

  private declareInterruptRegisters(ppb: Device): void {
    const { bits } = this;
    const enable = (enabled: number): void => {
      bits[ENABLED + 1] = enabled;
      this.onEnable(enabled);
      this.update(1, 0, 0);
    };
    const enabled = (): number => bits[ENABLED + 1];
    const pending = (): number => bits[PENDING + 1];
    ppb
      .register('NVIC_ISER')
      .computed(enabled)
      .onWrite((irqs) => enable(enabled() | irqs));
    ppb
      .register('NVIC_ICER')
      .computed(enabled)
      .onWrite((irqs) => enable(enabled() & ~irqs));
    ppb
      .register('NVIC_ISPR')
      .computed(pending)
      .onWrite((irqs) => this.update(1, irqs | 0, 0));
    ppb
      .register('NVIC_ICPR')
      .computed(pending)
      .onWrite((irqs) => this.update(1, 0, irqs | 0));
    for (let n = 0; n < 8; n++) this.declarePriorities(ppb, `NVIC_IPR${n}`, FIRST_IRQ + 4 * n);
  }

  private declareSystemRegisters(ppb: Device): void {
    const icsr = ppb.register('ICSR');
    const [nmiSet, pendSvSet, pendSvClear, tickSet, tickClear, irqPending, vectorPending] =
      'NMIPENDSET PENDSVSET PENDSVCLR PENDSTSET PENDSTCLR ISRPENDING VECTPENDING'
        .split(' ')
        .map((name) => icsr.field(name));
    icsr
      .computed(
        () =>
          nmiSet.place(this.isPending(NMI)) |
          pendSvSet.place(this.isPending(PENDSV)) |
          tickSet.place(this.isPending(SYSTICK)) |
          irqPending.place(this.bits[PENDING + 1] !== 0) |
          vectorPending.place(this.mostUrgentPending) |
          this.state.words[IPSR],
      )
      .onWrite((written) => {
        const set = (nmiSet.of(written) << NMI) | (pendSvSet.of(written) << PENDSV) | (tickSet.of(written) << SYSTICK);
        this.update(0, set, (pendSvClear.of(written) << PENDSV) | (tickClear.of(written) << SYSTICK));
      });
    const svcPended = ppb.field('SHCSR', 'SVCALLPENDED');
    ppb
      .register('SHCSR')
      .computed(() => svcPended.place(this.isPending(SVCALL)))
      .onWrite((written) => this.update(0, svcPended.of(written) << SVCALL, 1 << SVCALL));
    this.declarePriorities(ppb, 'SHPR2', 8);
    this.declarePriorities(ppb, 'SHPR3', 12);
  }
}
