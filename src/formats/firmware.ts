// Firmware files of any format, recognised by content and checked against what a Pico can hold.

import { isArchive } from './archive.ts';
import { BOOT2_SIZE, hasValidBoot2 } from './boot2-crc.ts';
import { getInteger } from './byte-writer.ts';
import { foreignArchitecture } from './elf/attributes.ts';
import { isElf, readElf } from './elf/read.ts';
import { ET } from './elf/types.ts';
import { FormatError } from './format-error.ts';
import { isHex, readHex, writeHex } from './hex.ts';
import { BANKED_SRAM, CACHE_RAM, contains, FLASH, FLASH_WINDOW, hexDigits, SRAM } from './memory-layout.ts';
import { flatten, joinSegments } from './segments.ts';
import type { Segment } from './segments.ts';
import { isUf2, readUf2, writeUf2 } from './uf2.ts';

export interface Firmware {
  /** In address order. Each lies wholly in flash or in RAM. */
  readonly segments: readonly Segment[];
  /** Where an image that is wholly in RAM starts. One in flash starts from the boot ROM, whatever this says. */
  readonly entry: number | null;
  /** The file itself, when it has symbols and line tables to offer. */
  readonly elf: Uint8Array | null;
}

export type FirmwareFormat = 'uf2' | 'hex' | 'bin';

export const MAX_FIRMWARE_FILE_SIZE = 64 * 1024 * 1024;

/** An RP2350 image has a block that starts with this word somewhere in its first 4 KB. */
const RP2350_BLOCK_MARKER = 0xffffded3;

export function isRamImage({ segments }: Pick<Firmware, 'segments'>): boolean {
  return !segments.some(({ address }) => contains(FLASH_WINDOW, address));
}

function decodeText(bytes: Uint8Array): string {
  const mark = getInteger(bytes, 0, 2);
  return new TextDecoder(mark === 0xfeff ? 'utf-16le' : mark === 0xfffe ? 'utf-16be' : 'utf-8').decode(bytes);
}

function fromElf(bytes: Uint8Array): Firmware {
  const elf = readElf(bytes);
  const architecture = foreignArchitecture(elf);
  if (architecture) throw new FormatError(`the ELF file is for ${architecture}, not the RP2040's Cortex-M0+`);
  if (elf.type === ET.REL) throw new FormatError('this is an object file, which must be linked before it can run');
  if (elf.type !== ET.EXEC) throw new FormatError('the ELF file is a program or library for an operating system');
  return { segments: joinSegments(elf.segments), entry: elf.entry, elf: bytes };
}

/** What a file that is not firmware seems to be instead. */
function describeStranger(bytes: Uint8Array, opening: string): string | null {
  if (/^\s*<(!doctype|html|head|body|meta|script|\?xml|!--)/i.test(opening)) {
    return 'this is an HTML page, saved in place of the firmware: download the file itself ("Raw" on GitHub)';
  }
  if (opening.startsWith('version https://git-lfs')) return 'this is a Git LFS pointer, not the firmware it stands for';
  if (opening.startsWith('PK\x03\x04')) return 'this is a zip file: unpack it, and open the firmware inside';
  if (isArchive(bytes)) return 'this is a library, which must be linked into a program before it can run';
  const binary = bytes.subarray(0, BOOT2_SIZE).some((byte) => byte < 9);
  return binary && bytes[0] !== 0xff ? null : 'this is not firmware: expected a UF2, ELF, HEX or BIN file';
}

function decode(bytes: Uint8Array, name: string): Firmware {
  if (bytes.length === 0) throw new FormatError('the file is empty');
  if (bytes.length > MAX_FIRMWARE_FILE_SIZE) throw new FormatError('the file is too large: the limit is 64 MB');
  if (isElf(bytes)) return fromElf(bytes);
  if (isUf2(bytes)) return { segments: readUf2(bytes), entry: null, elf: null };
  const raw = { segments: [{ address: FLASH.start, bytes }], entry: null, elf: null };
  if (hasValidBoot2(bytes)) return raw;
  const opening = decodeText(bytes.subarray(0, 1024));
  if (isHex(opening)) return { ...readHex(decodeText(bytes)), elf: null };
  const stranger = describeStranger(bytes, opening);
  if (stranger) throw new FormatError(stranger);
  // Only the name is left to tell a damaged BIN file from any other binary file.
  if (/\.bin$/i.test(name)) return raw;
  throw new FormatError('this is not firmware: it is not UF2, ELF or HEX, and has no valid second-stage checksum');
}

function checkPlace({ address, bytes }: Segment): void {
  if ([FLASH, SRAM, BANKED_SRAM, CACHE_RAM].some((region) => contains(region, address, bytes.length))) return;
  for (const [memory, window, region] of [
    ['flash', FLASH_WINDOW, FLASH],
    ['RAM', SRAM, SRAM],
  ] as const) {
    if (!contains(window, address)) continue;
    const needed = Math.ceil((address + bytes.length - region.start) / 1024);
    throw new FormatError(`the image is too large for ${memory}: it needs ${needed} KB of ${region.size / 1024} KB`);
  }
  throw new FormatError(`the image is for another chip: it loads at 0x${hexDigits(address)}, outside flash and RAM`);
}

function checkSecondStage(segments: readonly Segment[]): void {
  const start = flatten(segments, FLASH.start, 4096);
  if (hasValidBoot2(start)) return;
  if (new Uint32Array(start.buffer).includes(RP2350_BLOCK_MARKER)) {
    throw new FormatError('the image is for the RP2350 (Pico 2), not the RP2040');
  }
  const [{ address, bytes }] = segments;
  if (address !== FLASH.start) throw new FormatError('the image has no second stage at the start of flash');
  if (segments.length === 1 && bytes.length < BOOT2_SIZE) {
    throw new FormatError('the image is truncated: it is shorter than a second stage');
  }
  throw new FormatError('the image has a bad second-stage checksum, so the boot ROM would not start it');
}

/** Throws a `FormatError` that starts with `name` and gives the cause. */
export function readFirmware(bytes: Uint8Array, name: string): Firmware {
  try {
    const firmware = decode(bytes, name);
    const { segments, entry } = firmware;
    if (segments.length === 0) throw new FormatError('the file has nothing to load');
    segments.forEach(checkPlace);
    if (isRamImage(firmware)) {
      // Without an entry point, start where the boot ROM would: at the lowest address, main RAM before the cache.
      const first = segments.find(({ address }) => address >= SRAM.start) ?? segments[0];
      return { ...firmware, entry: entry ?? first.address + 1 };
    }
    checkSecondStage(segments);
    return firmware;
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`${name}: ${error.message}`) : error;
  }
}

export function writeFirmware({ segments, entry }: Omit<Firmware, 'elf'>, format: FirmwareFormat): Uint8Array {
  if (format === 'uf2') return writeUf2(segments);
  if (format === 'hex') return new TextEncoder().encode(writeHex({ segments, entry }));
  const joined = joinSegments(segments);
  const [first, last] = [joined.at(0), joined.at(-1)];
  if (!first || !last) return new Uint8Array();
  const length = last.address + last.bytes.length - first.address;
  if (length > FLASH_WINDOW.size) throw new FormatError('a BIN file cannot hold an image whose parts lie so far apart');
  return flatten(joined, first.address, length);
}
