// The second stage is the first 256 bytes of flash. The boot ROM runs it only if its last word is the CRC of the rest.

import { getInteger, putInteger } from './byte-writer.ts';

export const BOOT2_SIZE = 256;
export const BOOT2_CODE_SIZE = BOOT2_SIZE - 4;

const POLYNOMIAL = 0x04c11db7;

/** CRC-32/MPEG-2 (top bit first, starting from all ones, not inverted at the end) of the first 252 bytes. */
export function boot2Crc(stage: Uint8Array): number {
  return crc32Mpeg2(stage.subarray(0, BOOT2_CODE_SIZE));
}

export function crc32Mpeg2(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ POLYNOMIAL : crc << 1;
  }
  return crc >>> 0;
}

export function hasValidBoot2(image: Uint8Array): boolean {
  return image.length >= BOOT2_SIZE && getInteger(image, BOOT2_CODE_SIZE, 4) === boot2Crc(image);
}

/** Writes the CRC in place. */
export function sealBoot2(image: Uint8Array): void {
  putInteger(image, BOOT2_CODE_SIZE, 4, boot2Crc(image));
}
