// Copies each input section into its output section, with the addresses filled in.

import { sealBoot2 } from '../../formats/boot2-crc.ts';
import { getInteger, putInteger } from '../../formats/byte-writer.ts';
import { type ElfRelocation, R_ARM, STB } from '../../formats/elf/types.ts';
import { encodeThumb, immediateRange, THUMB, type ThumbEncoding } from '../../isa/thumb.ts';
import { readBranch, writeBranch } from './branches.ts';
import type { LinkMessages } from './messages.ts';
import { type InputSection, type OutputSection, valueOf } from './objects.ts';
import type { GlobalSymbols } from './symbols.ts';
import { type Detours, VENEER_ADDRESS_OFFSET } from './veneers.ts';

export interface RelocationContext {
  readonly globals: GlobalSymbols;
  readonly detours: Detours;
  readonly messages: LinkMessages;
}

/** Puts `target` into the bytes at `at`, whose own address is `place`. Returns what is wrong, if it cannot. */
type Apply = (bytes: Uint8Array, at: number, target: number, place: number) => string | void;

interface Kind {
  readonly size: number;
  readonly apply: Apply;
  readonly isBranch?: true;
}

const NOP = encodeThumb(THUMB.nop, {});

function data(size: number, relative = false): Kind {
  const spare = 32 - 8 * size;
  const apply: Apply = (bytes, at, target, place) => {
    const value = ((getInteger(bytes, at, size) << spare) >> spare) + target - (relative ? place : 0);
    putInteger(bytes, at, size, value);
    if (spare && Math.abs(value) >= 2 ** (8 * size)) return `does not fit in ${8 * size} bits`;
  };
  return { size, apply };
}

function branch(encoding: ThumbEncoding): Kind {
  const { min, max } = immediateRange(encoding);
  const apply: Apply = (bytes, at, target, place) => {
    const distance = readBranch(bytes, at, encoding) + target - (target & 1) - place;
    if (distance >= min && distance <= max) return writeBranch(bytes, at, encoding, distance);
    return `is ${Math.abs(distance).toLocaleString('en')} bytes away, and this branch reaches ${max.toLocaleString('en')}`;
  };
  return { size: encoding.size, apply, isBranch: true };
}

/** GCC's -mpure-code builds an address a byte at a time. */
function addressByte(index: number): Kind {
  return { size: 2, apply: (bytes, at, target) => void (bytes[at] = (target + bytes[at]) >>> (8 * index)) };
}

const KINDS: Partial<Record<number, Kind>> = {
  [R_ARM.ABS32]: data(4),
  [R_ARM.TARGET1]: data(4),
  [R_ARM.REL32]: data(4, true),
  [R_ARM.ABS16]: data(2),
  [R_ARM.ABS8]: data(1),
  [R_ARM.THM_CALL]: branch(THUMB.bl),
  [R_ARM.THM_JUMP11]: branch(THUMB.b),
  [R_ARM.THM_JUMP8]: branch(THUMB.b_cond),
  [R_ARM.THM_ALU_ABS_G0_NC]: addressByte(0),
  [R_ARM.THM_ALU_ABS_G1_NC]: addressByte(1),
  [R_ARM.THM_ALU_ABS_G2_NC]: addressByte(2),
  [R_ARM.THM_ALU_ABS_G3]: addressByte(3),
};

function applyRelocation(
  input: InputSection,
  relocation: ElfRelocation,
  bytes: Uint8Array,
  context: RelocationContext,
): void {
  const { globals, messages } = context;
  const { offset, type, symbol } = relocation;
  if (type === R_ARM.NONE || type === R_ARM.V4BX) return;
  const kind = KINDS[type];
  if (!kind || offset + kind.size > bytes.length) {
    if (!input.isDebug)
      messages.unusable(
        input,
        relocation,
        kind ? 'is used outside its section' : `is used by relocation type ${type}, which is not supported`,
      );
    return;
  }
  const target = globals.resolve(input.object, symbol);
  if (target && target.section?.live !== false) {
    const fault = kind.apply(bytes, offset, valueOf(target), input.address + offset);
    if (fault) messages.unusable(input, relocation, fault);
  } else if (input.isDebug) {
    // Debug data about removed code gets address 0, except where a pair of zeros would end a list.
    putInteger(bytes, offset, kind.size, /^\.debug_(ranges|loc)$/.test(input.header.name) ? 1 : 0);
  } else if (input.object.elf.symbols[symbol].binding !== STB.WEAK) messages.undefinedSymbol(input, relocation);
  else if (kind.isBranch) putInteger(bytes, offset, kind.size, NOP * 0x10001);
  else kind.apply(bytes, offset, 0, input.address + offset);
}

export function buildContents(output: OutputSection, context: RelocationContext): Uint8Array {
  const contents = new Uint8Array(output.blank ? 0 : output.size);
  if (output.blank) return contents;
  const bytesOf = ({ address, header }: InputSection): Uint8Array =>
    contents.subarray(address - output.address, address - output.address + header.size);
  for (const input of output.inputs) bytesOf(input).set(input.header.bytes);
  for (const input of output.inputs) {
    const bytes = bytesOf(input);
    const detours = context.detours.get(input);
    for (const relocation of input.header.relocations) {
      const veneer = detours?.get(relocation);
      if (!veneer) applyRelocation(input, relocation, bytes, context);
      else {
        writeBranch(
          bytes,
          relocation.offset,
          THUMB.bl,
          veneer.section.address - (input.address + relocation.offset + 4),
        );
        putInteger(bytesOf(veneer.section), VENEER_ADDRESS_OFFSET, 4, (valueOf(veneer.target) + veneer.addend) | 1);
      }
    }
  }
  if (output.name === '.boot2' && output.size > 0) sealBoot2(contents);
  return contents;
}
