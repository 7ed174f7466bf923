// Gathers a translation unit's functions, scopes and variables into DWARF 4.
import { DW_LANG, DW_OP } from '../../../formats/dwarf/constants.ts';
import { MetadataNode } from '../ir/metadata.ts';
import { symbolName } from '../symbols.ts';
import type { Unit } from '../unit.ts';
import { DebugSection, lengthOf, u16, u32 } from './data.ts';
import { encodeUnit, Entry } from './entries.ts';
import { describe, joinParts, type Part, pushNumber } from './expressions.ts';
import type { LocalVariable, Scope, Span } from './scopes.ts';
import { TypeEntries } from './type-entries.ts';

const END_OF_LIST = [...u32(0), ...u32(0)];
const DW_INL_INLINED = 1;

export function writeDebugInfo(unit: Unit, functions: readonly Scope[]): string[] {
  const compileUnit = unit.module.namedMetadata.get('llvm.dbg.cu')?.items[0];
  return compileUnit instanceof MetadataNode ? new DebugInfo(unit, compileUnit).write(functions) : [];
}

class DebugInfo {
  private readonly root = new Entry('compile_unit');
  private readonly types: TypeEntries;
  private readonly ranges = new DebugSection('ranges');
  private readonly locations = new DebugSection('loc');
  private readonly origins = new Map<MetadataNode, Entry>();
  /** By scope, the parts of each variable that outlives a call. */
  private readonly statics = new Map<MetadataNode | undefined, Map<MetadataNode, Part[]>>();

  constructor(
    private readonly unit: Unit,
    private readonly compileUnit: MetadataNode,
  ) {
    this.types = new TypeEntries(this.root, unit.files);
  }

  write(functions: readonly Scope[]): string[] {
    const { root, compileUnit, ranges, locations } = this;
    const lines = new DebugSection('line');
    root
      .text('producer', `Picopoke, with ${compileUnit.text('producer')?.replace(/ \(.*/, '')}`)
      .number('language', DW_LANG.C99)
      .text('name', compileUnit.node('file')?.text('filename'))
      .text('comp_dir', compileUnit.node('file')?.text('directory'))
      .set('stmt_list', 'sec_offset', [lines.start])
      .set('low_pc', 'addr', u32(0));
    if (functions.length > 0)
      this.setRanges(
        root,
        functions.flatMap(({ spans }) => spans),
      );
    this.unit.files.numberOf(compileUnit);
    this.findStatics();
    for (const type of [...compileUnit.list('enums'), ...compileUnit.list('retainedTypes')]) {
      if (type.kind.endsWith('Type')) this.types.of(type);
    }
    this.addStatics(root, compileUnit);
    for (const scope of functions) {
      const entry = this.functionEntry(scope.node).expression('frame_base', [DW_OP.call_frame_cfa]);
      this.fill(root.add(this.place(entry, scope.spans)), scope);
    }
    return [...encodeUnit(root), ...[ranges, locations, lines].flatMap((section) => section.directives())];
  }

  private findStatics(): void {
    const { module } = this.unit;
    const addresses = new Map<MetadataNode, string>();
    for (const global of module.globals.values()) {
      if (global.kind === 'variable')
        for (const node of global.debug) addresses.set(node, symbolName(module, global.name));
    }
    for (const node of new Set([...this.compileUnit.list('globals'), ...addresses.keys()])) {
      const [variable, expression, address] = [node.node('var'), node.node('expr'), addresses.get(node)];
      if (!variable?.text('name') || !expression) continue;
      const inScope = this.statics.get(variable.node('scope')) ?? new Map<MetadataNode, Part[]>();
      const parts = address
        ? describe(expression, [{ words: [{ value: [DW_OP.addr, address] }], bits: 32 }], true)
        : constantParts(expression, variable);
      this.statics.set(variable.node('scope'), inScope.set(variable, [...(inScope.get(variable) ?? []), ...parts]));
    }
  }

  private addStatics(parent: Entry, scope: MetadataNode): void {
    for (const [node, parts] of this.statics.get(scope) ?? []) {
      const entry = parent.add(this.types.declare('variable', node)).refer('type', this.types.of(node.node('type')));
      entry.flag('external', node.text('isLocal') !== 'true').expression('location', joinParts(parts));
    }
  }

  private functionEntry(node: MetadataNode): Entry {
    return this.types
      .declare('subprogram', node)
      .refer('type', this.types.resultOf(node.node('type')))
      .flag('prototyped', node.hasFlag('flags', 'DIFlagPrototyped'))
      .flag('external', !node.hasFlag('spFlags', 'DISPFlagLocalToUnit'));
  }

  private fill(entry: Entry, scope: Scope): void {
    for (const variable of scope.locals) entry.add(this.variableEntry(variable));
    const signature = scope.node.node('type')?.node('types')?.items ?? [];
    if (signature.length > 2 && signature.at(-1) === undefined) entry.add(new Entry('unspecified_parameters'));
    this.addStatics(entry, scope.node);
    for (const child of scope.children) {
      if (child.spans.length === 0) continue;
      if (child.node.kind === 'DISubprogram')
        this.fill(entry.add(this.place(this.inlinedEntry(child), child.spans)), child);
      else if (child.locals.length === 0) this.fill(entry, child);
      else this.fill(entry.add(this.place(new Entry('lexical_block'), child.spans)), child);
    }
  }

  private inlinedEntry({ node, call }: Scope): Entry {
    if (!this.origins.has(node))
      this.origins.set(node, this.root.add(this.functionEntry(node).number('inline', DW_INL_INLINED)));
    return new Entry('inlined_subroutine')
      .refer('abstract_origin', this.origins.get(node))
      .number('call_file', this.unit.files.numberOf(call!.node('scope')))
      .number('call_line', call!.number('line'))
      .number('call_column', call!.number('column'));
  }

  private variableEntry({ node, fixed, places }: LocalVariable): Entry {
    const entry = this.types.declare(node.number('arg') ? 'formal_parameter' : 'variable', node);
    entry.refer('type', this.types.of(node.node('type'))).flag('artificial', node.hasFlag('flags', 'DIFlagArtificial'));
    this.types.variables.set(node, entry);
    if (fixed || places.length === 0) return entry.expression('location', fixed);
    const list = places.flatMap(({ span, location }) => [...span, ...u16(lengthOf(location)), ...location]);
    return entry.set('location', 'sec_offset', [this.locations.append([...list, ...END_OF_LIST])]);
  }

  private place(entry: Entry, spans: readonly Span[]): Entry {
    if (spans.length > 1) return this.setRanges(entry, spans);
    const [[start, end]] = spans;
    return entry.set('low_pc', 'addr', [start]).set('high_pc', 'data4', [`${end}-${start}`]);
  }

  private setRanges(entry: Entry, spans: readonly Span[]): Entry {
    const list = spans.filter(([start, end]) => start !== end).flat();
    return entry.set('ranges', 'sec_offset', [this.ranges.append([...list, ...END_OF_LIST])]);
  }
}

/** For a variable that has been replaced by its value. */
function constantParts({ items }: MetadataNode, variable: MetadataNode): Part[] {
  if (items.length !== 3 || items[0] !== 'DW_OP_constu') return [];
  let type = variable.node('type');
  while (type && !type.number('size')) type = type.node('baseType');
  const bytes = (type?.number('size') ?? 0) / 8;
  return [0, 4]
    .filter((offset) => offset < bytes)
    .map((offset) => {
      const word = Number(BigInt.asUintN(32, BigInt(String(items[1])) >> BigInt(8 * offset)));
      return { offset, size: bytes > 4 ? 4 : undefined, location: [...pushNumber(word), DW_OP.stack_value] };
    });
}
