// The distance that a branch instruction holds, in a section's bytes.

import { getInteger, putInteger } from '../../formats/byte-writer.ts';
import { decodeThumb, encodeThumb, type ThumbEncoding } from '../../isa/thumb.ts';

export function readBranch(bytes: Uint8Array, at: number, encoding: ThumbEncoding): number {
  const instruction = decodeThumb(getInteger(bytes, at, 2), getInteger(bytes, at + 2, 2));
  return instruction?.op === encoding.op ? instruction.imm : 0;
}

export function writeBranch(bytes: Uint8Array, at: number, encoding: ThumbEncoding, imm: number): void {
  const word = encodeThumb(encoding, { imm, cond: bytes[at + 1] & 15 });
  putInteger(bytes, at, encoding.size, encoding.size === 4 ? (word << 16) | (word >>> 16) : word);
}
