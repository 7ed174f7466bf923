// Builds the boot ROM with our own assembler and linker, into a module that the emulator imports.
import { readElf } from '../../formats/elf/read.ts';
import { flatten } from '../../formats/segments.ts';
import { assemble } from '../../toolchain/assembler/assemble.ts';
import { link } from '../../toolchain/linker/link.ts';
import { readFolder, ROM_MODULE } from './folders.ts';
import { writeWhole } from './store.ts';
import type { Files } from './system-files.ts';

const SOURCE = 'rom.s';

/** Core 1's bank, which leaves the main ones free for a UF2 that is to run from SRAM. The linker keeps 8 KB back. */
const VARIABLES = { start: 0x20040000, size: 4096 + 8192 };

function romImage(libraries: Files): Uint8Array {
  const files = readFolder('src/firmware/rom');
  const text = new TextDecoder().decode(files.get(SOURCE));
  const object = assemble(text, { file: SOURCE, readInclude: (name) => files.get(name) });
  const archives = [...libraries].filter(([name]) => name.endsWith('.a')).map(([name, bytes]) => ({ name, bytes }));
  const { elf } = link([{ name: 'rom.o', bytes: object }, ...archives], {
    layout: 'rom',
    entry: 'rom_start',
    memories: { ram: VARIABLES },
  });
  const segments = readElf(elf).segments.filter(({ bytes }) => bytes.length > 0);
  return flatten(segments, 0, Math.max(...segments.map(({ address, bytes }) => address + bytes.length)));
}

export function buildRom(libraries: Files): void {
  writeWhole(ROM_MODULE, `export const ROM_IMAGE: Uint8Array = new Uint8Array([${romImage(libraries).join(',')}]);\n`);
}
