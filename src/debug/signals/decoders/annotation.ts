import { hexDigits } from '../../../formats/memory-layout.ts';

/** Something that a decoder found between two times. */
export interface Annotation {
  readonly start: number;
  readonly end: number;
  readonly kind: 'data' | 'address' | 'start' | 'stop' | 'error';
  /** Ways to say it, longest first. */
  readonly texts: readonly string[];
  readonly byte?: number;
}

export const hex = (byte: number): string => hexDigits(byte, 2).toUpperCase();
