import type { Arena } from '../../../sim/arena.ts';

const SETS = 1024;
const LINE_SHIFT = 3;
const EMPTY = 0;

/** Which lines the XIP cache holds: 16 KB, two ways, eight bytes a line. Each set keeps its latest line first. */
export class CacheTags {
  private readonly tags: Uint16Array;

  constructor(arena: Arena) {
    this.tags = arena.u16(2 * SETS);
  }

  has(address: number): boolean {
    const set = setOf(address);
    return this.tags[set] === tagOf(address) || this.tags[set + 1] === tagOf(address);
  }

  /** Brings the line in, or marks it as the latest used. */
  use(address: number): void {
    const set = setOf(address);
    if (this.tags[set] === tagOf(address)) return;
    if (this.tags[set] !== EMPTY) this.tags[set + 1] = this.tags[set];
    else if (this.tags[set + 1] === tagOf(address)) this.tags[set + 1] = EMPTY;
    this.tags[set] = tagOf(address);
  }

  drop(address: number): void {
    const set = setOf(address);
    for (const way of [set, set + 1]) if (this.tags[way] === tagOf(address)) this.tags[way] = EMPTY;
  }

  flush(): void {
    this.tags.fill(EMPTY);
  }
}

function setOf(address: number): number {
  return 2 * ((address >>> LINE_SHIFT) % SETS);
}

function tagOf(address: number): number {
  return 1 + Math.floor(((address & 0xffffff) >>> LINE_SHIFT) / SETS);
}
