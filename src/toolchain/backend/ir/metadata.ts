import type { Operand } from './module.ts';

/** A number, keyword or set of flags stays as text, since a number may need all of 64 bits. */
export type Field = string | MetadataNode | Operand | undefined;

/** A tuple such as `!{!1, !2}`, or a record such as `!DILocation(line: 3, scope: !7)`. */
export class MetadataNode {
  /** `DILocation` and so on. Empty for a tuple. */
  kind = '';
  readonly fields: Record<string, Field> = {};
  /** The members that have no name. */
  readonly items: Field[] = [];

  node(name: string): MetadataNode | undefined {
    const field = this.fields[name];
    return field instanceof MetadataNode ? field : undefined;
  }

  text(name: string): string | undefined {
    const field = this.fields[name];
    return typeof field === 'string' ? field : undefined;
  }

  /** LLVM leaves out a field that is 0. */
  number(name: string): number {
    return Number(this.text(name) ?? 0);
  }

  hasFlag(name: string, flag: string): boolean {
    return this.text(name)?.split('|').includes(flag) ?? false;
  }

  /** The nodes in the tuple that a field names. */
  list(name: string): MetadataNode[] {
    return this.node(name)?.items.filter((item) => item instanceof MetadataNode) ?? [];
  }
}

/** The path of the `DIFile` of a scope, variable or type, as the compiler was given it. */
export function fileOf(node: MetadataNode | undefined): string | undefined {
  return node?.node('file')?.text('filename');
}
