import type { Arena } from '../../../sim/arena.ts';
import { Fifo } from '../../../sim/fifo.ts';

export const FIFO_DEPTH = 16;

/** The bits of IC_DATA_CMD above the byte. */
export enum Command {
  Read = 1 << 8,
  Stop = 1 << 9,
  Restart = 1 << 10,
  FirstByte = 1 << 11,
}

/** IC_RAW_INTR_STAT, under the datasheet's names. */
export enum Event {
  RX_UNDER = 1 << 0,
  RX_OVER = 1 << 1,
  RX_FULL = 1 << 2,
  TX_OVER = 1 << 3,
  TX_EMPTY = 1 << 4,
  RD_REQ = 1 << 5,
  TX_ABRT = 1 << 6,
  RX_DONE = 1 << 7,
  ACTIVITY = 1 << 8,
  STOP_DET = 1 << 9,
  START_DET = 1 << 10,
  GEN_CALL = 1 << 11,
  RESTART_DET = 1 << 12,
}

/** IC_TX_ABRT_SOURCE. */
export enum Abort {
  AddressRefused = 1 << 0,
  HighAddressRefused = 1 << 1,
  LowAddressRefused = 1 << 2,
  DataRefused = 1 << 3,
  GeneralCallRefused = 1 << 4,
  GeneralCallRead = 1 << 5,
  StartByteAnswered = 1 << 7,
  StartByteWithoutRestart = 1 << 9,
  TenBitReadWithoutRestart = 1 << 10,
  MasterOff = 1 << 11,
  ArbitrationLost = 1 << 12,
  StaleSlaveData = 1 << 13,
  SlaveLostBus = 1 << 14,
  SlaveToldToRead = 1 << 15,
  User = 1 << 16,
}

const FLUSH_COUNT_SHIFT = 23;

/** All that passes between software and the master or the slave: the two FIFOs, and the events that latch. */
export class Mailbox {
  readonly tx: Fifo;
  readonly rx: Fifo;
  readonly state;

  constructor(arena: Arena) {
    this.tx = new Fifo(arena, FIFO_DEPTH);
    this.rx = new Fifo(arena, FIFO_DEPTH);
    this.state = arena.struct({ events: 'i32', abortSource: 'u32' });
  }

  /** After an abort, the transmit FIFO takes nothing until software has cleared the event. */
  get aborted(): boolean {
    return (this.state.events & Event.TX_ABRT) !== 0;
  }

  raise(events: number): void {
    this.state.events |= events;
  }

  clear(events: number): void {
    this.state.events &= ~events;
    if (events & Event.TX_ABRT) this.state.abortSource = 0;
  }

  store(byte: number, first: boolean): void {
    if (!this.rx.push(first ? byte | Command.FirstByte : byte)) this.raise(Event.RX_OVER);
  }

  abort(causes: number): void {
    this.state.abortSource |= causes | (this.tx.length << FLUSH_COUNT_SHIFT);
    this.raise(Event.TX_ABRT);
    this.flush();
  }

  flush(): void {
    this.tx.clear();
    this.rx.clear();
  }
}
