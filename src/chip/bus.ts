// The RP2040's address map, as every master sees it.
//
// Registers answer whole words: a narrow read picks its bytes out, and a narrow write is copied across the word.
// Each block but SIO and the processor's own repeats at +0x1000, +0x2000 and +0x3000 as its XOR, set and clear alias.
//
// Not modelled: contention between masters.

import type { Arena } from '../sim/arena.ts';
import type { Scheduler } from '../sim/scheduler.ts';
import {
  type AccessSize,
  BUS_FAULT,
  Master,
  type MemoryWindow,
  ROM_BYTES,
  SRAM_BASE,
  SRAM_BYTES,
  type XipWindow,
} from './bus-types.ts';
import { type Mapping, registerAt, type RegisterWatcher, Route } from './route.ts';
import type { SioMemory } from './peripherals/sio/sio.ts';

const UNSTRIPED_BASE = 0x21000000;
const UNSTRIPED_BYTES = 0x40000;

const ROUTE_SLOTS = 1024;

/** What the accesses of a stretch of code have been found to do. */
export interface Findings {
  /** One changed something, or read what depends on the time. */
  changing: boolean;
  readRegister: boolean;
}

/** Bytes from `start` up to, but not including, `end`. It covers a register's aliases and SRAM's second view too. */
export interface Watchpoint {
  readonly start: number;
  readonly end: number;
  readonly read: boolean;
  readonly write: boolean;
}

export interface WatchpointHit {
  readonly watchpoint: Watchpoint;
  /** As the master gave it. */
  readonly address: number;
  readonly size: AccessSize;
  readonly value: number;
  readonly write: boolean;
  readonly master: Master;
}

export class Bus {
  readonly rom: Uint8Array;
  readonly sram: Uint8Array;
  /** Hears of each write that this class makes to SRAM, so that compiled code can be dropped. */
  onSramWrite: ((offset: number, size: AccessSize, master: Master) => void) | null = null;
  /** The master of the register access in progress, or -1 outside one. */
  master: Master | -1 = -1;
  /** For the JIT's shortcuts. */
  sio: SioMemory | null = null;
  /** Whether anything but the chip's own checks watches the registers. */
  hasObservers = false;
  private watchpoints: readonly Watchpoint[] = [];
  private onWatchpoint: ((hit: WatchpointHit) => void) | null = null;
  private readonly memory: DataView;
  private readonly watchers: RegisterWatcher[] = [];
  /** By the address's top 18 bits, for each core. */
  private readonly mappings = [new Map<number, Mapping>(), new Map<number, Mapping>()];
  private readonly windows = new Map<number, MemoryWindow>();
  /** The routes used lately, by a hash of the address and the core. */
  private readonly routes = new Array<Route | null>(ROUTE_SLOTS).fill(null);
  private findings: Findings | null = null;

  constructor(
    arena: Arena,
    private readonly scheduler: Scheduler,
    readonly xip: XipWindow,
  ) {
    this.rom = arena.scratch(ROM_BYTES);
    this.sram = arena.u8(SRAM_BYTES);
    this.memory = new DataView(arena.buffer);
  }

  /** Without `core`, every master sees the device. */
  map(mapping: Mapping, core?: number): void {
    const { base, device } = mapping;
    const key = (base + device.def.registers[0].offset) >>> 14;
    this.mappings.forEach((mappings, index) => (core ?? index) === index && mappings.set(key, mapping));
  }

  /** Memory among the peripherals, 16 KB at most. It hides a device mapped at the same address. */
  mapWindow(base: number, window: MemoryWindow): void {
    this.windows.set(base >>> 14, window);
  }

  watch(watcher: RegisterWatcher, isObserver = true): void {
    this.hasObservers ||= isObserver;
    this.watchers.push(watcher);
    this.routes.fill(null);
  }

  /** The result fills in until `endExamining`. */
  examine(): Findings {
    return (this.findings = { changing: false, readRegister: false });
  }

  endExamining(): void {
    this.findings = null;
  }

  /** The way to a word among the registers, if this core has been there lately. */
  knownRoute(address: number, core: number): Route | null {
    const route = this.routes[slotOf(address, core)];
    return route !== null && route.address === (address | 0) ? route : null;
  }

  readRegister(route: Route, master: Master): number {
    const { device, register, beforeRead } = route;
    const { findings, scheduler, master: outer } = this;
    scheduler.consulted = false;
    device.beforeAccess?.();
    this.master = master;
    if (findings !== null) {
      register?.peek();
      findings.readRegister = true;
      findings.changing ||= scheduler.consulted || register?.readHasEffect === true;
    }
    for (let i = 0; i < beforeRead.length; i++) beforeRead[i]();
    const word = register !== undefined && !device.held ? register.read() : 0;
    this.master = outer;
    return word;
  }

  writeRegister({ device, register, alias, beforeWrite }: Route, word: number, master: Master): void {
    const outer = this.master;
    this.noteChange();
    device.beforeAccess?.();
    this.master = master;
    for (let i = 0; i < beforeWrite.length; i++) beforeWrite[i](word, alias, master);
    if (register !== undefined && !device.held) register.write(word, alias);
    this.master = outer;
  }

  /** For a window whose words are also registers, so that their handlers and watchers hear of a write. */
  writeUnderWindow(address: number, word: number, master: Master): void {
    this.writeRegister(this.routeTo(address, master)!, word, master);
  }

  /** Tells the watchers of a write that compiled code has made by itself. */
  tellOfWrite(address: number, word: number, master: Master): void {
    const { beforeWrite, alias } = this.routeTo(address, master)!;
    this.master = master;
    for (const watcher of beforeWrite) watcher(word, alias, master);
    this.master = -1;
  }

  noteChange(): void {
    if (this.findings !== null) this.findings.changing = true;
  }

  /** A debugger goes through `Processors.debug`, which also makes the cores send these accesses here. */
  setWatchpoints(watchpoints: readonly Watchpoint[], listener: (hit: WatchpointHit) => void): void {
    this.watchpoints = watchpoints;
    this.onWatchpoint = watchpoints.length > 0 ? listener : null;
  }

  /** Whether any watchpoint is set, so that no access may be skipped. */
  get watched(): boolean {
    return this.onWatchpoint !== null;
  }

  /** The DMA cannot reach SIO or the processor's registers. */
  mappingAt(address: number, master: Master): Mapping | undefined {
    if (master >= Master.Dma && address >= 0xd0000000) return undefined;
    return this.mappings[master & 1].get(address >>> 14);
  }

  /** `address` is unsigned and aligned to `size`. Gives the unsigned value, or BUS_FAULT. */
  read(address: number, size: AccessSize, master: Master): number {
    const value = this.performRead(address, size, master);
    if (this.onWatchpoint !== null && value !== BUS_FAULT) this.checkWatchpoints(address, size, value, false, master);
    return value;
  }

  /** False for a bus fault. Only the low `size` bytes of `value` count. */
  write(address: number, size: AccessSize, value: number, master: Master): boolean {
    const answered = this.performWrite(address, size, value, master);
    if (this.onWatchpoint !== null && answered)
      this.checkWatchpoints(address, size, lanesOf(value, 0, size) >>> 0, true, master);
    return answered;
  }

  private performRead(address: number, size: AccessSize, master: Master): number {
    const at = this.locate(address);
    if (at >= 0) return this.load(at, size);
    const window = this.windowAt(address);
    if (window) {
      if (address >>> 24 !== 0x10 || !this.xip.direct.high) this.noteChange();
      return window.read(address, size, master);
    }
    const route = this.routeTo(address, master);
    return route ? lanesOf(this.readRegister(route, master), address, size) : BUS_FAULT;
  }

  private routeTo(address: number, master: Master): Route | null {
    const word = (address & ~3) >>> 0;
    const known = master >= Master.Dma && address >= 0xd0000000 ? null : this.knownRoute(word, master & 1);
    if (known) return known;
    const mapping = this.mappingAt(address, master);
    return mapping ? (this.routes[slotOf(word, master & 1)] = new Route(word, mapping, this.watchers)) : null;
  }

  /** Like `read`, with no effect on the machine. */
  peek(address: number, size: AccessSize, core = 0): number {
    const at = this.locate(address);
    if (at >= 0) return this.load(at, size);
    const window = this.windowAt(address);
    if (window) return window.peek(address, size);
    const mapping = this.mappingAt(address, core);
    return mapping ? lanesOf(registerAt(mapping, address)?.peek() ?? 0, address, size) : BUS_FAULT;
  }

  private performWrite(address: number, size: AccessSize, value: number, master: Master): boolean {
    if (address < ROM_BYTES) return true;
    const at = this.locate(address);
    if (at >= 0) {
      if (this.findings !== null && this.load(at, size) !== lanesOf(value, 0, size) >>> 0) this.noteChange();
      this.store(at, size, value);
      this.onSramWrite?.(at - this.sram.byteOffset, size, master);
      return true;
    }
    this.noteChange();
    const window = this.windowAt(address);
    if (window) return window.write(address, size, value, master);
    const route = this.routeTo(address, master);
    const word = (size === 4 ? value : size === 2 ? (value & 0xffff) * 0x10001 : (value & 0xff) * 0x1010101) >>> 0;
    if (route) this.writeRegister(route, word, master);
    return route !== null;
  }

  private checkWatchpoints(address: number, size: AccessSize, value: number, write: boolean, master: Master): void {
    const at = this.locate(address);
    let usual = address;
    if (at >= 0 && address >= SRAM_BASE) usual = SRAM_BASE + at - this.sram.byteOffset;
    else if (at < 0 && address < 0xd0000000 && !this.windowAt(address)) usual = address & ~0x3000;
    for (const watchpoint of this.watchpoints) {
      if (usual + size <= watchpoint.start || usual >= watchpoint.end) continue;
      if (write ? watchpoint.write : watchpoint.read)
        this.onWatchpoint?.({ watchpoint, address, size, value, write, master });
    }
  }

  /** Where in the arena a ROM or SRAM address is kept, or -1. */
  private locate(address: number): number {
    if (address >= SRAM_BASE && address < SRAM_BASE + SRAM_BYTES) return this.sram.byteOffset + address - SRAM_BASE;
    if (address < ROM_BYTES) return this.rom.byteOffset + address;
    if (address >= UNSTRIPED_BASE && address < UNSTRIPED_BASE + UNSTRIPED_BYTES) {
      // Banks 0 to 3 take turns word by word in the usual view, and lie end to end in this one.
      const bank = (address >>> 16) & 3;
      return this.sram.byteOffset + ((address & 0xfffc) << 2) + (bank << 2) + (address & 3);
    }
    return -1;
  }

  private windowAt(address: number): MemoryWindow | undefined {
    const region = address >>> 24;
    if ((region >= 0x10 && region <= 0x13) || region === 0x15) return this.xip;
    return region === 0x50 ? this.windows.get(address >>> 14) : undefined;
  }

  private load(at: number, size: AccessSize): number {
    const { memory } = this;
    return size === 4 ? memory.getUint32(at, true) : size === 2 ? memory.getUint16(at, true) : memory.getUint8(at);
  }

  private store(at: number, size: AccessSize, value: number): void {
    if (size === 4) this.memory.setUint32(at, value, true);
    else if (size === 2) this.memory.setUint16(at, value, true);
    else this.memory.setUint8(at, value);
  }
}

function slotOf(address: number, core: number): number {
  return ((Math.imul(address, 0x9e3779b1) >>> 23) << 1) | core;
}

function lanesOf(word: number, address: number, size: AccessSize): number {
  return size === 4 ? word : (word >>> ((address & 3) << 3)) & (size === 2 ? 0xffff : 0xff);
}
