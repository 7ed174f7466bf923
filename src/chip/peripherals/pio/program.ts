import { PIO_MEMORY_WORDS } from '../../../isa/pio.ts';
import { lowestBit } from '../../../sim/bits.ts';
import { NO_WORD } from './context.ts';
import { JUMP, MicroOp, NOP } from './micro-op.ts';
import type { Settings } from './settings.ts';

/** What a machine might do from here on, if nobody changes its program or settings. */
export interface Reach {
  /** A bit for each address. */
  readonly addresses: number;
  readonly reads: number;
  readonly writes: number;
}

/** Instruction memory as one machine understands it. It is a cache: the memory and the registers are the state. */
export class Program {
  settings: Settings;
  private readonly ops: (MicroOp | null)[] = Array.from({ length: PIO_MEMORY_WORDS }, () => null);
  /** Instructions that came by EXEC, which tend to repeat. */
  private readonly loose = new Map<number, MicroOp>();

  constructor(
    readonly memory: Uint16Array,
    readonly machine: number,
    private readonly readSettings: () => Settings,
  ) {
    this.settings = readSettings();
  }

  /** After the settings, or the whole state, have changed. */
  reload(): void {
    this.settings = this.readSettings();
    this.ops.fill(null);
    this.loose.clear();
  }

  forget(address: number): void {
    this.ops[address] = null;
  }

  at(address: number): MicroOp {
    return (this.ops[address] ??= new MicroOp(this.memory[address], this.settings, this.machine));
  }

  decode(word: number): MicroOp {
    let op = this.loose.get(word);
    if (!op) this.loose.set(word, (op = new MicroOp(word, this.settings, this.machine)));
    return op;
  }

  after(address: number): number {
    const { wrapTop, wrapBottom } = this.settings;
    return address === wrapTop ? wrapBottom : (address + 1) % PIO_MEMORY_WORDS;
  }

  /** `pending` are the instructions that wait outside memory, or NO_WORD. */
  reach(pc: number, pending: readonly number[]): Reach {
    const { out, set, side } = this.settings;
    let [addresses, waiting, reads, writes] = [0, 1 << pc, 0, 0];
    const visit = (op: MicroOp): void => {
      reads |= op.reads;
      writes |= op.pins | op.sidePins;
      if (op.kind < NOP) waiting |= 1 << op.operand;
      if (op.destination === 'pc' || op.destination === 'exec') waiting = -1;
      if (op.destination === 'exec') [reads, writes] = [-1, writes | out.mask | set.mask | side.mask];
    };
    for (const word of pending) if (word !== NO_WORD) visit(this.decode(word));
    while ((waiting &= ~addresses) !== 0) {
      const address = lowestBit(waiting);
      addresses |= 1 << address;
      visit(this.at(address));
      if (this.at(address).kind !== JUMP) waiting |= 1 << this.after(address);
    }
    return { addresses, reads, writes };
  }
}
