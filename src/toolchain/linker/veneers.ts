// BL reaches 16 MB, and flash and SRAM are 256 MB apart. A call from one to the other goes through a veneer:
// a few instructions near the caller that jump the rest of the way.

import { ByteWriter } from '../../formats/byte-writer.ts';
import { type ElfRelocation, ET, NULL_SECTION, NULL_SYMBOL, R_ARM, SHF, SHT, STT } from '../../formats/elf/types.ts';
import { encodeThumb, PC, THUMB } from '../../isa/thumb.ts';
import { createObject, type Definition, type InputSection, type ObjectFile, type OutputSection } from './objects.ts';
import { readBranch } from './branches.ts';
import type { GlobalSymbols } from './symbols.ts';

export interface Veneer {
  readonly section: InputSection;
  readonly target: Definition;
  /** How far past the target's address the call goes. */
  readonly addend: number;
}

/** For each input section, the calls in it that go through a veneer. */
export type Detours = Map<InputSection, Map<ElfRelocation, Veneer>>;

/** It leaves every register as it was: the target's address takes the place of r1 on the stack, and is popped. */
const CODE = [
  encodeThumb(THUMB.push, { list: 0b11 }),
  encodeThumb(THUMB.ldr_pc, { rd: 0, imm: 4 }),
  encodeThumb(THUMB.str_sp, { rd: 0, imm: 4 }),
  encodeThumb(THUMB.pop, { list: 1 | (1 << PC) }),
];
export const VENEER_ADDRESS_OFFSET = 2 * CODE.length;

function veneerObject(name: string): ObjectFile {
  const bytes = CODE.reduce((out, halfword) => out.u16(halfword), new ByteWriter())
    .u32(0)
    .finish();
  const size = bytes.length;
  const flags = SHF.ALLOC | SHF.EXECINSTR;
  const section = { ...NULL_SECTION, name: '.veneer', type: SHT.PROGBITS, flags, align: 4, bytes, size };
  const symbols = [
    NULL_SYMBOL,
    { ...NULL_SYMBOL, name: `__${name}_veneer`, type: STT.FUNC, value: 1, size, section: 1 },
    { ...NULL_SYMBOL, name: '$t', section: 1 },
    { ...NULL_SYMBOL, name: '$d', value: VENEER_ADDRESS_OFFSET, section: 1 },
  ];
  return createObject(`veneer to ${name}`, { type: ET.REL, entry: 0, sections: [NULL_SECTION, section], symbols });
}

/** Adds the veneers to the ends of the callers' output sections, and their objects to `objects`. */
export function addVeneers(outputs: Iterable<OutputSection>, globals: GlobalSymbols, objects: ObjectFile[]): Detours {
  const detours: Detours = new Map();
  for (const output of outputs) {
    if (output.memory === 'none') continue;
    const made: Veneer[] = [];
    for (const input of output.inputs) {
      for (const relocation of input.header.relocations) {
        if (relocation.type !== R_ARM.THM_CALL) continue;
        const target = globals.resolve(input.object, relocation.symbol);
        if (!target || target.section?.output?.memory === output.memory) continue;
        const addend = readBranch(input.header.bytes, relocation.offset, THUMB.bl) + 4;
        let veneer = made.find(
          (known) =>
            known.target.symbol === target.symbol && known.target.section === target.section && known.addend === addend,
        );
        if (!veneer) {
          const object = veneerObject(target.symbol.name || (target.section?.header.name ?? ''));
          objects.push(object);
          made.push((veneer = { section: Object.assign(object.sections[1]!, { live: true, output }), target, addend }));
        }
        detours.set(input, (detours.get(input) ?? new Map<ElfRelocation, Veneer>()).set(relocation, veneer));
      }
    }
    output.inputs.push(...made.map(({ section }) => section));
  }
  return detours;
}
