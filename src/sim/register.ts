import type { FieldDef, RegisterDef } from '../registers/types.ts';

/** The four views of a register, in the order of their addresses. */
export enum Alias {
  Plain,
  Xor,
  Set,
  Clear,
}

/**
 * Runs after the access kinds have been applied to the stored value.
 * `written` is the word as the hardware sees it, with the alias worked out; it alone holds the write-only and
 * self-clearing bits. `before` is what the register held until now.
 */
export type WriteHandler = (written: number, before: number) => void;

/** Some bits of a register's stored value. */
export class Field {
  readonly lsb: number;
  readonly mask: number;

  constructor(
    private readonly words: Uint32Array,
    private readonly index: number,
    { lsb, mask }: FieldDef,
  ) {
    this.lsb = lsb;
    this.mask = mask | 0;
  }

  get value(): number {
    return this.of(this.words[this.index]);
  }

  set value(value: number) {
    this.words[this.index] = (this.words[this.index] & ~this.mask) | ((value << this.lsb) & this.mask);
  }

  get on(): boolean {
    return (this.words[this.index] & this.mask) !== 0;
  }

  set on(on: boolean) {
    this.value = on ? -1 : 0;
  }

  /** This field of some other word, such as one being written. */
  of(word: number): number {
    return (word & this.mask) >>> this.lsb;
  }

  /** `value` moved into this field's place, for building up a computed register. */
  place(value: number | boolean): number {
    return (Number(value) << this.lsb) & this.mask;
  }
}

/** One register of one device. With no handlers it is storage that obeys its fields' access kinds. */
export class Register {
  /** False when every field is read-only. */
  readonly writable: boolean;
  readHasEffect = false;
  private readonly keptMask: number;
  private clearMask: number;
  private compute: (() => number) | null = null;
  private readHandler: (() => void) | null = null;
  private writeHandler: WriteHandler | null = null;

  constructor(
    readonly def: RegisterDef,
    private readonly words: Uint32Array,
    private readonly index: number,
  ) {
    this.writable = def.fields.some(({ access }) => access !== 'read-only');
    this.keptMask = def.masks['read-write'] | 0;
    this.clearMask = def.masks['write-1-to-clear'] | 0;
  }

  /** The stored word, which the device may set whatever the access kinds. */
  get value(): number {
    return this.words[this.index];
  }

  set value(value: number) {
    this.words[this.index] = value;
  }

  /** Where the stored word is in the arena. */
  get byteOffset(): number {
    return this.words.byteOffset + 4 * this.index;
  }

  field(name: string): Field {
    const def = this.def.fields.find((field) => field.name === name);
    if (!def) throw new Error(`${this.def.name} has no field ${name}.`);
    return new Field(this.words, this.index, def);
  }

  /** Reads give this instead of the stored word. It must change nothing, since looking calls it too. */
  computed(compute: () => number): this {
    this.compute = compute;
    return this;
  }

  /** The effect of a bus read, after its value has been taken. */
  afterRead(handler: () => void): this {
    this.readHasEffect = true;
    return this.checkRead(handler);
  }

  /** Like `afterRead`, for a handler that may warn but changes nothing. */
  checkRead(handler: () => void): this {
    this.readHandler = handler;
    return this;
  }

  /** For bits that are documented as read-only, but that a 1 acknowledges. */
  clearedByOnes(mask: number): this {
    this.clearMask |= mask;
    return this;
  }

  onWrite(handler: WriteHandler): this {
    this.writeHandler = handler;
    return this;
  }

  /** What a read would give, without its effect. */
  peek(): number {
    return this.compute === null ? this.words[this.index] : this.compute() >>> 0;
  }

  read(): number {
    const value = this.peek();
    if (this.readHandler !== null) this.readHandler();
    return value;
  }

  write(value: number, alias: Alias): void {
    const { words, index, keptMask, clearMask } = this;
    const before = keptMask === 0 ? words[index] : this.peek();
    let written = value;
    // The aliases combine with the read-write bits only. A 1 clears a flag through any of them.
    if (alias === Alias.Xor) written = value ^ (before & keptMask);
    else if (alias === Alias.Set) written = value | (before & keptMask);
    else if (alias === Alias.Clear) written = (before & keptMask & ~value) | (value & clearMask);
    words[index] = (words[index] & ~keptMask & ~(written & clearMask)) | (written & keptMask);
    if (this.writeHandler !== null) this.writeHandler(written >>> 0, before);
  }
}
