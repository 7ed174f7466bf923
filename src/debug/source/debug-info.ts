// What a program's DWARF says about an address or a line, for our toolchain's programs and GCC's alike.
import { readCallFrames } from '../../formats/dwarf/call-frames.ts';
import type { FrameRule } from '../../formats/dwarf/call-frames.ts';
import { DW_AT, DW_TAG } from '../../formats/dwarf/constants.ts';
import { type Entry, readUnits, sectionsOf, type Unit } from '../../formats/dwarf/entries.ts';
import { type LineRow, type LineTable, readLineTables } from '../../formats/dwarf/line-table.ts';
import { type Range, rangeAt, rangesOf } from '../../formats/dwarf/ranges.ts';
import { readElf } from '../../formats/elf/read.ts';
import { FormatError } from '../../formats/format-error.ts';
import { type ProgramInfo, readProgramInfo, type SourceLine } from '../../formats/program-info.ts';
import { baseName } from '../../toolchain/paths.ts';

const SCOPES: readonly number[] = [DW_TAG.lexical_block, DW_TAG.inlined_subroutine];

/** A function at work. Several share an address where calls have been inlined. */
export interface Activation {
  readonly name: string;
  readonly source: SourceLine | null;
  /** From the function's own entry inwards. */
  readonly scopes: readonly Entry[];
}

export const isLibrary = (file: string): boolean =>
  /^\/usr\/|\/src\/(rp2_common|rp2040|common)\/|\/(newlib|libgcc)\//.test(file);

/** Damaged debug information takes away only what depends on it. */
export function orElse<Value>(fallback: Value, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormatError) return fallback;
    throw error;
  }
}

export class DebugInfo {
  readonly info: ProgramInfo;
  readonly units: readonly Unit[];
  /** Where each statement starts, by address. */
  readonly statements = new Map<number, LineRow>();
  private readonly tables: readonly LineTable[];
  private readonly functions: readonly (Range & { readonly entry: Entry })[];
  private readonly rules: (address: number) => FrameRule | null;

  constructor(bytes: Uint8Array) {
    const elf = readElf(bytes);
    this.info = readProgramInfo(bytes);
    this.units = readUnits(elf);
    this.tables = orElse([], () => readLineTables(elf));
    this.rules = orElse(
      () => null,
      () => readCallFrames(sectionsOf(elf)('.debug_frame')),
    );
    this.functions = this.units
      .flatMap(({ root }) => root.children.filter(({ tag }) => tag === DW_TAG.subprogram))
      .flatMap((entry) => orElse([], () => rangesOf(entry)).map((range) => ({ ...range, entry })))
      .filter(({ start }) => start > 1);
    for (const row of this.rows) this.statements.set(row.address, row);
  }

  ruleAt(address: number): FrameRule | null {
    return orElse(null, () => this.rules(address));
  }

  functionAt(address: number): Entry | undefined {
    return (rangeAt(this.functions, address) as { entry: Entry } | undefined)?.entry;
  }

  /** Innermost first, and never empty. */
  activationsAt(address: number): Activation[] {
    const covers = (entry: Entry): boolean =>
      SCOPES.includes(entry.tag) && orElse(false, () => rangeAt(rangesOf(entry), address) !== undefined);
    const groups: Entry[][] = [];
    for (let scope = this.functionAt(address); scope; scope = scope.children.find(covers)) {
      if (scope.tag === DW_TAG.lexical_block) groups[0].push(scope);
      else groups.unshift([scope]);
    }
    const source = this.info.lineAt(address);
    if (groups.length === 0) return [{ name: this.info.symbolAt(address)?.name ?? '', source, scopes: [] }];
    return groups.map((scopes, n) => ({
      name: scopes[0].name,
      source: n === 0 ? source : this.callSite(groups[n - 1][0]),
      scopes,
    }));
  }

  /** The line of the user's own code that an address belongs to, through any inlined library functions. */
  ownLineAt(address: number): SourceLine | null {
    return this.activationsAt(address).find(({ source }) => source && !isLibrary(source.file))?.source ?? null;
  }

  /** Past the instructions that set up the frame, if `address` starts a function. */
  afterPrologue(address: number): number {
    const routine = this.functions.find(({ start }) => start === address);
    const rows = routine ? this.rows.filter((row) => row.address >= address && row.address < routine.end) : [];
    return (rows.find((row) => row.prologueEnd) ?? rows[1])?.address ?? address;
  }

  /** The first line with code from `line` on, and where it starts in each function that has it. */
  locate(file: string, line: number): { line: number; addresses: number[] } | null {
    const namesakes = [...this.rows, ...this.inlinedCalls].filter((row) => baseName(row.file) === baseName(file));
    const exact = namesakes.filter((row) => `/${row.file}`.endsWith(`/${file.replace(/^\//, '')}`));
    const later = (exact.length > 0 ? exact : namesakes).filter((row) => row.line >= line);
    const found = later.reduce((least, row) => Math.min(least, row.line), Infinity);
    const starts = new Map<unknown, number>();
    for (const { address } of later.filter((row) => row.line === found)) {
      const owner =
        this.activationsAt(address).find(({ source }) => source?.line === found)?.scopes[0] ??
        this.info.symbolAt(address);
      starts.set(owner, Math.min(address, starts.get(owner) ?? Infinity));
    }
    return starts.size > 0
      ? { line: found, addresses: [...starts.values()].map((address) => this.afterPrologue(address)) }
      : null;
  }

  private get rows(): LineRow[] {
    const rows = this.tables.flatMap(({ sequences }) => sequences.flatMap((sequence) => sequence.rows));
    return rows.filter(({ isStatement, line }) => isStatement && line > 0);
  }

  /** A line that only calls an inline function has no row of its own. */
  private get inlinedCalls(): (SourceLine & { readonly address: number })[] {
    const within = (entry: Entry): Entry[] => entry.children.flatMap((child) => [child, ...within(child)]);
    const calls = this.functions
      .flatMap(({ entry }) => within(entry))
      .filter(({ tag }) => tag === DW_TAG.inlined_subroutine);
    return calls.flatMap((call) => {
      const [site, [first]] = [this.callSite(call), orElse([], () => rangesOf(call))];
      return site && first ? [{ ...site, address: first.start }] : [];
    });
  }

  private callSite(inlined: Entry): SourceLine | null {
    const table = this.tables.find(({ offset }) => offset === inlined.unit.root.number(DW_AT.stmt_list));
    const [file, line] = [table?.files[inlined.number(DW_AT.call_file) ?? -1], inlined.number(DW_AT.call_line)];
    return file && line ? { file, line } : null;
  }
}

const cache = new WeakMap<Uint8Array, DebugInfo>();

/** Read once for each file, when it is first needed. */
export function debugInfoOf(elf: Uint8Array): DebugInfo {
  if (!cache.has(elf)) cache.set(elf, new DebugInfo(elf));
  return cache.get(elf)!;
}
