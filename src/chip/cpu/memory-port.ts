import { ADDRESS_SLOTS, slotOf } from './address-hash.ts';
import type { Bus } from '../bus.ts';
import { type AccessSize, BUS_FAULT, ROM_BYTES } from '../bus-types.ts';
import type { AccessKind, Fault } from './fault.ts';
import type { Mpu } from './mpu.ts';
import type { CycleProfile } from './profile.ts';
import type { CoreState } from './state.ts';
import { isSingleCycle, waitStates } from './timing.ts';
import type { Route } from '../route.ts';

/** How a core keeps the rest of the machine's time right while it uses the bus. */
export interface BusTurns {
  /** The cycle after which the running core may make no register access. */
  readonly otherCycle: number;
  /** Moves the scheduler to this instruction's time. False if the other core is earlier, and must go first. */
  claim(state: CoreState): boolean;
  /** Moves the scheduler to the time of the earlier core, for what cannot wait its turn. */
  catchUp(state: CoreState): void;
  /** Shortens the burst if the access made an event due sooner. */
  release(state: CoreState): void;
}

/** What an instruction has been seen to reach besides SRAM. The JIT compiles it accordingly. */
export enum Site {
  Bus = 1,
  Flash = 2,
}

/**
 * A core's loads and stores, other than the plain ones to SRAM and flash that the engines make themselves.
 * An instruction whose access is aborted has changed no register, and is either run again or ends in a HardFault.
 */
export class MemoryPort {
  aborted = false;
  /** Why the access was aborted. Null if it only has to wait for the other core. */
  fault: Fault | null = null;
  /** Whether a debugger watches reads of flash. */
  watchesFlash = false;
  /** Whether the interpreter must send even its accesses to SRAM here, for the bus to examine. */
  examining = false;
  /** A rough count, which whoever uses it may clear. */
  registerReads = 0;
  /** By a hash of the instruction's address. */
  private readonly sites = new Uint8Array(ADDRESS_SLOTS);
  private waits = 0;
  private readonly loaded = new Int32Array(16);

  constructor(
    private readonly state: CoreState,
    private readonly bus: Bus,
    private readonly mpu: Mpu,
    private readonly turns: BusTurns,
    private readonly profile: CycleProfile,
  ) {}

  /** Whether every access must come here, because the guards cannot express what the MPU forbids. */
  get checksEverything(): boolean {
    return this.mpu.checksEverything;
  }

  /** How many bytes of flash can be read directly. */
  get flashSpan(): number {
    const { xip } = this.bus;
    return xip.direct.high && !this.watchesFlash && !this.checksEverything ? xip.flash.bytes.length : 0;
  }

  siteAt(pc: number): number {
    return this.sites[slotOf(pc)];
  }

  markSite(pc: number, site: Site): void {
    this.sites[slotOf(pc)] |= site;
  }

  load(address: number, size: AccessSize): number {
    const route = this.shortCut(address, size);
    if (route !== null) {
      const word = this.bus.readRegister(route, this.state.index) | 0;
      this.registerReads = (this.registerReads + 1) & 0xffff;
      this.endShortCut(address, false);
      return word;
    }
    this.begin();
    const value = this.read(address, size, true);
    this.finish(isSingleCycle(address));
    return value;
  }

  store(address: number, size: AccessSize, value: number): void {
    const route = this.shortCut(address, size);
    if (route !== null) {
      this.bus.writeRegister(route, value >>> 0, this.state.index);
      return this.endShortCut(address, true);
    }
    this.begin();
    this.write(address, size, value, true);
    this.finish(isSingleCycle(address));
  }

  /** Bit n of `list` is register n. */
  loadMany(address: number, list: number): void {
    const { loaded } = this;
    this.begin();
    for (let n = 0, at = address; n < 16 && !this.aborted; n++) {
      if ((list & (1 << n)) === 0) continue;
      loaded[n] = this.read(at, 4, true);
      at = (at + 4) | 0;
    }
    this.finish(false);
    if (this.aborted) return;
    for (let n = 0; n < 16; n++) if (list & (1 << n)) this.state.words[n] = loaded[n];
  }

  storeMany(address: number, list: number): void {
    this.begin();
    for (let n = 0, at = address; n < 16 && !this.aborted; n++) {
      if ((list & (1 << n)) === 0) continue;
      this.write(at, 4, this.state.words[n], true);
      at = (at + 4) | 0;
    }
    this.finish(false);
  }

  /** For exception entry and return, which never wait for the other core. `aborted` stays set after a fault. */
  loadWord(address: number): number {
    return this.aborted ? 0 : this.read(address, 4, false);
  }

  storeWord(address: number, value: number): void {
    if (!this.aborted) this.write(address, 4, value, false);
  }

  abort(fault: Fault | null): void {
    this.aborted = true;
    this.fault = fault;
    this.state.shorten(0);
  }

  /** Gives the fault, if any, and makes ready for the next access. */
  recover(): Fault | null {
    const { fault } = this;
    this.aborted = false;
    this.fault = null;
    return fault;
  }

  /** The usual access to a register, with nothing to check, has now begun. Null for any other. */
  private shortCut(address: number, size: AccessSize): Route | null {
    const { state, bus } = this;
    const route = size === 4 && address >>> 28 !== 0xe ? bus.knownRoute(address, state.index) : null;
    return route !== null && !this.mpu.enabled && !bus.watched && this.turns.claim(state) ? route : null;
  }

  private endShortCut(address: number, write: boolean): void {
    this.markSite(this.state.words[15], Site.Bus);
    this.turns.release(this.state);
    this.waits = waitStates(address, write);
    this.finish(isSingleCycle(address));
  }

  private begin(): void {
    this.waits = 0;
    if (!this.examining) this.markSite(this.state.words[15], Site.Bus);
  }

  private finish(singleCycle: boolean): void {
    if (this.aborted) return;
    const { state, profile } = this;
    const waits = singleCycle ? -1 : this.waits;
    if (waits === 0) return;
    state.spend(waits);
    if (profile.enabled) profile.add(state.words[15], waits);
  }

  private read(address: number, size: AccessSize, inTurn: boolean): number {
    if (!this.admit(address, size, 'read', inTurn)) return 0;
    const value = this.bus.read(address >>> 0, size, this.state.index);
    this.conclude(value !== BUS_FAULT, address, size, 'read');
    return value | 0;
  }

  private write(address: number, size: AccessSize, value: number, inTurn: boolean): void {
    if (!this.admit(address, size, 'write', inTurn)) return;
    this.conclude(this.bus.write(address >>> 0, size, value >>> 0, this.state.index), address, size, 'write');
  }

  private admit(address: number, size: AccessSize, access: AccessKind, inTurn: boolean): boolean {
    const { state, mpu, turns } = this;
    const region = address >>> 28;
    let cause: 'unaligned' | 'protected' | 'unprivileged' | null = null;
    if (address & (size - 1)) cause = 'unaligned';
    else if (region === 0xe) cause = state.privileged ? null : 'unprivileged';
    else if (mpu.enabled && !mpu.allows(address >>> 0, access)) cause = 'protected';
    if (cause !== null) {
      this.abort({ cause, access, address: address >>> 0, size });
      return false;
    }
    // Memory is not kept in order between the cores, whichever path an access takes.
    const memory = region === 2 || address >>> 0 < ROM_BYTES || (address >>> 24 === 0x10 && this.bus.xip.direct.high);
    if (memory) {
      if (this.bus.watched) turns.catchUp(state);
    } else if (!inTurn) turns.catchUp(state);
    else if (!turns.claim(state)) this.abort(null);
    return !this.aborted;
  }

  private conclude(answered: boolean, address: number, size: AccessSize, access: AccessKind): void {
    this.turns.release(this.state);
    if (answered) this.waits += waitStates(address, access === 'write');
    else this.abort({ cause: 'bus', access, address: address >>> 0, size });
  }
}
