import { ByteWriter, putInteger } from '../../formats/byte-writer.ts';
import { SHF, SHT, STT } from '../../formats/elf/types.ts';
import { AssemblyError } from './error.ts';
import { AsmSymbol } from './symbols.ts';

export interface Relocation {
  readonly offset: number;
  readonly type: number;
  readonly symbol: AsmSymbol;
}

/** `mov r8, r8`, which is what GNU as writes for a no-op on this processor. */
export const NOP = 0x46c0;

export class Section {
  readonly out = new ByteWriter();
  readonly relocations: Relocation[] = [];
  /** Where code (`$t`) and data (`$d`) take turns, for disassemblers. */
  readonly mapping: { readonly name: '$t' | '$d'; readonly offset: number }[] = [];
  /** Stands for the section's start in relocations. */
  readonly symbol = new AsmSymbol('', this);
  align = 1;
  entrySize = 0;
  /** A section of zeros stores nothing but their number. */
  private zeros = 0;

  constructor(
    readonly name: string,
    readonly type: number,
    readonly flags: number,
  ) {
    this.symbol.type = STT.SECTION;
  }

  get size(): number {
    return this.out.length + this.zeros;
  }

  get isCode(): boolean {
    return (this.flags & SHF.EXECINSTR) !== 0;
  }

  /** The writer for what follows, which is data. */
  data(): ByteWriter {
    if (this.isCode || this.mapping.length) this.map('$d');
    return this.out;
  }

  /** The writer for what follows, which is instructions. */
  code(): ByteWriter {
    if (this.type === SHT.NOBITS) throw new AssemblyError(`${this.name} holds only zeros, so code cannot go in it`);
    this.map('$t');
    this.align = Math.max(this.align, 2);
    return this.out;
  }

  fill(count: number, byte = 0): void {
    if (this.type === SHT.NOBITS && byte === 0) this.zeros += count;
    else if (count > 0) this.data().fill(count, byte);
  }

  /** Without a byte to fill with, code is padded with no-ops. */
  pad(alignment: number, byte?: number, limit = Infinity): void {
    this.align = Math.max(this.align, alignment);
    const count = (alignment - (this.size % alignment)) % alignment;
    if (count > limit) return;
    if (byte !== undefined || !this.isCode || this.type === SHT.NOBITS) return this.fill(count, byte);
    this.fill(count % 2);
    for (let i = 1; i < count; i += 2) this.code().u16(NOP);
  }

  patch(offset: number, size: number, value: number): void {
    putInteger(this.out.view(), offset, size, value);
  }

  private map(name: '$t' | '$d'): void {
    if (this.mapping.at(-1)?.name === name) return;
    if (this.mapping.at(-1)?.offset === this.size) this.mapping.pop();
    if (this.mapping.at(-1)?.name !== name) this.mapping.push({ name, offset: this.size });
  }
}
