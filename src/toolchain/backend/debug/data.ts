// The contents of a debug section, before the assembler has filled in its addresses.
import { ByteWriter } from '../../../formats/byte-writer.ts';
import { quoteBytes } from '../symbols.ts';

/** A number is one byte, and a string is an expression for a 32-bit word. */
export type Data = (number | string)[];

const BYTES_PER_LINE = 48;

export const uleb = (value: number | bigint): number[] =>
  value >= 0 && value < 128 ? [Number(value)] : [...new ByteWriter().uleb(value).view()];

export const sleb = (value: number | bigint): number[] =>
  value >= -64 && value < 64 ? [Number(value) & 127] : [...new ByteWriter().sleb(value).view()];

export const u16 = (value: number): number[] => [value & 255, (value >> 8) & 255];
export const u32 = (value: number): number[] => [...u16(value), ...u16(value >> 16)];

export const lengthOf = (data: Data): number =>
  data.reduce<number>((sum, item) => sum + (typeof item === 'string' ? 4 : 1), 0);

/** A section that grows at its end. */
export class DebugSection {
  size = 0;
  readonly start: string;
  private readonly data: Data = [];

  constructor(private readonly name: string) {
    this.start = `.Ldebug_${name}`;
  }

  /** Returns an expression for where it went. */
  append(data: Data): string {
    const at = `${this.start}+${this.size}`;
    for (const item of data) this.data.push(item);
    this.size += lengthOf(data);
    return at;
  }

  directives(): string[] {
    const lines = [`\n\t.section .debug_${this.name}, "", %progbits`, `${this.start}:`];
    let bytes = '';
    const flush = (): void => {
      if (bytes) lines.push(`\t.ascii\t${quoteBytes(bytes)}`);
      bytes = '';
    };
    for (const item of this.data) {
      if (typeof item === 'string' || bytes.length === BYTES_PER_LINE) flush();
      if (typeof item === 'string') lines.push(`\t.4byte\t${item}`);
      else bytes += String.fromCharCode(item);
    }
    flush();
    return lines;
  }
}
