// The .ARM.attributes section, which says what processor and conventions a file was built for.

import { ByteReader } from '../byte-reader.ts';
import { ByteWriter } from '../byte-writer.ts';
import { NULL_SECTION, SHT } from './types.ts';
import type { Elf, ElfSection } from './types.ts';

export type Attributes = ReadonlyMap<number, number | string>;

export const TAG = {
  FILE: 1,
  CPU_NAME: 5,
  CPU_ARCH: 6,
  PROFILE: 7,
  ARM_ISA: 8,
  THUMB_ISA: 9,
  COMPATIBILITY: 32,
} as const;

const FORMAT_VERSION = 'A'.charCodeAt(0);
const VENDOR = 'aeabi';
const ARMV6_M = 11;
const ARMV6S_M = 12;

export const CORTEX_M0_PLUS: Attributes = new Map<number, number | string>([
  [TAG.CPU_NAME, 'Cortex-M0+'],
  [TAG.CPU_ARCH, ARMV6S_M],
  [TAG.PROFILE, 'M'.charCodeAt(0)],
  [TAG.THUMB_ISA, 1],
]);

const LATER_ARCHITECTURES: Record<number, string> = {
  8: 'ARMv6T2',
  10: 'ARMv7',
  13: 'ARMv7E-M (Cortex-M4 or M7)',
  14: 'ARMv8-A',
  15: 'ARMv8-R',
  16: 'ARMv8-M (Cortex-M23)',
  17: 'ARMv8-M (Cortex-M33, as in the RP2350)',
  21: 'ARMv8.1-M',
  22: 'ARMv9-A',
};

export function isTextAttribute(tag: number): boolean {
  return tag === 4 || tag === TAG.CPU_NAME || (tag > TAG.COMPATIBILITY && tag % 2 === 1);
}

export function attributesSection(attributes: Attributes): ElfSection {
  const list = new ByteWriter();
  for (const [tag, value] of [...attributes].sort(([a], [b]) => a - b)) {
    if (typeof value === 'string') list.uleb(tag).string(value);
    else if (value !== 0) list.uleb(tag).uleb(value);
  }
  // Both lengths count their own headers.
  const fileLength = 5 + list.length;
  const out = new ByteWriter().u8(FORMAT_VERSION).u32(4 + VENDOR.length + 1 + fileLength);
  const bytes = out.string(VENDOR).u8(TAG.FILE).u32(fileLength).bytes(list.view()).finish();
  return { ...NULL_SECTION, name: '.ARM.attributes', type: SHT.ARM_ATTRIBUTES, align: 1, bytes, size: bytes.length };
}

export function readAttributes({ sections }: Elf): Attributes {
  const attributes = new Map<number, number | string>();
  const section = sections.find(({ type }) => type === SHT.ARM_ATTRIBUTES);
  if (section?.bytes[0] !== FORMAT_VERSION) return attributes;
  for (const reader = new ByteReader(section.bytes, 'the .ARM.attributes section', 1); !reader.done;) {
    const vendor = reader.part(reader.u32() - 4);
    if (vendor.string() !== VENDOR || vendor.u8() !== TAG.FILE) continue;
    for (const list = vendor.part(vendor.u32() - 5); !list.done;) {
      const tag = list.uleb();
      attributes.set(tag, isTextAttribute(tag) ? list.string() : list.uleb());
      if (tag === TAG.COMPATIBILITY) list.string();
    }
  }
  return attributes;
}

/** The architecture that the file needs, if a Cortex-M0+ cannot run it. */
export function foreignArchitecture(elf: Elf): string | null {
  const attributes = readAttributes(elf);
  const architecture = Number(attributes.get(TAG.CPU_ARCH) ?? ARMV6_M);
  if (architecture === ARMV6_M || architecture === ARMV6S_M) return null;
  if (architecture in LATER_ARCHITECTURES) return LATER_ARCHITECTURES[architecture];
  // Older architectures share our Thumb instructions, but not their 32-bit ones.
  return elf.symbols.some(({ name }) => name === '$a') ? 'an ARM processor with 32-bit instructions' : null;
}
