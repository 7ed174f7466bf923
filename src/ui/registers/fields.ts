import type { FieldDef } from '../../registers/types.ts';

export function fieldValue(word: number, { mask, lsb }: FieldDef): number {
  return (word & mask) >>> lsb;
}
