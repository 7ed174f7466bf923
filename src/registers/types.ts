/** What a write does to a field. */
export type Access =
  | 'read-write'
  | 'read-only'
  /** Acts on the value written and keeps nothing to read back. */
  | 'write-only'
  /** Set by the hardware; writing 1 clears it and writing 0 leaves it. */
  | 'write-1-to-clear'
  /** Writing 1 starts something, and the hardware takes the bit back to 0. */
  | 'self-clearing';

export interface NamedValue {
  readonly name: string;
  readonly value: number;
  readonly description?: string;
}

export interface FieldDef {
  readonly name: string;
  readonly lsb: number;
  readonly width: number;
  /** The field's bits in place, unsigned. */
  readonly mask: number;
  readonly access: Access;
  readonly description: string;
  readonly values: readonly NamedValue[];
}

export interface RegisterDef {
  readonly name: string;
  readonly offset: number;
  readonly reset: number;
  readonly description: string;
  /** Lowest bit first, and never empty: a plain word has one field with the register's name. */
  readonly fields: readonly FieldDef[];
  /** The bits of each access kind, unsigned. */
  readonly masks: Readonly<Record<Access, number>>;
  /** A bus read has an effect: it pops a FIFO, claims a lock, latches or clears something. */
  readonly readChanges: boolean;
  /** Each core sees its own copy at the same address. */
  readonly perCore: boolean;
}

/** A kind of block. UART0 and UART1 share one. */
export interface BlockDef {
  readonly description: string;
  /** Lowest offset first. */
  readonly registers: readonly RegisterDef[];
}

/** A block at its place in the address map. */
export interface MappedBlock extends BlockDef {
  readonly name: string;
  readonly base: number;
}
