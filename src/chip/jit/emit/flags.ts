import { FLAG_C, FLAG_N, FLAG_V, FLAG_Z } from '../../cpu/state.ts';
import { C, N, V, Z } from '../flag-use.ts';
import {
  and,
  type Code,
  eq,
  geS,
  get,
  geU,
  gtS,
  gtU,
  int,
  isZero,
  leS,
  leU,
  loadWord,
  ltS,
  ltU,
  ne,
  storeWord,
  xor,
} from '../wasm/code.ts';
import { Local } from './locals.ts';

/** By condition: the comparison that it stands for after a subtraction. */
const COMPARISONS = [eq, ne, geU, ltU, null, null, null, null, gtU, leU, geS, ltS, gtS, leS];

/**
 * The flags at one point of a region, as the code that would work each one out, in the form that `CoreState` keeps.
 * Nothing is computed until a branch tests it or it has to be stored. Null means that the stored flag is right.
 */
export class Flags {
  private result: Code | null = null;
  private carryCode: Code | null = null;
  private overflowCode: Code | null = null;
  /** Whether all four come from subtracting the locals Left and Right. */
  private compared = false;

  /** `words` is where the core's state lies in the arena. */
  constructor(private readonly words: number) {}

  get carry(): Code {
    return this.carryCode ?? this.stored(FLAG_C);
  }

  copy(): Flags {
    return Object.assign(new Flags(this.words), this);
  }

  /** N and Z now come from the local Result. */
  setResult(carry: Code | null = this.carryCode, overflow: Code | null = this.overflowCode, compared = false): void {
    this.result = get(Local.Result);
    this.carryCode = carry;
    this.overflowCode = overflow;
    this.compared = compared;
  }

  holds(condition: number): Code {
    const comparison = this.compared && COMPARISONS[condition];
    if (comparison) return comparison(get(Local.Left), get(Local.Right));
    const negative = this.result ?? this.stored(FLAG_N);
    const nonZero = ne(this.result ?? this.stored(FLAG_Z), int(0));
    const overflow = this.overflowCode ?? this.stored(FLAG_V);
    const atLeast = geS(xor(negative, overflow), int(0));
    const test = [
      isZero(nonZero),
      this.carry,
      ltS(negative, int(0)),
      ltS(overflow, int(0)),
      and(this.carry, nonZero),
      atLeast,
      and(atLeast, nonZero),
    ][condition >> 1];
    return condition & 1 ? isZero(test) : test;
  }

  store(wanted: number): Code {
    const one = (flag: number, word: number, code: Code | null): Code =>
      wanted & flag && code !== null ? storeWord(this.words + 4 * word, code) : [];
    return [
      one(N, FLAG_N, this.result),
      one(Z, FLAG_Z, this.result),
      one(C, FLAG_C, this.carryCode),
      one(V, FLAG_V, this.overflowCode),
    ];
  }

  private stored(word: number): Code {
    return loadWord(this.words + 4 * word);
  }
}
