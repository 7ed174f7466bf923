// The host's driver for a drive: it finds the drive's size, and then reads and writes sectors on request.
import { Class, printable } from '../../../formats/usb/descriptors.ts';
import { IN, NO_BYTES, TransferType } from '../../../formats/usb/packets.ts';
import {
  readStatus,
  Scsi,
  SECTOR,
  STATUS_BYTES,
  type StorageCommand,
  writeCommand,
} from '../../../formats/usb/storage.ts';
import { type ClassDriver, findEndpoint, type Kernel } from '../driver/kernel.ts';
import type { Completion, Outcome } from '../driver/pipe.ts';

export const MOST_SECTORS = 8;
const [TRANSPARENT_SCSI, BULK_ONLY] = [6, 0x50];
/** In frames. */
const PATIENCE = 5000;
const MOST_TRIES = 5;

enum Phase {
  Idle,
  Command,
  Data,
  Status,
}

export interface StorageDriver extends ClassDriver {
  readonly bound: boolean;
  /** 0 until it is known. */
  readonly sectors: number;
  readonly busy: boolean;
  /** Reads that many sectors, or writes these bytes. */
  request(sector: number, what: number | readonly number[]): void;
}

export function createStorageDriver(kernel: Kernel, reply: Completion): StorageDriver {
  const { arena, schedule, control, log } = kernel;
  const state = arena.struct({ bound: 'bool', sectors: 'u32', phase: 'u32', tag: 'u32', tries: 'u32' });
  const current = arena.struct({ operation: 'u32', length: 'u32', got: 'u32', stalls: 'u32' });
  const data = arena.u8(MOST_SECTORS * SECTOR);
  const [input, output] = ['drive in', 'drive out'].map((name, n) =>
    schedule.pipe(name, data.length, (outcome, bytes) => moved(n, outcome, bytes)),
  );
  const clearHalt = control.haltClearer((cleared) => (cleared ? askStatus() : finish('stall')));

  function send(operation: Scsi, length: number, sector = 0): void {
    const wrapper = writeCommand(++state.tag, { operation, sector, length } satisfies StorageCommand);
    [state.phase, current.operation, current.length, current.got, current.stalls] = [
      Phase.Command,
      operation,
      length,
      0,
      0,
    ];
    output.buffer.set(wrapper);
    schedule.submit(output, { length: wrapper.length, patience: PATIENCE });
  }

  function askStatus(): void {
    state.phase = Phase.Status;
    schedule.submit(input, { length: STATUS_BYTES, patience: PATIENCE });
  }

  function moved(pipe: number, outcome: Outcome, bytes: Uint8Array): void {
    const { operation, length } = current;
    if (outcome === 'stall' && ++current.stalls <= 2) return clearHalt([input, output][pipe]);
    if (outcome !== 'ok') return finish(outcome);
    if (state.phase === Phase.Status) {
      const status = readStatus(bytes);
      return finish(status?.passed && status.tag === state.tag ? 'ok' : 'stall');
    }
    if (state.phase === Phase.Data) {
      data.set(bytes);
      current.got = bytes.length;
    }
    if (state.phase === Phase.Data || length === 0) return askStatus();
    state.phase = Phase.Data;
    output.buffer.set(data.subarray(0, length));
    schedule.submit(operation === Scsi.WRITE ? output : input, { length, patience: PATIENCE });
  }

  function finish(outcome: Outcome): void {
    const { operation, got } = current;
    const view = new DataView(data.buffer, data.byteOffset);
    state.phase = Phase.Idle;
    if (operation === Scsi.READ || operation === Scsi.WRITE)
      return reply(outcome, operation === Scsi.READ ? data.slice(0, got) : NO_BYTES);
    if (outcome !== 'ok')
      return ++state.tries < MOST_TRIES ? send(Scsi.REQUEST_SENSE, 18) : log.add('sd 0:0:0:0: [sda] not ready');
    if (operation === Scsi.INQUIRY)
      log.add(`scsi 0:0:0:0: ${printable(String.fromCharCode(...data.subarray(8, got))).trim()}`);
    if (operation === Scsi.TEST_UNIT_READY) return send(Scsi.READ_CAPACITY, 8);
    if (operation !== Scsi.READ_CAPACITY) return send(Scsi.TEST_UNIT_READY, 0);
    state.sectors = view.getUint32(4) === SECTOR ? view.getUint32(0) + 1 : 0;
    log.add(`sd 0:0:0:0: [sda] ${view.getUint32(0) + 1} sectors of ${view.getUint32(4)} bytes`);
  }

  return {
    get bound() {
      return state.bound;
    },
    get sectors() {
      return state.sectors;
    },
    get busy() {
      return state.phase !== Phase.Idle;
    },
    request(sector, what) {
      const length = typeof what === 'number' ? what * SECTOR : what.length;
      if (state.sectors === 0 || this.busy) throw new RangeError('No USB drive is ready.');
      if (length % SECTOR !== 0 || length > data.length)
        throw new RangeError(`A drive takes up to ${MOST_SECTORS} whole sectors at a time.`);
      if (typeof what !== 'number') data.set(what);
      send(typeof what === 'number' ? Scsi.READ : Scsi.WRITE, length, sector);
    },
    bind(offered) {
      const [from, to] = [IN, 0].map((direction) => findEndpoint(offered, TransferType.Bulk, direction));
      const suits =
        offered.class === Class.Storage && offered.subclass === TRANSPARENT_SCSI && offered.protocol === BULK_ONLY;
      if (state.bound || !suits || !from || !to) return false;
      log.add(`usb-storage 1-1:1.${offered.number}: a drive`);
      input.open(from);
      output.open(to);
      send(Scsi.INQUIRY, 36);
      return (state.bound = true);
    },
    unbind: () => state.zero(),
  };
}
