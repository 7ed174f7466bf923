import type { BlockDef } from '../registers/types.ts';
import type { Arena } from './arena.ts';
import { type Field, Register } from './register.ts';

/** A block's registers, laid out from the register map. A peripheral makes one and adds only behaviour. */
export class Device {
  readonly registers: readonly Register[];
  /** For a device that works lazily: brings it up to the present before the bus uses it, and before a reset. */
  beforeAccess: (() => void) | null = null;
  private readonly words: Uint32Array;
  private readonly heldFlag: Uint8Array;
  private readonly byName: ReadonlyMap<string, Register>;
  private readonly byWord: (Register | undefined)[];
  private readonly firstWord: number;
  private readonly resetHandlers: (() => void)[] = [];

  constructor(
    arena: Arena,
    readonly def: BlockDef,
  ) {
    this.words = arena.u32(def.registers.length);
    this.heldFlag = arena.u8(1);
    this.registers = def.registers.map((register, index) => new Register(register, this.words, index));
    this.byName = new Map(this.registers.map((register) => [register.def.name, register]));
    this.firstWord = def.registers[0].offset >> 2;
    const span = (def.registers[def.registers.length - 1].offset >> 2) - this.firstWord + 1;
    this.byWord = Array.from({ length: span }, () => undefined);
    for (const register of this.registers) this.byWord[(register.def.offset >> 2) - this.firstWord] = register;
    this.reset();
  }

  /** Held in reset: the bus reads zeros from it and its writes are lost. */
  get held(): boolean {
    return this.heldFlag[0] !== 0;
  }

  /** Look registers up while building, and keep the result. */
  register(name: string): Register {
    const register = this.byName.get(name);
    if (!register) throw new Error(`This block has no register ${name}.`);
    return register;
  }

  field(register: string, field: string): Field {
    return this.register(register).field(field);
  }

  at(offset: number): Register | undefined {
    const word = (offset >> 2) - this.firstWord;
    return word >= 0 && word < this.byWord.length ? this.byWord[word] : undefined;
  }

  /**
   * Runs after the registers have taken their reset values: at power-on, and on both entering and leaving reset.
   * It clears the rest of the state, cancels events and brings the outputs in line.
   */
  onReset(handler: () => void): void {
    this.resetHandlers.push(handler);
  }

  reset(): void {
    this.beforeAccess?.();
    this.def.registers.forEach((register, index) => (this.words[index] = register.reset));
    for (const handler of this.resetHandlers) handler();
  }

  hold(held: boolean): void {
    if (held === this.held) return;
    this.heldFlag[0] = held ? 1 : 0;
    this.reset();
  }
}
