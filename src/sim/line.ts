import type { Arena } from './arena.ts';

/** A wire inside the chip, with one driver: an interrupt, a DMA request, a reset. */
export class Line {
  private readonly state: Uint8Array;
  private readonly listeners: ((high: boolean) => void)[] = [];

  constructor(arena: Arena, high = false) {
    this.state = arena.u8(1).fill(high ? 1 : 0);
  }

  get high(): boolean {
    return this.state[0] !== 0;
  }

  set(high: boolean): void {
    if (high === this.high) return;
    this.state[0] = high ? 1 : 0;
    const { listeners } = this;
    for (let i = 0; i < listeners.length; i++) listeners[i](this.high);
  }

  onChange(listener: (high: boolean) => void): void {
    this.listeners.push(listener);
  }
}
