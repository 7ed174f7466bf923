import type { Arena } from '../../../sim/arena.ts';

/** The end of a growing text, kept in the arena. */
export class TextLog {
  private readonly bytes: Uint8Array;
  private readonly length: Uint32Array;

  constructor(arena: Arena, capacity: number) {
    this.bytes = arena.u8(capacity);
    this.length = arena.u32(1);
  }

  get text(): string {
    return new TextDecoder().decode(this.bytes.slice(0, this.length[0]));
  }

  append(text: string): void {
    const { bytes, length } = this;
    const more = new TextEncoder().encode(text).subarray(-bytes.length);
    const lost = Math.max(0, length[0] + more.length - bytes.length);
    bytes.copyWithin(0, lost, length[0]).set(more, length[0] - lost);
    length[0] += more.length - lost;
  }
}
