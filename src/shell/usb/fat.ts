// Files in the top folder of a USB drive with a FAT12 or FAT16 volume, by their short names.
import type { Machine } from '../../board/machine.ts';
import { MOST_SECTORS } from '../../board/usb/classes/storage.ts';
import { getInteger, putInteger } from '../../formats/byte-writer.ts';
import { printable } from '../../formats/usb/descriptors.ts';
import { SECTOR } from '../../formats/usb/storage.ts';
import { ARRIVAL, ask, type Task, waitFor } from './task.ts';

const ENTRY = 32;
const [DELETED, LABEL, FOLDER, LONG_NAME] = [0xe5, 0x08, 0x10, 0x0f];
const [MOST_FAT12_CLUSTERS, MOST_FAT16_CLUSTERS] = [4084, 65524];
const FIRST_PARTITION_START = 454;

export interface Listing {
  readonly label: string;
  readonly files: readonly { readonly name: string; readonly size: number }[];
}

const ascii = (text: string): number[] => [...text].map((character) => character.charCodeAt(0));
const textOf = (bytes: Uint8Array): string => printable(String.fromCharCode(...bytes));

function shortName(name: string): string {
  const [, stem, ending = ''] = /^(.*?)(?:\.([^.]*))?$/s.exec(name.toUpperCase())!;
  const fit = (part: string, width: number): string =>
    part
      .replace(/[^A-Z0-9_~-]/g, '_')
      .slice(0, width)
      .padEnd(width);
  return fit(stem || '_', 8) + fit(ending, 3);
}

function* read(machine: Machine, first: number, count: number): Task<Uint8Array> {
  const bytes = new Uint8Array(count * SECTOR);
  for (let n = 0; n < count; n += MOST_SECTORS) {
    const what = Math.min(MOST_SECTORS, count - n);
    bytes.set(yield* ask(machine, { kind: 'sectors', first: first + n, what }), n * SECTOR);
  }
  return bytes;
}

function* write(machine: Machine, first: number, bytes: Uint8Array): Task {
  for (let at = 0; at < bytes.length; at += MOST_SECTORS * SECTOR) {
    const length = Math.min(MOST_SECTORS, Math.ceil((bytes.length - at) / SECTOR)) * SECTOR;
    yield* ask(machine, {
      kind: 'sectors',
      first: first + at / SECTOR,
      what: Array.from({ length }, (_, n) => bytes[at + n] ?? 0),
    });
  }
}

function* driveSectors(machine: Machine): Task<number> {
  const { storage } = machine.usb;
  if (yield* waitFor(machine, () => storage.sectors > 0 && !storage.busy, ARRIVAL)) return storage.sectors;
  throw new Error('no USB drive is plugged in');
}

export function* format(machine: Machine): Task {
  const sectors = Math.min(yield* driveSectors(machine), 0xffff);
  const perCluster = 2 ** Math.max(0, Math.ceil(Math.log2(sectors / MOST_FAT12_CLUSTERS)));
  const [fatSectors, entries] = [Math.ceil((1.5 * (sectors / perCluster + 2)) / SECTOR), 64];
  const bytes = new Uint8Array((1 + fatSectors) * SECTOR + entries * ENTRY);
  bytes.set([0xeb, 0x3c, 0x90, ...ascii('PICOPOKE')]);
  const fields = [
    [11, 2, SECTOR],
    [13, 1, perCluster],
    [14, 2, 1],
    [16, 1, 1],
    [17, 2, entries],
    [19, 2, sectors],
    [21, 1, 0xf8],
    [22, 2, fatSectors],
    [510, 2, 0xaa55],
    [SECTOR, 3, 0xfffff8],
  ];
  for (const [at, size, value] of fields) putInteger(bytes, at, size, value);
  yield* write(machine, 0, bytes);
}

export function* openVolume(machine: Machine): Task<Volume> {
  yield* driveSectors(machine);
  const isBootSector = (bytes: Uint8Array): boolean =>
    getInteger(bytes, 11, 2) === SECTOR && bytes[13] > 0 && bytes[16] > 0;
  let [start, boot] = [0, yield* read(machine, 0, 1)];
  if (!isBootSector(boot) && getInteger(boot, 510, 2) === 0xaa55)
    boot = yield* read(machine, (start = getInteger(boot, FIRST_PARTITION_START, 4)), 1);
  const [reserved, entries, fatSectors] = [14, 17, 22].map((at) => getInteger(boot, at, 2));
  if (!isBootSector(boot) || fatSectors === 0 || fatSectors > 256)
    throw new Error('the drive has no FAT12 or FAT16 volume; mformat makes one');
  const fats = Array.from({ length: boot[16] }, (_, n) => start + reserved + n * fatSectors);
  const root = fats.at(-1)! + fatSectors;
  const data = root + Math.ceil((entries * ENTRY) / SECTOR);
  const end = start + (getInteger(boot, 19, 2) || getInteger(boot, 32, 4));
  const clusters = Math.min(Math.floor((end - data) / boot[13]), MOST_FAT16_CLUSTERS);
  const layout = { fats, root, data, clusters, perCluster: boot[13] };
  return new Volume(
    machine,
    layout,
    yield* read(machine, fats[0], fatSectors),
    yield* read(machine, root, data - root),
  );
}

class Volume {
  private readonly entries: Uint8Array[];
  private readonly bits: number;

  constructor(
    private readonly machine: Machine,
    private readonly layout: { fats: number[]; root: number; data: number; clusters: number; perCluster: number },
    private readonly fat: Uint8Array,
    private readonly root: Uint8Array,
  ) {
    this.entries = Array.from({ length: root.length / ENTRY }, (_, n) => root.subarray(n * ENTRY, (n + 1) * ENTRY));
    this.bits = layout.clusters <= MOST_FAT12_CLUSTERS ? 12 : 16;
  }

  list(): Listing {
    const nameOf = (entry: Uint8Array): string =>
      [entry.subarray(0, 8), entry.subarray(8, 11)]
        .map((part) => textOf(part).trim())
        .filter(Boolean)
        .join('.');
    const label = this.entries.find((entry) => entry[11] & LABEL && entry[11] !== LONG_NAME);
    return {
      label: label ? textOf(label.subarray(0, 11)).trim() : '',
      files: this.files.map((entry) => ({ name: nameOf(entry), size: getInteger(entry, 28, 4) })),
    };
  }

  *read(name: string): Task<Uint8Array> {
    const entry = this.find(name);
    if (!entry) throw new Error(`the drive has no file called ${name}`);
    const chain = this.chainOf(entry);
    const bytes = new Uint8Array(chain.length * this.clusterBytes);
    for (const [n, cluster] of chain.entries())
      bytes.set(yield* read(this.machine, this.sectorOf(cluster), this.layout.perCluster), n * this.clusterBytes);
    return bytes.slice(0, getInteger(entry, 28, 4));
  }

  /** The data goes last, since RPI-RP2 leaves soon after it has had it all. */
  *write(name: string, bytes: Uint8Array): Task {
    const { machine, layout, clusterBytes } = this;
    const before = [this.fat.slice(), this.root.slice()];
    const old = this.find(name);
    const entry = old ?? this.entries.find(([first]) => first === 0 || first === DELETED);
    for (const cluster of old ? this.chainOf(old) : []) this.link(cluster, 0);
    const free = Array.from({ length: layout.clusters }, (_, n) => n + 2).filter((cluster) => this.next(cluster) === 0);
    const chain = free.slice(0, Math.ceil(bytes.length / clusterBytes));
    if (!entry || chain.length * clusterBytes < bytes.length) throw new Error(`the drive has no room for ${name}`);
    chain.forEach((cluster, n) => this.link(cluster, chain[n + 1] ?? -1));
    entry.fill(0).set(ascii(shortName(name)));
    putInteger(entry, 26, 2, chain[0] ?? 0);
    putInteger(entry, 28, 4, bytes.length);
    for (const first of layout.fats) yield* this.writeChanges(first, this.fat, before[0]);
    yield* this.writeChanges(layout.root, this.root, before[1]);
    for (const [n, cluster] of chain.entries())
      yield* write(machine, this.sectorOf(cluster), bytes.subarray(n * clusterBytes, (n + 1) * clusterBytes));
  }

  private *writeChanges(first: number, now: Uint8Array, before: Uint8Array): Task {
    const differs = (byte: number, at: number): boolean => byte !== before[at];
    const [from, to] = [now.findIndex(differs), now.findLastIndex(differs)].map((at) => Math.floor(at / SECTOR));
    if (from >= 0) yield* write(this.machine, first + from, now.subarray(from * SECTOR, (to + 1) * SECTOR));
  }

  private get clusterBytes(): number {
    return this.layout.perCluster * SECTOR;
  }

  private get files(): Uint8Array[] {
    return this.entries.filter((entry) => entry[0] !== 0 && entry[0] !== DELETED && !(entry[11] & (LABEL | FOLDER)));
  }

  private find(name: string): Uint8Array | undefined {
    return this.files.find((entry) => textOf(entry.subarray(0, 11)) === shortName(name));
  }

  private sectorOf(cluster: number): number {
    return this.layout.data + (cluster - 2) * this.layout.perCluster;
  }

  private chainOf(entry: Uint8Array): number[] {
    const chain = new Set<number>();
    for (
      let at = getInteger(entry, 26, 2);
      at >= 2 && at < this.layout.clusters + 2 && !chain.has(at);
      at = this.next(at)
    )
      chain.add(at);
    return [...chain];
  }

  private next(cluster: number): number {
    const bit = cluster * this.bits;
    return (getInteger(this.fat, bit >> 3, 2) >> (bit & 7)) & (2 ** this.bits - 1);
  }

  private link(cluster: number, next: number): void {
    const bit = cluster * this.bits;
    const mask = (2 ** this.bits - 1) << (bit & 7);
    putInteger(this.fat, bit >> 3, 2, (getInteger(this.fat, bit >> 3, 2) & ~mask) | ((next << (bit & 7)) & mask));
  }
}
