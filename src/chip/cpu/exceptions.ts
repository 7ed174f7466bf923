// Exception entry and return, HardFault and lock-up.
//
// Not modelled: the few cycles that tail-chaining and late arrival save. A return always unstacks.

import { LR, PC, SP } from '../../isa/thumb.ts';
import type { Device } from '../../sim/device.ts';
import type { Register } from '../../sim/register.ts';
import type { Bus } from '../bus.ts';
import { BUS_FAULT, SRAM_BASE, SRAM_BYTES } from '../bus-types.ts';
import type { Fault } from './fault.ts';
import type { Guards } from './guards.ts';
import type { MemoryPort } from './memory-port.ts';
import { HARD_FAULT, type Nvic } from './nvic.ts';
import type { CycleProfile } from './profile.ts';
import type { StackWatch } from './stack-watch.ts';
import { CONTROL, CONTROL_USE_PSP, type CoreState, EVENT, IPSR, THUMB_BIT } from './state.ts';
import { EXCEPTION_ENTRY_CYCLES, EXCEPTION_RETURN_CYCLES } from './timing.ts';

const RETURN_TO_HANDLER = 0xfffffff1 | 0;
const RETURN_TO_MAIN_STACK = 0xfffffff9 | 0;
const RETURN_TO_PROCESS_STACK = 0xfffffffd | 0;
/** The registers of a frame, from its lowest address up. xPSR follows them. */
const FRAME = [0, 1, 2, 3, 12, LR, PC];
const FRAME_BYTES = 32;
/** In the stacked xPSR: a word was skipped to align the frame. */
const REALIGNED = 1 << 9;

export interface ExceptionListener {
  /** The core is at the handler's first instruction. */
  entered(exception: number, returnAddress: number): void;
  returned(exception: number): void;
  /** `blamed` is the instruction at fault. The registers are still as it left them. */
  faulted(fault: Fault, blamed: number): void;
  lockedUp(fault: Fault, blamed: number): void;
}

export interface ExceptionParts {
  readonly state: CoreState;
  readonly bus: Bus;
  readonly guards: Guards;
  readonly ppb: Device;
  readonly nvic: Nvic;
  readonly port: MemoryPort;
  readonly stack: StackWatch;
  readonly profile: CycleProfile;
  readonly listener: ExceptionListener;
}

export class Exceptions {
  private readonly vectorTable: Register;
  private readonly sram: Int32Array;
  private readonly frame = new Int32Array(8);

  constructor(private readonly parts: ExceptionParts) {
    const { buffer, byteOffset } = parts.bus.sram;
    this.sram = new Int32Array(buffer, byteOffset, SRAM_BYTES / 4);
    this.vectorTable = parts.ppb.register('VTOR');
  }

  /** The word in the vector table, or BUS_FAULT. */
  vectorOf(exception: number): number {
    return this.parts.bus.peek((this.vectorTable.value + 4 * exception) >>> 0, 4, this.parts.state.index);
  }

  enter(exception: number): void {
    const { state, nvic, port, stack, profile, listener } = this.parts;
    const { words } = state;
    const returnAddress = words[PC] >>> 0;
    const frameAddress = (words[SP] - FRAME_BYTES) & ~7;
    const vector = this.vectorOf(exception);
    this.pushFrame(frameAddress);
    let fault = port.recover();
    if (vector === BUS_FAULT) {
      fault ??= { cause: 'bus', access: 'read', address: (this.vectorTable.value + 4 * exception) >>> 0, size: 4 };
    }
    if (fault) return exception === HARD_FAULT ? this.lockUp(fault, returnAddress) : this.fault(fault, returnAddress);

    stack.lower(frameAddress);
    if (words[IPSR] !== 0) words[LR] = RETURN_TO_HANDLER;
    else words[LR] = words[CONTROL] & CONTROL_USE_PSP ? RETURN_TO_PROCESS_STACK : RETURN_TO_MAIN_STACK;
    state.selectStack(false);
    words[IPSR] = exception;
    words[PC] = vector & ~1;
    words[THUMB_BIT] = vector & 1;
    words[EVENT] = 1;
    nvic.activate(exception);
    state.countDiversion();
    state.spend(EXCEPTION_ENTRY_CYCLES);
    if (profile.enabled) profile.add(words[PC], EXCEPTION_ENTRY_CYCLES);
    listener.entered(exception, returnAddress);
  }

  /** A fault inside the HardFault or NMI handler has nowhere to go. */
  fault(fault: Fault, blamed: number): void {
    if (this.parts.nvic.activePriority < 0) return this.lockUp(fault, blamed);
    this.parts.listener.faulted(fault, blamed);
    this.enter(HARD_FAULT);
  }

  /** Finishes a BX, BLX or POP at `from` whose target is even, or in the top half of the address space. */
  exchange(from: number, target: number, linked: boolean): void {
    const { state } = this.parts;
    const { words } = state;
    state.shorten(0);
    words[PC] = target & ~1;
    if (words[IPSR] !== 0 && target >>> 28 === 0xf && !linked) return this.leave(from, target);
    words[THUMB_BIT] = target & 1;
    // Faulting at once, rather than on the next fetch, lets the branch take the blame.
    if ((target & 1) === 0) this.fault({ cause: 'not-thumb' }, from >>> 0);
  }

  private lockUp(fault: Fault, blamed: number): void {
    this.parts.state.countDiversion();
    this.parts.listener.lockedUp(fault, blamed);
  }

  private leave(from: number, excReturn: number): void {
    const { state, nvic, port, profile, listener } = this.parts;
    const { words } = state;
    const { frame } = this;
    const process = excReturn === RETURN_TO_PROCESS_STACK;
    const badReturn: Fault = { cause: 'bad-return', value: excReturn >>> 0 };
    const toHandler = excReturn === RETURN_TO_HANDLER;
    if (!process && !toHandler && excReturn !== RETURN_TO_MAIN_STACK) return this.fault(badReturn, from >>> 0);
    const frameAddress = words[state.stackWord(process)];
    this.readFrame(frameAddress);
    const xpsr = frame[7];
    const fault = port.recover() ?? (toHandler === ((xpsr & 0x3f) === 0) ? badReturn : null);
    if (fault) return this.fault(fault, from >>> 0);

    const exception = words[IPSR];
    state.selectStack(process);
    for (let n = 0; n < FRAME.length; n++) words[FRAME[n]] = frame[n];
    words[PC] &= ~1;
    words[SP] = (frameAddress + FRAME_BYTES) | (xpsr & REALIGNED ? 4 : 0);
    state.apsr = xpsr;
    words[IPSR] = xpsr & 0x3f;
    words[THUMB_BIT] = (xpsr >> 24) & 1;
    words[EVENT] = 1;
    nvic.deactivate(exception);
    state.spend(EXCEPTION_RETURN_CYCLES);
    if (profile.enabled) profile.add(from, EXCEPTION_RETURN_CYCLES);
    listener.returned(exception);
  }

  private pushFrame(address: number): void {
    const { state, port } = this.parts;
    const { words } = state;
    const { frame, sram } = this;
    for (let n = 0; n < FRAME.length; n++) frame[n] = words[FRAME[n]];
    frame[7] = state.xpsr | (words[SP] & 4 ? REALIGNED : 0);
    const word = this.plainWord(address);
    if (word >= 0) for (let n = 0; n < 8; n++) sram[word + n] = frame[n];
    else for (let n = 0; n < 8; n++) port.storeWord((address + 4 * n) | 0, frame[n]);
  }

  private readFrame(address: number): void {
    const { frame, sram } = this;
    const word = this.plainWord(address);
    if (word >= 0) for (let n = 0; n < 8; n++) frame[n] = sram[word + n];
    else for (let n = 0; n < 8; n++) frame[n] = this.parts.port.loadWord((address + 4 * n) | 0);
  }

  /** The frame's place in `sram` if nothing stands in the way of using it directly, or -1. */
  private plainWord(address: number): number {
    const { guards, port } = this.parts;
    const offset = (address - SRAM_BASE) | 0;
    if (offset >>> 0 > SRAM_BYTES - FRAME_BYTES || port.checksEverything) return -1;
    const word = offset >> 2;
    for (let n = 0; n < 8; n++) if (guards.bytes[word + n] !== 0) return -1;
    return word;
  }
}
