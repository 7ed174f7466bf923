// Reads .debug_frame, which says for each instruction how to find the caller's registers.
import { ByteReader } from '../byte-reader.ts';
import { DW_CFA } from './constants.ts';
import { type Range, rangeAt } from './ranges.ts';

const WHAT = 'the call frame information';
const COMMON = 0xffffffff;

/** A saved register is at an offset from the frame's address, in another register, or lost. */
export type Saved = { readonly offset: number } | { readonly register: number } | null;

export interface FrameRule {
  /** The frame's address, which is the caller's stack pointer, is this register plus the offset. */
  register: number;
  offset: number;
  saved: Map<number, Saved>;
}

interface Description extends Range {
  readonly common: number;
  readonly program: Uint8Array;
}

function run(program: Uint8Array, initial: FrameRule, scales: readonly number[], distance: number): FrameRule {
  const [codeScale, dataScale] = scales;
  const reader = new ByteReader(program, WHAT);
  const copy = (rule: FrameRule): FrameRule => ({ ...rule, saved: new Map(rule.saved) });
  const remembered: FrameRule[] = [];
  let rule = copy(initial);
  const save = (register: number, scaled: number): unknown => rule.saved.set(register, { offset: scaled * dataScale });
  const restore = (register: number): unknown =>
    initial.saved.has(register) ? rule.saved.set(register, initial.saved.get(register)!) : rule.saved.delete(register);
  const operations: Record<number, (low: number) => unknown> = {
    0: () => null,
    [DW_CFA.advance_loc]: (low) => (distance -= low * codeScale),
    [DW_CFA.advance_loc1]: () => (distance -= reader.u8() * codeScale),
    [DW_CFA.advance_loc2]: () => (distance -= reader.u16() * codeScale),
    [DW_CFA.advance_loc4]: () => (distance -= reader.u32() * codeScale),
    [DW_CFA.offset]: (low) => save(low, reader.uleb()),
    [DW_CFA.offset_extended]: () => save(reader.uleb(), reader.uleb()),
    [DW_CFA.offset_extended_sf]: () => save(reader.uleb(), reader.sleb()),
    [DW_CFA.restore]: restore,
    [DW_CFA.restore_extended]: () => restore(reader.uleb()),
    [DW_CFA.undefined]: () => rule.saved.set(reader.uleb(), null),
    [DW_CFA.same_value]: () => rule.saved.delete(reader.uleb()),
    [DW_CFA.register]: () => rule.saved.set(reader.uleb(), { register: reader.uleb() }),
    [DW_CFA.remember_state]: () => remembered.push(copy(rule)),
    [DW_CFA.restore_state]: () => (rule = remembered.pop() ?? rule),
    [DW_CFA.def_cfa]: () => Object.assign(rule, { register: reader.uleb(), offset: reader.uleb() }),
    [DW_CFA.def_cfa_sf]: () => Object.assign(rule, { register: reader.uleb(), offset: reader.sleb() * dataScale }),
    [DW_CFA.def_cfa_register]: () => (rule.register = reader.uleb()),
    [DW_CFA.def_cfa_offset]: () => (rule.offset = reader.uleb()),
    [DW_CFA.def_cfa_offset_sf]: () => (rule.offset = reader.sleb() * dataScale),
  };
  while (!reader.done && distance >= 0) {
    const byte = reader.u8();
    const operation = operations[byte & 0xc0 || byte];
    if (!operation) break;
    operation(byte & 0x3f);
  }
  return rule;
}

/** Gives the way to find an address's rule. Either may throw a `FormatError`. */
export function readCallFrames(section: Uint8Array): (address: number) => FrameRule | null {
  const descriptions: Description[] = [];
  for (const all = new ByteReader(section, WHAT); !all.done;) {
    const reader = all.part(all.u32());
    const common = reader.done ? COMMON : reader.u32();
    if (common === COMMON) continue;
    const [start, length] = [reader.u32(), reader.u32()];
    // Linkers move removed code to address 0.
    if (start > 1)
      descriptions.push({
        start: start - (start & 1),
        end: start + length,
        common,
        program: reader.bytes.subarray(reader.position),
      });
  }
  return (address) => {
    const found = rangeAt(descriptions, address) as Description | undefined;
    if (!found) return null;
    const outer = new ByteReader(section, WHAT, found.common);
    const reader = outer.part(outer.u32());
    reader.skip(4);
    const version = reader.u8();
    reader.string();
    if (version >= 4) reader.skip(2);
    const scales = [reader.uleb(), reader.sleb(), reader.uleb()];
    const initial = run(
      reader.bytes.subarray(reader.position),
      { register: 13, offset: 0, saved: new Map() },
      scales,
      Infinity,
    );
    return run(found.program, initial, scales, address - found.start);
  };
}
