import type { Machine, Origin } from '../../board/machine.ts';
import type { DmaEventKind } from '../../chip/peripherals/dma/engine.ts';
import { LR } from '../../isa/thumb.ts';

const KEPT_EVENTS = 100;

export interface DmaEvent extends Origin {
  readonly kind: DmaEventKind;
  readonly channel: number;
  /** The channel that chained to it, or -1. */
  readonly from: number;
  /** The length of a sequence that starts, or the transfers made by one that ends. */
  readonly count: number;
}

/** The latest triggers and completions. */
export class DmaEventLog {
  private events: DmaEvent[] = [];

  constructor(machine: Machine) {
    const { chip } = machine;
    chip.dma.observe({
      event: (kind, channel, from) => {
        const { length, moved } = chip.dma.channels[channel].state;
        const count = kind === 'trigger' || kind === 'chain' ? length : moved;
        const master = chip.bus.master === -1 ? null : chip.bus.master;
        const lr = master === 0 || master === 1 ? machine.cores[master].registers[LR] >>> 0 : null;
        if (this.events.length === 2 * KEPT_EVENTS) this.events = this.events.slice(KEPT_EVENTS);
        this.events.push({ kind, channel, from, count, time: machine.now, master, pc: chip.blame(), lr });
      },
    });
    machine.arena.keepNotes({
      save: () => this.events.slice(-KEPT_EVENTS),
      load: (events = []) => (this.events = [...events]),
    });
  }

  /** Newest first. */
  get latest(): DmaEvent[] {
    return this.events.slice(-KEPT_EVENTS).reverse();
  }
}
