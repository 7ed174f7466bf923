import type { Arena } from '../../sim/arena.ts';
import type { AccessSize } from '../bus-types.ts';
import type { MemoryPort } from '../cpu/memory-port.ts';
import { packBudget, unpackBudget } from './budget.ts';

/** Words that compiled code and TypeScript pass each other. Arguments would be boxed when they are large. */
export enum LinkWord {
  Budget,
  /** The table slot of the region that ran last. */
  Slot,
  Address,
  Size,
  Value,
  Aborted,
  /** Whether SIO's shortcuts may be taken, whether the bus has watchers of what they write, and whether those are behind. */
  Shortcuts,
  Watched,
  Untold,
}

export enum Callee {
  Load,
  Store,
}

/** Compiled code's way to the bus. */
export class Link {
  readonly words: Int32Array;
  /** By Callee. */
  callees: readonly (() => void)[];

  constructor(arena: Arena, state: Int32Array, port: MemoryPort, tellWatchers: () => void) {
    const { buffer, byteOffset } = arena.scratch(4 * (LinkWord.Untold + 1));
    const words = (this.words = new Int32Array(buffer, byteOffset, LinkWord.Untold + 1));
    function finish(): void {
      words[LinkWord.Budget] = packBudget(state);
      words[LinkWord.Aborted] = port.aborted ? 1 : 0;
    }
    function begin(): void {
      unpackBudget(state, words[LinkWord.Budget]);
      if (words[LinkWord.Untold] !== 0) tellWatchers();
    }
    function load(): void {
      begin();
      words[LinkWord.Value] = port.load(words[LinkWord.Address], words[LinkWord.Size] as AccessSize);
      finish();
    }
    function store(): void {
      begin();
      port.store(words[LinkWord.Address], words[LinkWord.Size] as AccessSize, words[LinkWord.Value]);
      finish();
    }
    this.callees = [load, store];
  }

  addressOf(word: LinkWord): number {
    return this.words.byteOffset + 4 * word;
  }
}
