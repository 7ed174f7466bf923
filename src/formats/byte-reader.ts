import { FormatError } from './format-error.ts';

const decoder = new TextDecoder();

/** Reads little-endian values in order. Reading past the end is a `FormatError` about `what`. */
export class ByteReader {
  constructor(
    readonly bytes: Uint8Array,
    private readonly what: string,
    public position = 0,
  ) {}

  get done(): boolean {
    return this.position >= this.bytes.length;
  }

  /** Returns where the skipped bytes begin. */
  skip(count: number): number {
    const start = this.position;
    if (!(count >= 0 && start + count <= this.bytes.length)) throw new FormatError(`${this.what} is truncated`);
    this.position += count;
    return start;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.position);
  }

  /** A reader of just the next `count` bytes. */
  part(count: number): ByteReader {
    return new ByteReader(this.take(count), this.what);
  }

  u8(): number {
    return this.bytes[this.skip(1)];
  }

  u16(): number {
    const at = this.skip(2);
    return this.bytes[at] | (this.bytes[at + 1] << 8);
  }

  u32(): number {
    return this.u16() + this.u16() * 0x10000;
  }

  uleb(): number {
    return this.leb(false);
  }

  sleb(): number {
    return this.leb(true);
  }

  /** Up to a zero byte. */
  string(): string {
    const text = this.take(this.bytes.indexOf(0, this.position) - this.position);
    this.position++;
    return decoder.decode(text);
  }

  private leb(signed: boolean): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 70; scale *= 128) {
      const byte = this.u8();
      if (byte < 0x80) return value + (signed && byte >= 0x40 ? byte - 0x80 : byte) * scale;
      value += (byte & 0x7f) * scale;
    }
    throw new FormatError(`${this.what} holds a number of more than 64 bits`);
  }
}
