import { PagedMemory, type Pages } from './paged-memory.ts';
import { createStruct, type Layout, type Struct } from './struct.ts';
import { Listeners } from './listeners.ts';

const WASM_PAGE = 0x10000;
/** Room for SRAM, every device and a crowded board. Only the part in use is copied by a snapshot. */
const STATE_BYTES = 2 << 20;
/** The memory never grows, since growing would detach every view. Untouched pages cost nothing. */
const TOTAL_BYTES = 48 << 20;

/** Everything a machine is at one moment. It fits any machine built from the same board. */
export interface Snapshot {
  readonly state: Uint8Array;
  readonly pages: readonly Pages[];
  /** What observers knew at the time. */
  readonly notes: ReadonlyMap<Notebook<unknown>, unknown>;
}

/** An observer's own records, such as a log. They are no part of the machine, but travel through time with it. */
export interface Notebook<Notes> {
  /** The result must never change afterwards. */
  save(): Notes;
  /** Gets undefined from a snapshot that is older than the observer. */
  load(notes: Notes | undefined): void;
}

/**
 * The one block of memory that holds all of a machine's state.
 *
 * Devices allocate from it while the machine is being built and keep no changing state anywhere else, so a snapshot
 * is a copy and no device has save or restore code. A view's `byteOffset` is its address in WebAssembly code.
 */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: TOTAL_BYTES / WASM_PAGE, maximum: TOTAL_BYTES / WASM_PAGE });
  readonly buffer = this.memory.buffer;
  private stateEnd = 0;
  private scratchEnd = STATE_BYTES;
  private readonly paged: PagedMemory[] = [];
  private readonly notebooks: Notebook<unknown>[] = [];
  private readonly restoreListeners = new Listeners<[]>();

  u8(length: number): Uint8Array {
    return new Uint8Array(this.buffer, this.allocate(length), length);
  }

  u16(length: number): Uint16Array {
    return new Uint16Array(this.buffer, this.allocate(2 * length), length);
  }

  u32(length: number): Uint32Array {
    return new Uint32Array(this.buffer, this.allocate(4 * length), length);
  }

  i32(length: number): Int32Array {
    return new Int32Array(this.buffer, this.allocate(4 * length), length);
  }

  f64(length: number): Float64Array {
    return new Float64Array(this.buffer, this.allocate(8 * length), length);
  }

  /** Named variables that start at zero. The very hottest paths index a typed array instead. */
  struct<L extends Layout>(layout: L): Struct<L> {
    return createStruct(layout, this.buffer, this.allocate(8 * Object.keys(layout).length));
  }

  /** Large, seldom written state such as flash. Snapshots share the pages that did not change between them. */
  pages(length: number, pageSize: number): PagedMemory {
    const memory = new PagedMemory(this.scratch(length), pageSize);
    this.paged.push(memory);
    return memory;
  }

  /** Memory that snapshots leave out: constants, and caches that never affect a result. */
  scratch(length: number): Uint8Array {
    const start = this.scratchEnd;
    this.scratchEnd += alignTo8(length);
    if (this.scratchEnd > TOTAL_BYTES) throw new RangeError('The arena has no scratch memory left.');
    return new Uint8Array(this.buffer, start, length);
  }

  snapshot(): Snapshot {
    const state = new Uint8Array(this.buffer, 0, this.stateEnd).slice();
    const notes = new Map(this.notebooks.map((notebook) => [notebook, notebook.save()]));
    return { state, pages: this.paged.map((memory) => memory.save()), notes };
  }

  restore({ state, pages, notes }: Snapshot): void {
    if (state.length !== this.stateEnd || pages.length !== this.paged.length) {
      throw new RangeError('This snapshot was taken on a different board.');
    }
    new Uint8Array(this.buffer).set(state);
    this.paged.forEach((memory, index) => memory.load(pages[index]));
    for (const notebook of this.notebooks) notebook.load(notes.get(notebook));
    this.restoreListeners.emit();
  }

  keepNotes<Notes>(notebook: Notebook<Notes>): void {
    this.notebooks.push(notebook);
  }

  /** For caches and observers, which must forget what they knew. A device never needs it. */
  onRestore(listener: () => void): () => void {
    return this.restoreListeners.add(listener);
  }

  private allocate(length: number): number {
    const start = this.stateEnd;
    this.stateEnd += alignTo8(length);
    if (this.stateEnd > STATE_BYTES) throw new RangeError('This board has too many parts to fit in the arena.');
    return start;
  }
}

function alignTo8(length: number): number {
  return (length + 7) & ~7;
}
