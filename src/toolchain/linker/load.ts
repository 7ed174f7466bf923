// Reads the inputs, and takes from the archives the members that are needed.

import { type ArchiveMember, definedSymbols, isArchive, readArchive } from '../../formats/archive.ts';
import { foreignArchitecture } from '../../formats/elf/attributes.ts';
import { isElf, readElf } from '../../formats/elf/read.ts';
import { type Elf, ET, SHN, SHT, STB } from '../../formats/elf/types.ts';
import { FormatError } from '../../formats/format-error.ts';
import { createObject, linkError, type LinkInput, type ObjectFile } from './objects.ts';
import type { GlobalSymbols } from './symbols.ts';

type ArchiveIndex = ReadonlyMap<string, ArchiveMember>;

const MAX_ALIGNMENT = 1 << 24;

// The same libraries come with every build, and parsing them would be most of a link's time.
const parsedObjects = new WeakMap<Uint8Array, Elf>();
const parsedArchives = new WeakMap<Uint8Array, ArchiveIndex>();

function cached<T>(cache: WeakMap<Uint8Array, T>, { name, bytes }: LinkInput, parse: (bytes: Uint8Array) => T): T {
  try {
    const parsed = cache.get(bytes) ?? parse(bytes);
    cache.set(bytes, parsed);
    return parsed;
  } catch (error) {
    throw error instanceof FormatError ? linkError(`${name}: ${error.message}`) : error;
  }
}

function parseObject(bytes: Uint8Array): Elf {
  if (!isElf(bytes)) throw new FormatError('this is neither an object file nor a library');
  const elf = readElf(bytes);
  if (elf.type !== ET.REL) throw new FormatError('this is a finished program, not an object file (made with -c)');
  const architecture = foreignArchitecture(elf);
  if (architecture) throw new FormatError(`this was built for ${architecture}, not the RP2040's Cortex-M0+`);
  if (elf.sections.some(({ type }) => type === SHT.RELA)) throw new FormatError('RELA relocations are not supported');
  const commons = elf.symbols.filter(({ section }) => section === SHN.COMMON);
  for (const align of [...elf.sections.map(({ align }) => align), ...commons.map(({ value }) => value)]) {
    if (align > MAX_ALIGNMENT || align & (align - 1)) throw new FormatError(`it asks for an alignment of ${align}`);
  }
  return elf;
}

function parseArchive(bytes: Uint8Array): ArchiveIndex {
  const { index, members } = readArchive(bytes);
  return (
    index ?? new Map(members.toReversed().flatMap((member) => definedSymbols(member).map((name) => [name, member])))
  );
}

/** The archives are searched as one group, so their order matters only where two define the same symbol. */
export function loadObjects(
  inputs: readonly LinkInput[],
  roots: readonly string[],
  globals: GlobalSymbols,
): ObjectFile[] {
  const objects: ObjectFile[] = [];
  const archives: { name: string; index: ArchiveIndex }[] = [];
  const wanted = new Set(roots);
  const add = (input: LinkInput, wantedFor: string | null): void => {
    const object = createObject(input.name, cached(parsedObjects, input, parseObject), wantedFor);
    objects.push(object);
    globals.addObject(object);
    for (const { name, section, binding } of object.elf.symbols) {
      if (section === SHN.UNDEF && binding === STB.GLOBAL) wanted.add(name);
    }
  };
  for (const input of inputs) {
    if (isArchive(input.bytes)) archives.push({ name: input.name, index: cached(parsedArchives, input, parseArchive) });
    else add(input, null);
  }
  const taken = new Set<ArchiveMember>();
  for (const name of wanted) {
    if (globals.definitions.has(name)) continue;
    const archive = archives.find(({ index }) => index.has(name));
    const member = archive?.index.get(name);
    if (!archive || !member || taken.has(member)) continue;
    taken.add(member);
    add({ name: `${archive.name}(${member.name})`, bytes: member.bytes }, name);
  }
  return objects;
}
