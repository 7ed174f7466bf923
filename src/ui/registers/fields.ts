import type { Access, FieldDef } from '../../registers/types.ts';

export const ACCESS_NAMES: Readonly<Record<Access, string>> = {
  'read-write': 'read and write',
  'read-only': 'read only',
  'write-only': 'write only',
  'write-1-to-clear': 'write 1 to clear',
  'self-clearing': 'clears itself',
};

export function fieldValue(word: number, { mask, lsb }: FieldDef): number {
  return (word & mask) >>> lsb;
}

/** As `4:0`, or `7` for one bit. */
export function bitRange({ lsb, width }: FieldDef): string {
  return width === 1 ? String(lsb) : `${lsb + width - 1}:${lsb}`;
}
