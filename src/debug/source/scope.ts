// The variables that can be seen from one frame.
import type { Machine } from '../../board/machine.ts';
import { DW_AT, DW_OP, DW_TAG } from '../../formats/dwarf/constants.ts';
import type { Entry } from '../../formats/dwarf/entries.ts';
import { evaluateLocation, type LocationContext, type Piece } from '../../formats/dwarf/location.ts';
import { expressionAt } from '../../formats/dwarf/ranges.ts';
import { type DebugInfo, isLibrary, orElse } from './debug-info.ts';
import type { Frame } from './stack.ts';
import { type CType, integer, typeOf } from './types.ts';
import { constant, formatValue, inMemory, numberOf, type Value, ValueError } from './values.ts';

const isVariable = (entry: Entry): boolean =>
  (entry.tag === DW_TAG.variable || entry.tag === DW_TAG.formal_parameter) &&
  entry.name !== '' &&
  !entry.own.has(DW_AT.declaration);

export class Scope {
  constructor(
    readonly machine: Machine,
    private readonly debug: DebugInfo | null,
    readonly frame: Frame,
  ) {}

  /** An inner variable hides an outer one of its name. */
  locals(): Map<string, Value> {
    return this.byName(this.frame.scopes.flatMap(({ children }) => children));
  }

  /** Those of the user's own sources. */
  globals(): Map<string, Value> {
    return this.byName(
      this.debug?.units.filter(({ root }) => !isLibrary(root.name)).flatMap(({ root }) => root.children) ?? [],
    );
  }

  /** A variable, a constant of an enum or, failing those, the word at a symbol. */
  find(name: string): Value | undefined {
    const { scopes } = this.frame;
    const roots = [scopes[0]?.unit.root, ...(this.debug?.units.map(({ root }) => root) ?? [])];
    for (const scope of [...scopes.toReversed(), ...roots]) {
      for (const entry of scope?.children ?? []) {
        if (isVariable(entry) && entry.name === name) return this.valueOf(entry);
        const named = entry.tag === DW_TAG.enumeration_type && entry.children.find((child) => child.name === name);
        if (named) return constant(typeOf(entry), named.number(DW_AT.const_value) ?? 0);
      }
    }
    const address = this.debug?.info.addressOf(name);
    return address ? this.at(integer(4, false), address) : undefined;
  }

  at(type: CType, address: number): Value {
    return inMemory(this.machine, this.frame.core, type, address);
  }

  /** What a pointer points to, `index` elements on. */
  follow(pointer: Value, index = 0): Value {
    const { type } = pointer;
    if (type.kind !== 'pointer' && type.kind !== 'array') throw new ValueError('that is not a pointer');
    const target = type.kind === 'pointer' ? type.target() : type.element;
    return this.at(target, (Number(numberOf(pointer)) + index * target.size) >>> 0);
  }

  format(value: Value): string {
    return formatValue(value, (pointer) => this.follow(pointer));
  }

  private byName(entries: readonly Entry[]): Map<string, Value> {
    const named = entries.filter((entry) => isVariable(entry) && !entry.get(DW_AT.artificial));
    return new Map(named.map((entry) => [entry.name, this.valueOf(entry)]));
  }

  private locate(entry: Entry | undefined, attribute: number): Piece[] {
    const { registers, callFrame, address } = this.frame;
    const context: LocationContext = {
      callFrame,
      register: (number) => registers[number],
      read: (at, size) => (size <= 4 ? Number(numberOf(this.at(integer(size, false), at))) : undefined),
      frameBase: () => {
        const [base] =
          attribute === DW_AT.frame_base ? [] : this.locate(this.debug?.functionAt(address), DW_AT.frame_base);
        return base?.bytes?.length === 4 ? new Uint32Array(base.bytes.slice().buffer)[0] : base?.address;
      },
    };
    try {
      const expression = entry && orElse(undefined, () => expressionAt(entry, attribute, address));
      const pieces = expression ? orElse([{}], () => evaluateLocation(expression, context)) : [{}];
      // The linker leaves a variable that it has removed at address 0.
      return expression?.[0] === DW_OP.addr && pieces[0].address === 0 ? [{}] : pieces;
    } catch (error) {
      if (error instanceof ValueError) return [{}];
      throw error;
    }
  }

  private valueOf(entry: Entry): Value {
    const type = typeOf(entry.type);
    const fixed = entry.get(DW_AT.const_value);
    if (typeof fixed === 'number') return { ...constant(integer(8, true), fixed), type };
    const pieces = fixed
      ? [{ bytes: typeof fixed === 'string' ? new TextEncoder().encode(fixed) : fixed } as Piece]
      : this.locate(entry, DW_AT.location);
    if (pieces[0].size === undefined && pieces[0].address !== undefined) return this.at(type, pieces[0].address);
    const byte = (offset: number): number => {
      for (const { address, bytes, size = Infinity } of pieces) {
        if (offset >= size) offset -= size;
        else if (address !== undefined) return this.at(type, address).byte(offset);
        else if (bytes) return bytes[offset] ?? 0;
        else break;
      }
      throw new ValueError('optimised out');
    };
    return { type, byte };
  }
}
