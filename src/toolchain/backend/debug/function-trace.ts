// Follows a function as it is written, and records the line and scope of each instruction and where variables are.
import type { Homes } from '../allocate/homes.ts';
import type { Liveness } from '../allocate/liveness.ts';
import type { Copy } from '../allocate/sequence.ts';
import type { Allocation, Placed } from '../allocate/steps.ts';
import type { Frame } from '../emit/frame.ts';
import type { Listing } from '../emit/listing.ts';
import type { MetadataNode } from '../ir/metadata.ts';
import { membersOf } from '../registers.ts';
import type { Unit } from '../unit.ts';
import type { Block, Code, Value } from '../words/code.ts';
import { bindingsAtStarts, type Bound, variableOf } from './bindings.ts';
import { type Scope, ScopeTree } from './scopes.ts';
import { VariableTracker } from './variable-tracker.ts';

export interface Traced {
  readonly unit: Unit;
  readonly code: Code;
  readonly liveness: Liveness;
  readonly allocation: Allocation;
  readonly homes: Homes;
  readonly frame: Frame;
  readonly out: Listing;
}

export class FunctionTrace {
  readonly scopes: ScopeTree;
  private readonly variables: VariableTracker | undefined;
  private readonly bindings: Bound[] = [];
  private scope: Scope | undefined;
  private lastLine = '';
  private inPrologue = true;
  private mark = { count: -1, label: '' };

  /** Starts at the function's first instruction. */
  constructor(
    private readonly traced: Traced,
    subprogram: MetadataNode,
  ) {
    const { unit, code, liveness, frame, out } = traced;
    this.scopes = new ScopeTree(subprogram);
    if (code.blocks.some(({ operations }) => operations.some(({ binding }) => binding))) {
      this.variables = new VariableTracker(frame, (symbol) => unit.defined.has(symbol));
      this.bindings = bindingsAtStarts(code, liveness, this.scopes);
    }
    this.enterScope(this.scopes.root);
    out.note(`\t.loc ${unit.files.numberOf(subprogram)} ${subprogram.number('scopeLine')} 0`);
  }

  enterBlock(block: Block): void {
    const { allocation, liveness, homes, out } = this.traced;
    // The prologue leaves the arguments where they are, so their places hold from the first instruction.
    if (block.index === 0) this.mark.count = out.count;
    if (block.predecessors.length > 1) this.lastLine = '';
    if (!this.variables) return;
    const { contents, unsaved } = allocation.entries[block.index];
    const held = new Map<number, Value>();
    for (const value of liveness.atStart[block.index].keys()) {
      if (homes.places.has(value) && !unsaved.has(value)) held.set(homes.places.get(value)!, value);
    }
    contents.forEach((value, register) => value && held.set(register, value));
    this.variables.reset(this.bindings[block.index], held);
  }

  /** A copy belongs to the operation that it prepares for. */
  before(steps: readonly (Copy | Placed)[], index: number): void {
    const step = steps[index];
    if (step.kind === 'operation' && ['entry', 'debug', 'keep'].includes(step.operation.op)) return;
    this.variables?.commit(this.here);
    if (this.mark.label === this.scopes.root.spans[0][0]) this.mark.count = -1;
    while (steps[index].kind === 'copy') index++;
    const { op, location } = (steps[index] as Placed).operation;
    if (op === 'debug' || op === 'keep' || !location?.number('line')) return;
    const { unit, out } = this.traced;
    const line = `${unit.files.numberOf(location.node('scope'))} ${location.number('line')} ${location.number('column')}`;
    out.pend(() => {
      this.enterScope(this.scopes.at(location));
      if (line !== this.lastLine) out.note(`\t.loc ${line}${this.inPrologue ? ' prologue_end' : ''}`);
      [this.lastLine, this.inPrologue] = [line, false];
    });
  }

  after(step: Copy | Placed): void {
    const { variables } = this;
    this.traced.out.pend(undefined);
    if (!variables) return;
    if (step.kind === 'copy') return variables.write(step.to, step.holds);
    const { operation, results } = step;
    if (operation.binding) variables.bind(variableOf(this.scopes, operation), operation.binding);
    for (const register of operation.constraints ? membersOf(operation.constraints.clobbers) : [])
      variables.write(register, undefined);
    // A debugger looks at a caller one byte before the return address, and by then the callee has these registers.
    if (operation.op === 'call') variables.commit(() => `${this.here()}-1`);
    operation.results.forEach((result, index) => variables.write(results[index], result));
  }

  end(): void {
    this.variables?.reset(new Map(), new Map());
    this.variables?.commit(this.here);
    this.enterScope(undefined);
  }

  private readonly here = (): string => {
    const { unit, out } = this.traced;
    if (this.mark.count !== out.count) {
      this.mark = { count: out.count, label: unit.newDebugLabel() };
      out.note(`${this.mark.label}:`);
    }
    return this.mark.label;
  };

  private enterScope(next: Scope | undefined): void {
    if (next === this.scope) return;
    const chain = (scope: Scope | undefined): Scope[] => (scope ? [scope, ...chain(scope.parent)] : []);
    const [left, entered] = [chain(this.scope), chain(next)];
    for (const scope of left) if (!entered.includes(scope)) scope.spans.at(-1)![1] = this.here();
    for (const scope of entered) if (!left.includes(scope)) scope.spans.push([this.here(), '']);
    this.scope = next;
  }
}
