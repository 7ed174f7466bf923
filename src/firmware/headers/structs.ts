/** hardware/structs/BLOCK.h: C structures that lie exactly over a block's registers. */
import { findBlock, findRegister } from '../../registers/lookup.ts';
import type { MappedBlock, RegisterDef } from '../../registers/types.ts';
import { doc, header } from './c-text.ts';
import { regsPath } from './regs.ts';

/** Members such as `name`, `name[4]` or `type_t name[4]`, each under the name of the first register it covers. */
type Members = Readonly<Record<string, string>>;

/** The register map gives the order, the gaps, the access and the comments. A layout adds only the SDK's names. */
export interface Layout {
  readonly type: string;
  /** The first and last register, where they are not the block's. */
  readonly span?: readonly [string, string];
  /** A member is named after its register, in lower case and without this part. */
  readonly strip?: RegExp;
  readonly members?: Members;
  /** Second views of registers that have members of their own too. */
  readonly overlays?: Members;
  /** The distance between neighbours in an array, where that is more than the span. */
  readonly stride?: number;
}

export interface StructsFile {
  readonly name: string;
  readonly block: string;
  /** Inner structures first. The pointers have the type of the last. */
  readonly layouts: readonly Layout[];
  /** Each pointer's name and address. */
  readonly pointers: Readonly<Record<string, string>>;
  readonly includes?: readonly string[];
  readonly preamble?: () => readonly string[];
}

/** The size of each structure declared so far. */
export type Sizes = Map<string, number>;

function wordType({ masks }: RegisterDef): string {
  const writable = masks['read-write'] + masks['write-1-to-clear'] + masks['write-only'] + masks['self-clearing'];
  if (writable === 0) return 'io_ro_32';
  return writable === masks['write-only'] && masks['read-only'] === 0 ? 'io_wo_32' : 'io_rw_32';
}

function declare(member: string, first: RegisterDef, sizes: Sizes): { lines: string[]; size: number } {
  const [, type = wordType(first), name, count = '1'] = /^(?:(\w+) )?(\w+(?:\[(\d+)\])?)$/.exec(member) ?? [];
  const size = (sizes.get(type) ?? 4) * Number(count);
  const source = size > 4 ? `Starts at ${first.name}` : first.name;
  return { lines: [doc(`${source}: ${first.description}`), `${type} ${name};`], size };
}

const indent = (lines: readonly string[]): string[] => lines.map((line) => `    ${line}`);

function membersBetween(start: number, end: number, block: MappedBlock, layout: Layout, sizes: Sizes): string[] {
  const lines: string[] = [];
  let at = start;
  const padTo = (offset: number): void => {
    if (offset > at) lines.push(`uint32_t _gap_${at.toString(16)}[${(offset - at) / 4}];`);
  };
  for (const register of block.registers) {
    if (register.offset < at || register.offset >= end) continue;
    padTo(register.offset);
    const overlay = layout.overlays?.[register.name];
    const ownName = register.name.replace(layout.strip ?? '', '').toLowerCase();
    const member = declare(overlay ?? layout.members?.[register.name] ?? ownName, register, sizes);
    at = register.offset + member.size;
    if (overlay) {
      const singly = membersBetween(register.offset, at, block, { ...layout, overlays: {} }, sizes);
      lines.push('union {', ...indent(['struct {', ...indent(singly), '};', ...member.lines]), '};');
    } else {
      lines.push(...member.lines);
    }
  }
  padTo(end);
  return lines;
}

function structure(block: MappedBlock, layout: Layout, sizes: Sizes): string[] {
  const offsets = layout.span?.map((name) => findRegister(`${block.name}.${name}`).register.offset);
  const [start, last] = offsets ?? [0, block.registers[block.registers.length - 1].offset];
  const size = layout.stride ?? last + 4 - start;
  sizes.set(layout.type, size);
  return [
    'typedef struct {',
    ...indent(membersBetween(start, start + size, block, layout, sizes)),
    `} ${layout.type};`,
    '',
  ];
}

export function structsHeader(file: StructsFile, sizes: Sizes): [string, string] {
  const block = findBlock(file.block);
  const { type } = file.layouts[file.layouts.length - 1];
  const body = [
    ...(file.preamble ? [...file.preamble(), ''] : []),
    ...file.layouts.flatMap((layout) => structure(block, layout, sizes)),
    ...Object.entries(file.pointers).flatMap(([name, address]) => [
      doc(block.description),
      `#define ${name} ((${type} *)(${address}))`,
    ]),
  ];
  const includes = ['hardware/address_mapped.h', regsPath(block.name), ...(file.includes ?? [])];
  return header(`hardware/structs/${file.name}.h`, block.description, includes, body);
}
