// Static libraries, in the format of GNU ar.

import { ByteReader } from './byte-reader.ts';
import { ByteWriter } from './byte-writer.ts';
import { isElf, readElf } from './elf/read.ts';
import { SHN, STB } from './elf/types.ts';
import { FormatError } from './format-error.ts';

export interface ArchiveMember {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Archive {
  readonly members: readonly ArchiveMember[];
  /** The first member that defines each global symbol, or null if the archive has no index. */
  readonly index: ReadonlyMap<string, ArchiveMember> | null;
}

const MAGIC = '!<arch>\n';
const HEADER_SIZE = 60;
const INDEX = '/';
const LONG_NAMES = '//';
const decoder = new TextDecoder();

export function isArchive(bytes: Uint8Array): boolean {
  return decoder.decode(bytes.subarray(0, MAGIC.length)) === MAGIC;
}

/** The global symbols that a member defines. */
export function definedSymbols({ bytes }: ArchiveMember): string[] {
  if (!isElf(bytes)) return [];
  const defined = readElf(bytes).symbols.filter((s) => s.binding !== STB.LOCAL && s.section !== SHN.UNDEF);
  return defined.map(({ name }) => name);
}

function readIndex(bytes: Uint8Array, byOffset: ReadonlyMap<number, ArchiveMember>): Map<string, ArchiveMember> {
  const reader = new ByteReader(bytes, "the archive's index");
  const bigEndian = (from: ByteReader): number => from.take(4).reduce((sum, byte) => sum * 256 + byte, 0);
  const offsets = reader.part(bigEndian(reader) * 4);
  const names = decoder.decode(bytes.subarray(reader.position)).split('\0');
  const index = new Map<string, ArchiveMember>();
  for (let i = 0; !offsets.done; i++) {
    const member = byOffset.get(bigEndian(offsets));
    if (!member || i >= names.length) throw new FormatError("the archive's index is damaged");
    if (!index.has(names[i])) index.set(names[i], member);
  }
  return index;
}

export function readArchive(bytes: Uint8Array): Archive {
  if (!isArchive(bytes)) throw new FormatError('not an archive');
  const reader = new ByteReader(bytes, 'the archive', MAGIC.length);
  const byOffset = new Map<number, ArchiveMember>();
  let index: Uint8Array | undefined;
  let longNames: Uint8Array = new Uint8Array();
  while (!reader.done) {
    const offset = reader.position;
    const header = reader.take(HEADER_SIZE);
    const size = /^(\d+) *`\n$/.exec(decoder.decode(header.subarray(48)));
    if (!size) throw new FormatError(`the archive is damaged at byte ${offset}`);
    const content = reader.take(Number(size[1]));
    reader.position += content.length & 1;
    let name = decoder.decode(header.subarray(0, 16)).trimEnd();
    if (name === INDEX) index = content;
    else if (name === LONG_NAMES) longNames = content;
    else {
      if (/^\/\d+$/.test(name)) {
        const start = Number(name.slice(1));
        name = decoder.decode(longNames.subarray(start, start + 1024)).split('\n')[0];
      }
      byOffset.set(offset, { name: name.replace(/\/$/, ''), bytes: content });
    }
  }
  return { members: [...byOffset.values()], index: index ? readIndex(index, byOffset) : null };
}

function writeEntry(out: ByteWriter, name: string, bytes: Uint8Array): void {
  // No date or owner, so that the same members always give the same archive.
  const fields = [name.padEnd(16), '0'.padEnd(12), '0'.padEnd(6), '0'.padEnd(6), '644'.padEnd(8)];
  out.text(`${fields.join('')}${String(bytes.length).padEnd(10)}\`\n`);
  out.bytes(bytes).align(2, 10);
}

/** With an index of symbols, so it needs no `ranlib`. */
export function writeArchive(members: readonly ArchiveMember[]): Uint8Array {
  const longNames = new ByteWriter();
  const body = new ByteWriter();
  const symbolNames = new ByteWriter();
  const symbolOffsets: number[] = [];
  for (const member of members) {
    for (const symbol of definedSymbols(member)) {
      symbolNames.string(symbol);
      symbolOffsets.push(body.length);
    }
    const short = /^[\w.+-]{1,15}$/.test(member.name);
    writeEntry(body, short ? `${member.name}/` : `/${longNames.length}`, member.bytes);
    if (!short) longNames.text(`${member.name}/\n`);
  }
  const names = new ByteWriter();
  if (longNames.length) writeEntry(names, LONG_NAMES, longNames.align(2, 10).view());

  const indexSize = 4 + 4 * symbolOffsets.length + symbolNames.align(2).length;
  const bodyAt = MAGIC.length + HEADER_SIZE + indexSize + names.length;
  const index = new ByteWriter();
  for (const word of [symbolOffsets.length, ...symbolOffsets.map((offset) => bodyAt + offset)]) {
    index.bytes([word >> 24, word >> 16, word >> 8, word]);
  }
  const out = new ByteWriter().text(MAGIC);
  writeEntry(out, INDEX, index.bytes(symbolNames.view()).view());
  return out.bytes(names.view()).bytes(body.view()).finish();
}
