// Builds the boot ROM with our own assembler and linker, into a module that the emulator imports.
import { readElf } from '../../formats/elf/read.ts';
import { flatten } from '../../formats/segments.ts';
import { assemble } from '../../toolchain/assembler/assemble.ts';
import { link } from '../../toolchain/linker/link.ts';
import { readFolder, ROM_MODULE } from './folders.ts';
import { writeWhole } from './store.ts';

const SOURCE = 'rom.s';

export function romImage(): Uint8Array {
  const files = readFolder('src/firmware/rom');
  const text = new TextDecoder().decode(files.get(SOURCE));
  const object = assemble(text, { file: SOURCE, readInclude: (name) => files.get(name) });
  const { segments } = readElf(link([{ name: 'rom.o', bytes: object }], { layout: 'rom', entry: 'rom_start' }).elf);
  return flatten(segments, 0, Math.max(...segments.map(({ address, bytes }) => address + bytes.length)));
}

export function buildRom(): void {
  writeWhole(ROM_MODULE, `export const ROM_IMAGE: Uint8Array = new Uint8Array([${romImage().join(',')}]);\n`);
}
