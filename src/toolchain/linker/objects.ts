// What the linker knows of each object file.

import { type Elf, type ElfSection, type ElfSymbol, SHF, SHT } from '../../formats/elf/types.ts';
import { BuildError } from '../diagnostic.ts';

export interface LinkInput {
  readonly name: string;
  /** An object or an archive. Give the same array again, and it is not parsed again. */
  readonly bytes: Uint8Array;
}

export interface InputSection {
  readonly object: ObjectFile;
  readonly index: number;
  readonly header: ElfSection;
  /** Debug sections take no memory. */
  readonly isDebug: boolean;
  live: boolean;
  output: OutputSection | null;
  address: number;
}

export interface OutputSection {
  readonly name: string;
  /** `code` is flash, or whatever takes its place in the layout. */
  readonly memory: 'code' | 'ram' | 'none';
  /** It takes memory, but nothing is stored for it. */
  readonly blank: boolean;
  readonly inputs: InputSection[];
  address: number;
  loadAddress: number;
  size: number;
  align: number;
}

/** A symbol with a value. Without a section, the value is absolute. */
export interface Definition {
  readonly symbol: ElfSymbol;
  readonly section: InputSection | null;
  /** Null for the linker's own symbols. */
  readonly object: ObjectFile | null;
}

export interface ObjectFile {
  /** `libc.a(puts.o)` for a member of an archive. */
  readonly name: string;
  readonly elf: Elf;
  /** By index, with null for those that never reach a program. */
  readonly sections: (InputSection | null)[];
  /** For a member of an archive, the symbol that it was taken for. */
  readonly wantedFor: string | null;
}

const CONTENT: readonly number[] = [SHT.PROGBITS, SHT.NOBITS, SHT.INIT_ARRAY, SHT.FINI_ARRAY, SHT.PREINIT_ARRAY];
/** Notes, and the tables that C++ exceptions would need. */
const NEVER_KEPT = /^\.(comment$|note\b|eh_frame|ARM\.extab|stab|gnu\.(warning|lto)|llvm)/;

export function createObject(name: string, elf: Elf, wantedFor: string | null = null): ObjectFile {
  const object: ObjectFile = { name, elf, sections: [], wantedFor };
  // Debug sections refer to each other, so one that cannot be read spoils the rest.
  const compressed = elf.sections.some(({ flags }) => flags & SHF.COMPRESSED);
  elf.sections.forEach((header, index) => {
    const isDebug = header.name.startsWith('.debug_');
    const kept = CONTENT.includes(header.type) && !NEVER_KEPT.test(header.name) && !(isDebug && compressed);
    object.sections.push(kept ? { object, index, header, isDebug, live: false, output: null, address: 0 } : null);
  });
  return object;
}

/** With the Thumb bit, for a function. */
export function valueOf({ symbol, section }: Definition): number {
  return symbol.value + (section?.address ?? 0);
}

export function linkError(message: string, hint?: string): BuildError {
  return new BuildError([{ severity: 'error', message, ...(hint ? { hint } : {}) }]);
}
