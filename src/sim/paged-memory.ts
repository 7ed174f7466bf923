/** Saved pages. They are never written, so snapshots share them. */
export type Pages = readonly Uint8Array[];

/** Memory that is read directly and written in announced ranges, so that saving it copies only what changed. */
export class PagedMemory {
  private saved: Pages = [];
  private readonly dirty = new Set<number>();
  private readonly listeners: ((offset: number, length: number) => void)[] = [];

  constructor(
    readonly bytes: Uint8Array,
    private readonly pageSize: number,
  ) {
    this.changed(0, bytes.length);
  }

  /** Whoever writes to `bytes` calls this afterwards. */
  changed(offset: number, length: number): void {
    for (let page = Math.floor(offset / this.pageSize); page * this.pageSize < offset + length; page++) {
      this.dirty.add(page);
    }
    this.announce(offset, length);
  }

  onChange(listener: (offset: number, length: number) => void): void {
    this.listeners.push(listener);
  }

  save(): Pages {
    if (this.dirty.size === 0) return this.saved;
    const pages = [...this.saved];
    for (const page of this.dirty) pages[page] = this.bytes.slice(page * this.pageSize, (page + 1) * this.pageSize);
    this.dirty.clear();
    return (this.saved = pages);
  }

  load(pages: Pages): void {
    pages.forEach((bytes, page) => {
      if (bytes === this.saved[page] && !this.dirty.has(page)) return;
      this.bytes.set(bytes, page * this.pageSize);
      this.announce(page * this.pageSize, bytes.length);
    });
    this.dirty.clear();
    this.saved = pages;
  }

  private announce(offset: number, length: number): void {
    for (const listener of this.listeners) listener(offset, length);
  }
}
