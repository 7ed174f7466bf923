// The inside of the W25Q16JV: its memory, status registers and IDs, and what each finished command does to them.
// Busy times are the datasheet's typical ones. An erase or a write changes the memory as it starts.

import { FLASH } from '../formats/memory-layout.ts';
import type { Arena } from '../sim/arena.ts';
import type { PagedMemory } from '../sim/paged-memory.ts';
import type { ScheduledEvent, Scheduler } from '../sim/scheduler.ts';
import { MICROSECOND, MILLISECOND, SECOND } from '../sim/time.ts';
import { Opcode } from './flash-commands.ts';

const PAGE = 256;
const SECTOR = 0x1000;
const BLOCK = 0x10000;
const ERASED = 0xff;

const WINBOND = 0xef;
const DEVICE_ID = 0x14;
const JEDEC_ID = [WINBOND, 0x40, 0x15];
/** Every real chip has its own. This one is the same on each run. */
const UNIQUE_ID = [0xe6, 0x60, 0x50, 0x49, 0x43, 0x4f, 0x20, 0x40];

const PROGRAM_TIME = 400 * MICROSECOND;
const STATUS_TIME = 10 * MILLISECOND;
const ERASES: Readonly<Record<number, { size: number; time: number } | undefined>> = {
  [Opcode.SectorErase]: { size: SECTOR, time: 45 * MILLISECOND },
  [Opcode.HalfBlockErase]: { size: BLOCK / 2, time: 120 * MILLISECOND },
  [Opcode.BlockErase]: { size: BLOCK, time: 150 * MILLISECOND },
  [Opcode.ChipErase]: { size: FLASH.size, time: 5 * SECOND },
  [Opcode.ChipEraseAlias]: { size: FLASH.size, time: 5 * SECOND },
};

const STATUS_READS = [Opcode.ReadStatus1, Opcode.ReadStatus2, Opcode.ReadStatus3];
const STATUS_WRITES = [Opcode.WriteStatus1, Opcode.WriteStatus2, Opcode.WriteStatus3];
/** The Pico's variant of the chip has quad mode switched on for good. */
const FACTORY_STATUS = [0x00, 0x02, 0x60];
const WRITABLE_STATUS = [0xfc, 0x40, 0x64];
const BUSY = 1;
const WRITE_ENABLED = 2;
const PROTECT_BOTTOM = 0x20;
const PROTECT_SECTORS = 0x40;
const PROTECT_COMPLEMENT = 0x40;

export class FlashArray {
  readonly memory: PagedMemory;
  private readonly state;
  private readonly status: Uint8Array;
  private readonly storedStatus: Uint8Array;
  private readonly buffer: Uint8Array;
  private readonly done: ScheduledEvent;

  constructor(arena: Arena, scheduler: Scheduler, onDone: () => void) {
    this.memory = arena.pages(FLASH.size, SECTOR);
    this.memory.bytes.fill(ERASED);
    this.state = arena.struct({ writeEnabled: 'bool', asleep: 'bool', previous: 'i32' });
    this.status = arena.u8(3);
    this.storedStatus = arena.u8(3);
    this.buffer = arena.u8(PAGE);
    this.done = scheduler.event(() => {
      this.state.writeEnabled = false;
      onDone();
    });
    this.storedStatus.set(FACTORY_STATUS);
    this.restart();
  }

  get busy(): boolean {
    return this.done.pending;
  }

  restart(): void {
    this.state.zero();
    this.status.set(this.storedStatus);
    this.done.cancel();
  }

  accepts(opcode: Opcode): boolean {
    if (this.state.asleep) return opcode === Opcode.WakeUp;
    return !this.busy || STATUS_READS.includes(opcode) || opcode === Opcode.EnableReset || opcode === Opcode.Reset;
  }

  /** Byte `index` of the answer to a command. */
  give(opcode: Opcode, address: number, index: number): number {
    switch (opcode) {
      case Opcode.ReadStatus1:
        return this.status[0] | (this.busy ? BUSY : 0) | (this.state.writeEnabled ? WRITE_ENABLED : 0);
      case Opcode.ReadStatus2:
        return this.status[1];
      case Opcode.ReadStatus3:
        return this.status[2];
      case Opcode.JedecId:
        return JEDEC_ID[index] ?? 0;
      case Opcode.DeviceId:
        return (address + index) & 1 ? DEVICE_ID : WINBOND;
      case Opcode.UniqueId:
        return UNIQUE_ID[index] ?? ERASED;
      case Opcode.WakeUp:
        return DEVICE_ID;
      default:
        return this.memory.bytes[(address + index) % FLASH.size];
    }
  }

  /** Byte `index` of a command's data. Past the end of a page it wraps to the start of the same one. */
  take(address: number, index: number, byte: number): void {
    if (index === 0) this.buffer.fill(ERASED);
    this.buffer[(address + index) % PAGE] = byte;
  }

  /** The select line rose after a whole command, with `count` bytes of data. */
  carryOut(opcode: Opcode, address: number, count: number): void {
    const { state } = this;
    const { previous } = state;
    state.previous = opcode;
    const erase = ERASES[opcode];
    if (erase) this.change(address, erase.size, erase.time, () => ERASED);
    else if (opcode === Opcode.PageProgram || opcode === Opcode.QuadPageProgram) {
      // Programming can only turn ones into zeros.
      if (count > 0) this.change(address, PAGE, PROGRAM_TIME, (old, index) => old & this.buffer[index]);
    } else if (STATUS_WRITES.includes(opcode)) {
      this.writeStatus(STATUS_WRITES.indexOf(opcode), count, previous === Opcode.VolatileWriteEnable);
    } else if (opcode === Opcode.WriteEnable) state.writeEnabled = true;
    else if (opcode === Opcode.WriteDisable) state.writeEnabled = false;
    else if (opcode === Opcode.PowerDown) state.asleep = true;
    else if (opcode === Opcode.WakeUp) state.asleep = false;
    else if (opcode === Opcode.Reset && previous === Opcode.EnableReset) this.restart();
  }

  private change(address: number, size: number, time: number, byteAt: (old: number, index: number) => number): void {
    const start = (address % FLASH.size) & -size;
    if (!this.state.writeEnabled || this.protects(start, size)) return;
    const { bytes } = this.memory;
    for (let index = 0; index < size; index++) bytes[start + index] = byteAt(bytes[start + index], index);
    this.memory.changed(start, size);
    this.done.after(time);
  }

  private writeStatus(first: number, count: number, volatile: boolean): void {
    // The command for the first register may carry the second as well.
    if (count === 0 || count > (first === 0 ? 2 : 1) || !(volatile || this.state.writeEnabled)) return;
    for (let index = first; index < first + count; index++) {
      const writable = WRITABLE_STATUS[index];
      this.status[index] = (this.status[index] & ~writable) | (this.buffer[index - first] & writable);
      if (!volatile) this.storedStatus[index] = this.status[index];
    }
    if (!volatile) this.done.after(STATUS_TIME);
  }

  /** The BP bits guard a power of two of blocks or sectors at one end of the memory, or with CMP all the rest. */
  private protects(start: number, size: number): boolean {
    const [first, second] = this.status;
    const level = (first >> 2) & 7;
    const span = first & PROTECT_SECTORS ? SECTOR << Math.min(level - 1, 3) : BLOCK << (level - 1);
    const length = level === 0 ? 0 : level >= 6 ? FLASH.size : span;
    const low = first & PROTECT_BOTTOM ? 0 : FLASH.size - length;
    if (second & PROTECT_COMPLEMENT) return start < low || start + size > low + length;
    return length > 0 && start < low + length && start + size > low;
  }
}
