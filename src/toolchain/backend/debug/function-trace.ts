// Follows a function as it is written, and marks which source line each instruction came from.
import type { Copy } from '../allocate/sequence.ts';
import type { Placed } from '../allocate/steps.ts';
import type { Listing } from '../emit/listing.ts';
import type { MetadataNode } from '../ir/metadata.ts';
import type { Unit } from '../unit.ts';
import type { Block } from '../words/code.ts';

export class FunctionTrace {
  private last = '';
  private inPrologue = true;

  constructor(
    private readonly unit: Unit,
    private readonly subprogram: MetadataNode | undefined,
    private readonly out: Listing,
  ) {}

  begin(): void {
    const { subprogram } = this;
    if (subprogram) this.out.note(`\t.loc ${this.unit.files.numberOf(subprogram)} ${subprogram.number('scopeLine')} 0`);
  }

  enterBlock(block: Block): void {
    if (block.predecessors.length > 1) this.last = '';
  }

  before(steps: readonly (Copy | Placed)[], index: number): void {
    while (steps[index].kind === 'copy') index++;
    const { op, location } = (steps[index] as Placed).operation;
    if (op === 'debug' || op === 'keep' || !location?.number('line')) return;
    const text = `${this.unit.files.numberOf(location.node('scope'))} ${location.number('line')} ${location.number('column')}`;
    if (text !== this.last) this.out.note(`\t.loc ${text}${this.inPrologue ? ' prologue_end' : ''}`);
    [this.last, this.inPrologue] = [text, false];
  }

  after(step: Copy | Placed): void {
    void step;
  }

  end(): void {}
}
