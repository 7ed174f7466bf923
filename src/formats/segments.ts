/** Bytes that belong at an address. */
export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** What `length` bytes from `address` hold once the segments are loaded, with zeros in the gaps. */
export function flatten(segments: readonly Segment[], address: number, length: number): Uint8Array {
  const image = new Uint8Array(length);
  for (const segment of segments) {
    const offset = segment.address - address;
    if (offset >= length || offset + segment.bytes.length <= 0) continue;
    image.set(segment.bytes.subarray(Math.max(0, -offset), length - offset), Math.max(0, offset));
  }
  return image;
}

/** In address order, with those that touch or overlap made one. Where they overlap, the later address wins. */
export function joinSegments(segments: readonly Segment[]): Segment[] {
  const runs: { address: number; end: number; parts: Segment[] }[] = [];
  for (const segment of segments.filter(({ bytes }) => bytes.length).sort((a, b) => a.address - b.address)) {
    const { address, bytes } = segment;
    let run = runs.at(-1);
    if (!run || address > run.end) runs.push((run = { address, end: address, parts: [] }));
    run.end = Math.max(run.end, address + bytes.length);
    run.parts.push(segment);
  }
  return runs.map(({ address, end, parts }) => ({ address, bytes: flatten(parts, address, end - address) }));
}
