// The entries that describe C types.
import { DW_ATE, DW_TAG } from '../../../formats/dwarf/constants.ts';
import { MetadataNode } from '../ir/metadata.ts';
import { Entry } from './entries.ts';
import type { SourceFiles } from './source-files.ts';

const PLAIN_TAGS: Readonly<Record<string, keyof typeof DW_TAG>> = {
  DIBasicType: 'base_type',
  DISubroutineType: 'subroutine_type',
};

function tagOf(node: MetadataNode): keyof typeof DW_TAG {
  const tag = node.text('tag')?.replace('DW_TAG_', '') ?? PLAIN_TAGS[node.kind];
  return tag in DW_TAG ? (tag as keyof typeof DW_TAG) : 'unspecified_type';
}

export class TypeEntries {
  /** The latest entry of each local variable, since a variable-length array's type names the one with its length. */
  readonly variables = new Map<MetadataNode, Entry>();
  private readonly known = new Map<MetadataNode, Entry>();

  constructor(
    private readonly root: Entry,
    private readonly files: SourceFiles,
  ) {}

  /** An entry with the name and source position of a node. */
  declare(tag: keyof typeof DW_TAG, node: MetadataNode): Entry {
    const entry = new Entry(tag).text('name', node.text('name'));
    const [file, line] = [this.files.numberOf(node), node.number('line')];
    return file && line ? entry.number('decl_file', file).number('decl_line', line) : entry;
  }

  /** `void` has no entry. */
  of(node: MetadataNode | undefined): Entry | undefined {
    if (!node) return undefined;
    const known = this.known.get(node);
    if (known) return known;
    const entry = this.root.add(this.declare(tagOf(node), node));
    this.known.set(node, entry);
    if (entry.tag === 'subroutine_type') return this.describeFunction(entry, node);
    const encoding = node.text('encoding')?.replace('DW_ATE_', '');
    const isDeclaration = node.hasFlag('flags', 'DIFlagFwdDecl');
    const hasSize = node.text('size') !== undefined || (/^(structure|union)/.test(entry.tag) && !isDeclaration);
    entry
      .refer('type', this.of(node.node('baseType')))
      .number('byte_size', hasSize && entry.tag !== 'array_type' ? Math.ceil(node.number('size') / 8) : undefined)
      .number('encoding', encoding ? (DW_ATE[encoding as keyof typeof DW_ATE] ?? DW_ATE.lo_user) : undefined)
      .flag('declaration', isDeclaration)
      .flag('GNU_vector', node.hasFlag('flags', 'DIFlagVector'));
    for (const element of node.list('elements')) {
      entry.add(this.element(element));
      if (element.node('count')) this.known.delete(node);
    }
    return entry;
  }

  resultOf(signature: MetadataNode | undefined): Entry | undefined {
    const result = signature?.node('types')?.items[0];
    return result instanceof MetadataNode ? this.of(result) : undefined;
  }

  private describeFunction(entry: Entry, node: MetadataNode): Entry {
    const parameters = node.node('types')?.items.slice(1) ?? [];
    // A lone `...` is how Clang writes the empty brackets of a function with no prototype.
    entry.refer('type', this.resultOf(node)).flag('prototyped', parameters.length === 0 || parameters[0] !== undefined);
    for (const type of parameters) {
      if (type instanceof MetadataNode) entry.add(new Entry('formal_parameter').refer('type', this.of(type)));
      else entry.add(new Entry('unspecified_parameters'));
    }
    return entry;
  }

  private element(node: MetadataNode): Entry {
    if (node.kind === 'DIEnumerator') {
      return new Entry('enumerator')
        .text('name', node.text('name'))
        .number('const_value', BigInt(node.text('value') ?? 0));
    }
    if (node.kind === 'DISubrange') {
      const [entry, variable] = [new Entry('subrange_type'), node.node('count')];
      if (variable) return entry.refer('count', this.variables.get(variable));
      return entry.number('count', node.text('count') && node.number('count') >= 0 ? node.number('count') : undefined);
    }
    const member = new Entry('member').text('name', node.text('name')).refer('type', this.of(node.node('baseType')));
    if (!node.hasFlag('flags', 'DIFlagBitField'))
      return member.number('data_member_location', node.number('offset') / 8);
    return member.number('bit_size', node.number('size')).number('data_bit_offset', node.number('offset'));
  }
}
