// The low registers at one point of the allocator's walk, and the choice of which to use or give up.
import { ARGUMENTS, CALLEE_SAVED_LOW, has, LOW_COUNT } from '../registers.ts';
import type { Block, Value } from '../words/code.ts';
import type { Distances } from './liveness.ts';
import type { Preferences } from './preferences.ts';
import { HOME, type Move, moveOf, type RegisterState, type Step } from './steps.ts';

/** What counts for and against a free register, in rough proportion to the cycles at stake. */
const SCORE = { survivesCalls: 10, preferred: 7, shared: 6, promised: -4, holdsConstant: -2, needsSaving: -2 };
/** Loading a constant again costs no store, so it is given up as if its use were this much further off. */
const CONSTANT_DISCOUNT = 3;

export interface Wishes {
  /** Registers that would save a move in this operation. */
  readonly shared?: number;
  /** Registers that other values will soon want. */
  readonly promised?: number;
}

export class RegisterFile implements RegisterState {
  contents: (Value | undefined)[] = [];
  unsaved = new Set<Value>();
  steps: Step[] = [];
  changed = 0;
  position = 0;
  private inLoop = false;
  /** By id, and only up to date for what is in a register. */
  readonly nextUse: Float64Array;

  constructor(
    readonly usable: number,
    private readonly preferences: Preferences,
    valueCount: number,
  ) {
    this.nextUse = new Float64Array(valueCount);
  }

  enter(block: Block, { contents, unsaved }: RegisterState, distances: Distances): void {
    [this.contents, this.unsaved, this.steps] = [[...contents], new Set(unsaved), []];
    this.inLoop = block.loop !== undefined;
    contents.forEach((value, register) => {
      if (!value) return;
      this.nextUse[value.id] = block.start + (distances.get(value) ?? Infinity);
      this.changed |= 1 << register;
    });
  }

  /** The register that holds a value, or HOME. */
  find(value: Value, among = this.usable): number {
    return this.contents.findIndex((each, register) => each === value && has(among, register));
  }

  isLive(register: number): boolean {
    const value = this.contents[register];
    return value !== undefined && this.nextUse[value.id] !== Infinity;
  }

  put(register: number, value: Value): void {
    const old = this.contents[register];
    this.contents[register] = value;
    this.changed |= 1 << register;
    if (old && !this.contents.includes(old)) this.unsaved.delete(old);
  }

  /** Empties a register, and returns the store that keeps its value if one is needed. */
  release(register: number): Move[] {
    const [value, isLive] = [this.contents[register], this.isLive(register)];
    this.contents[register] = undefined;
    if (!value || this.contents.includes(value)) return [];
    return this.unsaved.delete(value) && isLive ? [moveOf(value, register, HOME)] : [];
  }

  transfer(moves: Move[], busy = this.usable): void {
    if (moves.length > 0) this.steps.push({ kind: 'transfer', moves, busy });
  }

  /** The best of the allowed registers that can be had without a spill, or -1. */
  chooseFree(value: Value, allowed: number, { shared = 0, promised = 0 }: Wishes = {}): number {
    const preferred = this.preferences.registerFor(value);
    const survives = this.find(value) !== HOME || this.preferences.outlivesCalls(value);
    let [best, bestScore] = [-1, -Infinity];
    for (let register = 0; register < LOW_COUNT; register++) {
      if (!has(allowed & this.usable, register)) continue;
      let score = 0;
      if (this.isLive(register) && !this.hasCopy(register)) {
        if (this.inLoop || this.contents[register]!.kind === 'temporary') continue;
        score += SCORE.holdsConstant;
      }
      if (has(CALLEE_SAVED_LOW, register)) score += survives ? SCORE.survivesCalls : -0.5;
      if (!has(this.changed | ARGUMENTS, register)) score += SCORE.needsSaving;
      if (register === preferred) score += SCORE.preferred;
      else if (has(promised, register)) score += SCORE.promised;
      if (has(shared, register)) score += SCORE.shared;
      if (score > bestScore) [best, bestScore] = [register, score];
    }
    return best;
  }

  /** Of the allowed registers, the one whose value is wanted last, or -1 if none is allowed. */
  chooseVictim(allowed: number): number {
    let [best, furthest] = [-1, -Infinity];
    for (let register = 0; register < LOW_COUNT; register++) {
      if (!has(allowed & this.usable, register)) continue;
      const value = this.contents[register];
      const distance = value ? this.nextUse[value.id] - this.position : Infinity;
      const weighted = distance * (value?.kind !== 'temporary' ? CONSTANT_DISCOUNT : this.unsaved.has(value) ? 1 : 1.5);
      if (weighted > furthest) [best, furthest] = [register, weighted];
    }
    return best;
  }

  choose(value: Value, allowed: number, wishes?: Wishes): number {
    const free = this.chooseFree(value, allowed, wishes);
    return free >= 0 ? free : this.chooseVictim(allowed);
  }

  private hasCopy(register: number): boolean {
    return this.contents.lastIndexOf(this.contents[register]) > register;
  }
}
