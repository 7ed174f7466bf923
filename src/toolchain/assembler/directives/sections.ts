// Directives that choose the section that code and data go into.

import { SHF, SHT } from '../../../formats/elf/types.ts';
import type { Assembly, Directive } from '../assembly.ts';
import type { Cursor } from '../cursor.ts';
import { AssemblyError } from '../error.ts';
import { parseNumber } from '../expression.ts';
import type { Section } from '../section.ts';

const { ALLOC, WRITE, EXECINSTR } = SHF;

/** What a section is when its directive does not say. */
const USUAL: readonly (readonly [name: RegExp, type: number, flags: number])[] = [
  [/^\.text(\.|$)|^\.(init|fini)$/, SHT.PROGBITS, ALLOC | EXECINSTR],
  [/^\.data(\.|$)/, SHT.PROGBITS, ALLOC | WRITE],
  [/^\.(bss|noinit)(\.|$)/, SHT.NOBITS, ALLOC | WRITE],
  [/^\.rodata(\.|$)/, SHT.PROGBITS, ALLOC],
  [/^\.preinit_array(\.|$)/, SHT.PREINIT_ARRAY, ALLOC | WRITE],
  [/^\.init_array(\.|$)/, SHT.INIT_ARRAY, ALLOC | WRITE],
  [/^\.fini_array(\.|$)/, SHT.FINI_ARRAY, ALLOC | WRITE],
];

/** Groups (G) and link order (o) are accepted, and left out of the object. */
const FLAGS: Record<string, number> = {
  ...{ a: ALLOC, w: WRITE, x: EXECINSTR, M: SHF.MERGE, S: SHF.STRINGS, T: SHF.TLS, R: SHF.GNU_RETAIN },
  ...{ G: 0, o: 0, y: 0 },
};

const TYPES = new Map<string, number>(
  Object.entries({
    ...{ progbits: SHT.PROGBITS, nobits: SHT.NOBITS, note: SHT.NOTE },
    ...{ init_array: SHT.INIT_ARRAY, fini_array: SHT.FINI_ARRAY, preinit_array: SHT.PREINIT_ARRAY },
  }),
);

export function usualSection(name: string, assembly: Assembly, type?: number, flags = 0): Section {
  const [, usualType, usualFlags = 0] = USUAL.find(([pattern]) => pattern.test(name)) ?? [];
  return assembly.sectionNamed(name, type ?? usualType, flags | usualFlags);
}

function parseFlags(cursor: Cursor): number {
  const at = cursor.mark();
  return [...cursor.string()].reduce((flags, letter) => {
    if (!(letter in FLAGS)) throw new AssemblyError(`'${letter}' is not a section flag`, at);
    return flags | FLAGS[letter];
  }, 0);
}

function parseSection(cursor: Cursor, assembly: Assembly): Section {
  const name = cursor.peek() === '"' ? cursor.name() : (cursor.match(/[^\s,\0]+/y)?.[0] ?? cursor.name());
  const flags = cursor.eat(',') ? parseFlags(cursor) : 0;
  let type: number | undefined;
  // `@progbits`, as written for other processors, is a comment here and leaves the comma hanging.
  if (cursor.eat(',') && !cursor.done) {
    const at = cursor.mark();
    cursor.eat('%');
    type = TYPES.get(cursor.name('a section type')) ?? cursor.expected('%progbits or %nobits', at);
  }
  const entrySize = flags & SHF.MERGE && cursor.eat(',') ? parseNumber(cursor, assembly, 0, 0xffff) : 0;
  if (cursor.eat(',')) cursor.rest();
  const section = usualSection(name, assembly, type, entrySize ? flags : flags & ~SHF.MERGE);
  section.entrySize ||= entrySize;
  return section;
}

function enter(section: Section, assembly: Assembly): void {
  assembly.previousSection = assembly.section;
  assembly.section = section;
}

function shorthand(name: string): Directive {
  return (cursor, assembly) => {
    if (!cursor.done && parseNumber(cursor, assembly) !== 0) throw new AssemblyError('subsections are not supported');
    enter(usualSection(name, assembly), assembly);
  };
}

/** To be called after each statement, for the section that it was in. */
export function checkZeros({ type, name, out }: Section): void {
  if (type !== SHT.NOBITS || !out.view().some(Boolean)) return;
  out.view().fill(0);
  throw new AssemblyError(`${name} holds only zeros`, undefined, 'Put data that has a starting value in .data.');
}

export const SECTION_DIRECTIVES: Readonly<Record<string, Directive>> = {
  '.text': shorthand('.text'),
  '.data': shorthand('.data'),
  '.bss': shorthand('.bss'),
  '.section': (cursor, assembly) => enter(parseSection(cursor, assembly), assembly),
  '.previous': (_, assembly) => enter(assembly.previousSection, assembly),
  '.pushsection': (cursor, assembly) => {
    assembly.sectionStack.push([assembly.section, assembly.previousSection]);
    enter(parseSection(cursor, assembly), assembly);
  },
  '.popsection': (_, assembly) => {
    const saved = assembly.sectionStack.pop();
    if (!saved) throw new AssemblyError('.popsection has no .pushsection before it');
    [assembly.section, assembly.previousSection] = saved;
  },
};
