// The blocks and inlined calls of one function, with the code and the variables of each.
import type { MetadataNode } from '../ir/metadata.ts';
import type { Data } from './data.ts';

/** The labels of a first address and of the one after the last. */
export type Span = [start: string, end: string];

export class LocalVariable {
  /** Set if it stays in one place throughout. */
  fixed: Data | undefined;
  readonly places: { readonly span: Span; readonly location: Data }[] = [];

  constructor(readonly node: MetadataNode) {}
}

export class Scope {
  readonly children: Scope[] = [];
  readonly spans: Span[] = [];
  private readonly variables = new Map<MetadataNode, LocalVariable>();

  /** `node` is a function or a block, and `call` is where the function was inlined, if it was. */
  constructor(
    readonly node: MetadataNode,
    readonly call: MetadataNode | undefined,
    readonly parent: Scope | undefined,
  ) {
    parent?.children.push(this);
  }

  variable(node: MetadataNode): LocalVariable {
    if (!this.variables.has(node)) this.variables.set(node, new LocalVariable(node));
    return this.variables.get(node)!;
  }

  /** Parameters come first, in order. */
  get locals(): LocalVariable[] {
    const rank = ({ node }: LocalVariable): number => node.number('arg') || 1e6 + node.number('line');
    return [...this.variables.values()].sort((a, b) => rank(a) - rank(b));
  }
}

export class ScopeTree {
  readonly root: Scope;
  private readonly scopes = new Map<MetadataNode | undefined, Map<MetadataNode, Scope>>();

  constructor(subprogram: MetadataNode) {
    this.root = this.create(subprogram, undefined, undefined);
  }

  /** Of a `DILocation`. */
  at(location: MetadataNode): Scope {
    return this.find(location.node('scope')!, location.node('inlinedAt'));
  }

  variable(node: MetadataNode, call: MetadataNode | undefined): LocalVariable {
    return this.find(node.node('scope')!, call).variable(node);
  }

  private find(node: MetadataNode, call: MetadataNode | undefined): Scope {
    if (node.kind === 'DILexicalBlockFile') return this.find(node.node('scope')!, call);
    const known = this.scopes.get(call)?.get(node);
    if (known) return known;
    if (node.kind !== 'DISubprogram') return this.create(node, call, this.find(node.node('scope')!, call));
    return call ? this.create(node, call, this.at(call)) : this.root;
  }

  private create(node: MetadataNode, call: MetadataNode | undefined, parent: Scope | undefined): Scope {
    const scope = new Scope(node, call, parent);
    this.scopes.set(call, (this.scopes.get(call) ?? new Map<MetadataNode, Scope>()).set(node, scope));
    // A variable that the optimiser has removed is still listed, so that a debugger can say so.
    for (const kept of node.list('retainedNodes')) if (kept.kind === 'DILocalVariable') this.variable(kept, call);
    return scope;
  }
}
