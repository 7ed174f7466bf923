// The bytes of memory, and what the program keeps where.
import { readElf } from '../../../formats/elf/read.ts';
import { SHF } from '../../../formats/elf/types.ts';
import { contains, FLASH, type Region } from '../../../formats/memory-layout.ts';
import type { ProgramSymbol } from '../../../formats/program-info.ts';
import type { Program } from '../program.ts';
import type { Session } from '../session.ts';

export interface Section extends Region {
  readonly name: string;
}

export interface MemoryMap {
  /** The ELF file's sections or, for other files, whatever was loaded. */
  readonly sections: readonly Section[];
  /** In address order. */
  readonly symbols: readonly ProgramSymbol[];
}

export interface MemoryWindow {
  readonly start: number;
  /** Each is a byte, or -1 where nothing answers. */
  readonly bytes: Int16Array;
  /** Of the cores that are on. */
  readonly stackPointers: readonly (number | null)[];
}

export interface Memory {
  readonly views: { map(): MemoryMap; window(start: number, length: number): MemoryWindow };
}

function sectionsOf({ name: file, firmware }: Program): Section[] {
  if (!firmware.elf)
    return firmware.segments.map(({ address, bytes }) => ({ name: file, start: address, size: bytes.length }));
  return readElf(firmware.elf)
    .sections.filter(({ flags, size }) => flags & SHF.ALLOC && size > 0)
    .flatMap(({ name, address, loadAddress, size, bytes }) => [
      { name, start: address, size },
      ...(loadAddress !== address && bytes.length > 0 ? [{ name: `${name}, stored`, start: loadAddress, size }] : []),
    ])
    .sort((a, b) => a.start - b.start);
}

export function createMemory({ machine, program }: Session): Memory {
  let map: MemoryMap | undefined;
  /** Flash is shown as the chip holds it, even while the bus cannot reach it. */
  const byteAt = (address: number): number =>
    contains(FLASH, address) ? machine.flash.memory.bytes[address - FLASH.start] : machine.peek(address, 1);
  return {
    views: {
      map: () => (map ??= { sections: program ? sectionsOf(program) : [], symbols: program?.info?.symbols ?? [] }),
      window: (start, length) => ({
        start,
        bytes: Int16Array.from({ length }, (_, offset) => byteAt(start + offset)),
        stackPointers: machine.cores.map(({ status, registers }) => (status === 'off' ? null : registers[13] >>> 0)),
      }),
    },
  };
}
