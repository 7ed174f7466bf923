const encoder = new TextEncoder();

/** A growing buffer of little-endian values. */
export class ByteWriter {
  private buffer = new Uint8Array(64);
  length = 0;

  u8(value: number): this {
    const at = this.reserve(1);
    this.buffer[at] = value;
    return this;
  }

  u16(value: number): this {
    return this.u8(value).u8(value >> 8);
  }

  u32(value: number): this {
    return this.u16(value).u16(value >> 16);
  }

  bytes(bytes: ArrayLike<number>): this {
    const at = this.reserve(bytes.length);
    this.buffer.set(bytes, at);
    return this;
  }

  fill(count: number, byte = 0): this {
    const at = this.reserve(count);
    this.buffer.fill(byte, at, this.length);
    return this;
  }

  align(alignment: number, byte = 0): this {
    return this.fill((alignment - (this.length % alignment)) % alignment, byte);
  }

  text(text: string): this {
    // Nearly all names are ASCII, and for short ones a loop beats the encoder many times over.
    const start = this.reserve(text.length);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0x7f) {
        this.length = start;
        return this.bytes(encoder.encode(text));
      }
      this.buffer[start + i] = code;
    }
    return this;
  }

  /** With a zero byte after it. */
  string(text: string): this {
    return this.text(text).u8(0);
  }

  uleb(value: number | bigint): this {
    if (value >= 0 && value < 0x80) return this.u8(Number(value));
    let rest = BigInt.asUintN(64, BigInt(value));
    for (; rest >= 0x80n; rest >>= 7n) this.u8(Number(rest & 0x7fn) | 0x80);
    return this.u8(Number(rest));
  }

  sleb(value: number | bigint): this {
    if (value >= -0x40 && value < 0x40) return this.u8(Number(value) & 0x7f);
    let rest = BigInt(value);
    for (; rest < -0x40n || rest >= 0x40n; rest >>= 7n) this.u8(Number(rest & 0x7fn) | 0x80);
    return this.u8(Number(rest & 0x7fn));
  }

  /** Writes what `body` writes, after a 32-bit count of its bytes. */
  sized(body: () => void): this {
    const at = this.reserve(4);
    body();
    putInteger(this.buffer, at, 4, this.length - at - 4);
    return this;
  }

  /** What has been written so far. It shares memory with the writer. */
  view(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  finish(): Uint8Array {
    return this.buffer.slice(0, this.length);
  }

  private reserve(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > this.buffer.length) {
      const larger = new Uint8Array(Math.max(this.length, this.buffer.length * 2));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    return at;
  }
}

/** Stores the low `size` bytes of a 32-bit value. */
export function putInteger(bytes: Uint8Array, at: number, size: number, value: number): void {
  for (let i = 0; i < size; i++) bytes[at + i] = value >> (8 * i);
}

/** Loads `size` bytes, at most 4, as an unsigned value. */
export function getInteger(bytes: Uint8Array, at: number, size: number): number {
  let value = 0;
  for (let i = 0; i < size; i++) value |= bytes[at + i] << (8 * i);
  return value >>> 0;
}
