// Link errors, each traced back to a function and a source line where the objects allow.

import { type LineSequence, readLineTables, rowAt } from '../../formats/dwarf/line-table.ts';
import { type ElfRelocation, SHF, STB, STT, symbolAddress } from '../../formats/elf/types.ts';
import { FormatError } from '../../formats/format-error.ts';
import { decodeThumb } from '../../isa/thumb.ts';
import { BuildError, type Diagnostic } from '../diagnostic.ts';
import type { Definition, InputSection, ObjectFile } from './objects.ts';

const MAX_MESSAGES = 30;
const MAX_USES_OF_A_NAME = 3;
/** How far back a literal's `ldr` can be. */
const LITERAL_REACH = 1024;

type Place = Pick<Diagnostic, 'file' | 'line' | 'column'>;

function sequencesOf({ elf }: ObjectFile): LineSequence[] {
  try {
    return readLineTables(elf).flatMap(({ sequences }) => sequences);
  } catch (error) {
    if (error instanceof FormatError) return [];
    throw error;
  }
}

function placeOf({ object, index }: InputSection, offset: number): Place {
  const rows = sequencesOf(object).map((sequence) => (sequence.section === index ? rowAt(sequence, offset) : null));
  const row = rows.find(Boolean);
  return row
    ? { file: row.file, line: row.line, ...(row.column ? { column: row.column } : {}) }
    : { file: object.name };
}

/** A variable's address sits in a literal pool. The line that matters is that of the instruction that loads it. */
function instructionUsing({ header: { bytes, flags } }: InputSection, offset: number): number {
  if (!(flags & SHF.EXECINSTR) || offset > bytes.length) return offset;
  for (let at = Math.max(0, offset - LITERAL_REACH) & ~1; at < offset; at += 2) {
    const instruction = decodeThumb(bytes[at] | (bytes[at + 1] << 8));
    if (instruction?.op === 'ldr_pc' && ((at + 4) & ~3) + instruction.imm === offset) return at;
  }
  return offset;
}

function enclosing({ object, index }: InputSection, offset: number): string {
  const symbol = object.elf.symbols.find((s) => {
    return s.section === index && offset >= symbolAddress(s) && offset < symbolAddress(s) + s.size;
  });
  return symbol ? ` in ${symbol.type === STT.FUNC ? 'function ' : ''}'${symbol.name}'` : '';
}

/** The same but for case, or for one letter added, dropped or changed, or two swapped. */
function isNearMiss(a: string, b: string): boolean {
  if (a.toLowerCase() === b.toLowerCase()) return true;
  if (a.length < 4 || Math.abs(a.length - b.length) > 1) return false;
  let same = 0;
  while (a[same] === b[same]) same++;
  const rest = (skipA: number, skipB: number): boolean => a.slice(same + skipA) === b.slice(same + skipB);
  return rest(1, 1) || rest(0, 1) || rest(1, 0) || (a[same] === b[same + 1] && a[same + 1] === b[same] && rest(2, 2));
}

export class LinkMessages {
  private readonly diagnostics: Diagnostic[] = [];
  private readonly uses = new Map<string, number>();

  constructor(private readonly objects: readonly ObjectFile[]) {}

  undefinedSymbol(input: InputSection, relocation: ElfRelocation): void {
    const { name } = input.object.elf.symbols[relocation.symbol];
    const earlier = this.uses.get(name) ?? 0;
    this.uses.set(name, earlier + 1);
    if (earlier >= MAX_USES_OF_A_NAME || this.diagnostics.length >= MAX_MESSAGES) return;
    const message = `undefined reference to '${name}'`;
    const hint = earlier === 0 ? { hint: this.hintFor(name) } : {};
    // It is the start-up code that calls main, and its line would mean nothing to the reader.
    if (name === 'main') this.diagnostics.push({ severity: 'error', message, ...hint });
    else this.add(input, relocation, message + enclosing(input, relocation.offset), hint);
  }

  unusable(input: InputSection, relocation: ElfRelocation, fault: string): void {
    const { symbols, sections } = input.object.elf;
    const { name, section } = symbols[relocation.symbol];
    this.add(input, relocation, `'${name || sections[section]?.name}' ${fault}`, {});
  }

  duplicate(first: Definition, second: Definition): void {
    if (this.diagnostics.length >= MAX_MESSAGES) return;
    const place = ({ section, symbol, object }: Definition): Place =>
      section ? placeOf(section, symbolAddress(symbol)) : { file: object?.name };
    const message = `multiple definition of '${first.symbol.name}', in ${first.object?.name} and ${second.object?.name}`;
    const hint =
      'Define it in one .c file only. In a header, declare a variable extern, and a function without its body.';
    this.diagnostics.push(
      { severity: 'error', message, hint, ...place(second) },
      { severity: 'note', message: 'first defined here', ...place(first) },
    );
  }

  throwIfAny(): void {
    if (this.diagnostics.length) throw new BuildError(this.diagnostics);
  }

  private add(input: InputSection, { offset }: ElfRelocation, message: string, more: Partial<Diagnostic>): void {
    if (this.diagnostics.length >= MAX_MESSAGES) return;
    this.diagnostics.push({ severity: 'error', message, ...placeOf(input, instructionUsing(input, offset)), ...more });
  }

  private hintFor(name: string): string {
    const defined = this.objects.flatMap((object) =>
      object.elf.symbols
        .filter(({ section, type }) => section > 0 && type <= STT.FUNC)
        .map((symbol) => ({ object, symbol })),
    );
    const hidden = defined.find(({ object, symbol }) => symbol.name === name && object.wantedFor === null);
    if (hidden)
      return `${hidden.object.name} has one, but keeps it to itself: remove static, or in assembly add .global ${name}.`;
    const near = defined.find(({ symbol }) => symbol.binding !== STB.LOCAL && isNearMiss(name, symbol.name));
    if (near) return `Did you mean '${near.symbol.name}'?`;
    if (name === 'main') return 'A program starts at int main(void). To compile a file that has none, add -c.';
    return 'Nothing defines it. Check its spelling, and that the file that defines it is part of the build.';
  }
}
