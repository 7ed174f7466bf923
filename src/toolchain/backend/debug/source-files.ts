import { fileOf, type MetadataNode } from '../ir/metadata.ts';
import { quoteText } from '../symbols.ts';

/** Numbers the source files for `.loc` and for the debug entries. */
export class SourceFiles {
  private readonly numbers = new Map<string, number>();

  /** For the file of a scope, variable or type. 0 means that it has none. */
  numberOf(node: MetadataNode | undefined): number {
    const name = fileOf(node);
    if (name === undefined) return 0;
    const folder = node!.node('file')!.text('directory');
    const path = name.startsWith('/') || !folder ? name : `${folder.replace(/\/$/, '')}/${name.replace(/^\.\//, '')}`;
    if (!this.numbers.has(path)) this.numbers.set(path, this.numbers.size + 1);
    return this.numbers.get(path)!;
  }

  directives(): string[] {
    return Array.from(this.numbers, ([path, number]) => `\t.file ${number} ${quoteText(path)}`);
  }
}
