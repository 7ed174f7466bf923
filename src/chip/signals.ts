import type { Arena } from '../sim/arena.ts';
import { Line } from '../sim/line.ts';
import { Dreq, DREQ_NAMES, type DreqName } from './dreq.ts';
import { IRQ_NAMES, type IrqName } from './interrupts.ts';

const PER_CORE: readonly IrqName[] = ['IO_IRQ_BANK0', 'IO_IRQ_QSPI'];

/** The interrupt and DMA request wires that run between the chip's blocks. */
export class Signals {
  /** By core. Both cores share each line but the two from the pins. */
  readonly irqs: readonly (readonly Line[])[];
  readonly dreqs: readonly Dreq[];

  constructor(arena: Arena) {
    const first = IRQ_NAMES.map(() => new Line(arena));
    this.irqs = [first, first.map((line, n) => (PER_CORE.includes(IRQ_NAMES[n]) ? new Line(arena) : line))];
    this.dreqs = DREQ_NAMES.map(() => new Dreq(arena));
  }

  irq(name: IrqName, core = 0): Line {
    return this.irqs[core][IRQ_NAMES.indexOf(name)];
  }

  /** The lines whose names start with `prefix`, in order. */
  irqsOf(prefix: string): Line[] {
    return this.irqs[0].filter((_, n) => IRQ_NAMES[n].startsWith(prefix));
  }

  dreq(name: DreqName): Dreq {
    return this.dreqs[DREQ_NAMES.indexOf(name)];
  }

  dreqsOf(prefix: string): Dreq[] {
    return this.dreqs.filter((_, n) => DREQ_NAMES[n].startsWith(prefix));
  }
}
