// Follows values through registers and stack slots as a function is written, to build each variable's location list.
import { DW_OP } from '../../../formats/dwarf/constants.ts';
import { FIRST_SLOT } from '../allocate/homes.ts';
import type { Frame } from '../emit/frame.ts';
import { bitsOf } from '../ir/types.ts';
import { withOffset } from '../symbols.ts';
import type { Binding, Value } from '../words/code.ts';
import { type Bound, isFixed, rebind, valuesOf } from './bindings.ts';
import { type Data, sleb } from './data.ts';
import { describe, joinParts, pushNumber, type Word } from './expressions.ts';
import type { LocalVariable } from './scopes.ts';

export class VariableTracker {
  private bound: Bound = new Map();
  private readonly contents = new Map<number, Value>();
  /** The oldest place comes first, and is the one reported, which keeps the lists short. */
  private readonly places = new Map<Value, number[]>();
  private readonly watchers = new Map<Value, Set<LocalVariable>>();
  private readonly stale = new Set<LocalVariable>();
  private readonly open = new Map<LocalVariable, { start: string; location: Data }>();

  constructor(
    private readonly frame: Frame,
    private readonly isDefined: (symbol: string) => boolean,
  ) {}

  /** Starts a block. */
  reset(bound: Bound, contents: ReadonlyMap<number, Value>): void {
    for (const [place, value] of this.contents) if (contents.get(place) !== value) this.write(place, undefined);
    for (const [place, value] of contents) this.write(place, value);
    for (const variable of this.bound.keys()) if (!bound.has(variable)) this.stale.add(variable);
    for (const [variable, bindings] of bound) {
      if (this.bound.get(variable) !== bindings) for (const binding of bindings) this.watch(variable, binding);
    }
    this.bound = new Map(bound);
  }

  bind(variable: LocalVariable, binding: Binding): void {
    if (isFixed(binding)) variable.fixed = this.locate([binding]);
    else {
      rebind(this.bound, variable, binding);
      this.watch(variable, binding);
    }
  }

  write(place: number, value: Value | undefined): void {
    const old = this.contents.get(place);
    if (old === value) return;
    if (old)
      this.move(
        old,
        this.places.get(old)!.filter((other) => other !== place),
      );
    if (value) {
      this.contents.set(place, value);
      this.move(value, [...(this.places.get(value) ?? []), place]);
    } else this.contents.delete(place);
  }

  /** Makes the changes so far take effect at an address. */
  commit(address: () => string): void {
    for (const variable of this.stale) {
      const [before, location] = [this.open.get(variable), this.locate(this.bound.get(variable) ?? [])];
      if (before?.location.join() === location?.join()) continue;
      const here = address();
      if (before && before.start !== here)
        variable.places.push({ span: [before.start, here], location: before.location });
      if (location) this.open.set(variable, { start: here, location });
      else this.open.delete(variable);
    }
    if (this.stale.size > 0) this.stale.clear();
  }

  private watch(variable: LocalVariable, binding: Binding): void {
    this.stale.add(variable);
    for (const value of valuesOf(binding)) {
      if (value.kind === 'temporary')
        this.watchers.set(value, (this.watchers.get(value) ?? new Set<LocalVariable>()).add(variable));
    }
  }

  private move(value: Value, places: number[]): void {
    if (places[0] !== this.places.get(value)?.[0])
      this.watchers.get(value)?.forEach((variable) => this.stale.add(variable));
    this.places.set(value, places);
  }

  private locate(bindings: readonly Binding[]): Data | undefined {
    const parts = bindings.flatMap(({ expression, operands, isAddress }) => {
      const sources = operands.map(({ words, type }) => ({
        words: words.map((word) => this.find(word)),
        bits: bitsOf(type),
      }));
      return describe(expression, sources, isAddress);
    });
    return joinParts(parts);
  }

  private find(value: Value): Word | undefined {
    const { frame } = this;
    const inFrame = (place: number | Value): Data => [DW_OP.fbreg, ...sleb(frame.addressOf(place).offset - frame.size)];
    if (value.kind === 'number') return { value: pushNumber(value.number) };
    if (value.kind === 'address') return { value: inFrame(value) };
    if (value.kind === 'stacked') return { address: inFrame(value) };
    if (value.symbol)
      return this.isDefined(value.symbol) ? { value: [DW_OP.addr, withOffset(value.symbol, value.number)] } : undefined;
    const place = this.places.get(value)?.[0];
    return place === undefined ? undefined : place < FIRST_SLOT ? { register: place } : { address: inFrame(place) };
  }
}
