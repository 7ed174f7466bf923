/** The most recent bytes of an endless stream. Each byte keeps its position from the stream's start. */
export class ByteLog {
  /** How many bytes have ever been pushed. */
  length = 0;
  private furthest = 0;
  private readonly ring: Uint8Array;

  constructor(capacity: number) {
    this.ring = new Uint8Array(capacity);
  }

  push(byte: number): void {
    this.ring[this.length++ % this.ring.length] = byte;
  }

  /** Goes back to an earlier length, or forward again over the same bytes. */
  seek(length: number): void {
    this.furthest = Math.max(this.furthest, this.length);
    this.length = length;
  }

  /** From `position` to the end, or from the oldest byte still kept. */
  since(position: number): Uint8Array {
    const { ring, length } = this;
    const start = Math.min(length, Math.max(position, Math.max(length, this.furthest) - ring.length));
    const bytes = new Uint8Array(length - start);
    const head = ring.subarray(start % ring.length, (start % ring.length) + bytes.length);
    bytes.set(head);
    bytes.set(ring.subarray(0, bytes.length - head.length), head.length);
    return bytes;
  }
}
