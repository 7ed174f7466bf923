// Turns moves that happen all at once into copies that happen one at a time.
import { ARGUMENTS, has, IP, LOW_COUNT, lowestOf, setOf } from '../registers.ts';
import type { Value } from '../words/code.ts';
import { FIRST_SLOT, type Homes } from './homes.ts';
import { type Allocation, HOME, type Placed, type Transfer } from './steps.ts';

/** One that Thumb can do directly: between registers, between a low register and a slot, or a constant to a low register. */
export interface Copy {
  readonly kind: 'copy';
  readonly from: number | Value;
  readonly to: number;
  /** What `to` then holds, unless it is only passing through. */
  readonly holds?: Value;
}

export interface Schedule {
  /** By block index. */
  readonly blocks: (Copy | Placed)[][];
  readonly slotCount: number;
  readonly changed: number;
}

const isLow = (place: number | Value): place is number => typeof place === 'number' && place < LOW_COUNT;
const isRegister = (place: number | Value): boolean => typeof place === 'number' && place < FIRST_SLOT;

export function sequenceMoves(allocation: Allocation, homes: Homes): Schedule {
  const sequencer = new Sequencer(allocation.usable & (allocation.changed | ARGUMENTS), homes);
  const blocks = allocation.steps.map((steps) =>
    steps.flatMap((step): (Copy | Placed)[] => (step.kind === 'transfer' ? sequencer.sequence(step) : [step])),
  );
  return { blocks, slotCount: sequencer.slotCount, changed: allocation.changed | homes.registers };
}

class Sequencer {
  slotCount: number;
  private readonly spareSlots = new Map<'cycle' | 'borrow', number>();

  constructor(
    private readonly scratch: number,
    private readonly homes: Homes,
  ) {
    this.slotCount = homes.slotCount;
  }

  sequence({ moves, busy }: Transfer): Copy[] {
    const { places } = this.homes;
    let pending = moves
      .map(({ value, from, to, becomes }): Copy => {
        const source = from !== HOME ? from : (places.get(value) ?? value);
        return { kind: 'copy', from: source, to: to === HOME ? places.get(becomes)! : to, holds: becomes };
      })
      .filter(({ from, to }) => from !== to)
      // Those that may need a spare low register go while most are still empty.
      .sort((a, b) => Number(isLow(a.to)) - Number(isLow(b.to)));
    const copies: Copy[] = [];
    while (pending.length > 0) {
      const sources = new Set(pending.map(({ from }) => from));
      const unread = this.scratch & ~setOf([...sources].filter(isLow));
      const free = unread & (~busy | setOf(pending.map(({ to }) => to).filter(isLow)));
      const ready = pending.find(({ to }) => !sources.has(to));
      if (ready) {
        copies.push(...this.direct(ready, free));
        pending = pending.filter((copy) => copy !== ready);
        continue;
      }
      // Only cycles are left. Setting one value aside opens one of them.
      const [{ from }] = pending;
      const aside = free ? lowestOf(free) : has(this.homes.registers, IP) ? this.spareSlot('cycle') : IP;
      copies.push(...this.direct({ kind: 'copy', from, to: aside }, free));
      pending = pending.map((copy) => (copy.from === from ? { ...copy, from: aside } : copy));
    }
    return copies;
  }

  private direct(copy: Copy, free: number): Copy[] {
    const { from, to } = copy;
    if (isLow(from) || isLow(to) || (isRegister(from) && isRegister(to))) return [copy];
    const via = free ? lowestOf(free) : 0;
    const steps: Copy[] = [
      { kind: 'copy', from, to: via },
      { ...copy, from: via },
    ];
    if (free) return steps;
    const slot = this.spareSlot('borrow');
    return [{ kind: 'copy', from: via, to: slot }, ...steps, { kind: 'copy', from: slot, to: via }];
  }

  private spareSlot(purpose: 'cycle' | 'borrow'): number {
    if (!this.spareSlots.has(purpose)) this.spareSlots.set(purpose, FIRST_SLOT + this.slotCount++);
    return this.spareSlots.get(purpose)!;
  }
}
