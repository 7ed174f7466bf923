// Mass storage over bulk endpoints: a SCSI command in a wrapper, its data, and then a status.
import { getInteger, putInteger } from '../byte-writer.ts';
import { IN } from './packets.ts';

export const SECTOR = 512;
export const STATUS_BYTES = 13;
const COMMAND_BYTES = 31;
/** "USBC" and "USBS". */
const [COMMAND_MARK, STATUS_MARK] = [0x43425355, 0x53425355];

export enum Scsi {
  TEST_UNIT_READY = 0x00,
  REQUEST_SENSE = 0x03,
  INQUIRY = 0x12,
  READ_CAPACITY = 0x25,
  READ = 0x28,
  WRITE = 0x2a,
}

export interface StorageCommand {
  readonly operation: Scsi;
  readonly sector: number;
  /** Bytes of data. */
  readonly length: number;
}

export function writeCommand(tag: number, { operation, sector, length }: StorageCommand): Uint8Array {
  const bytes = new Uint8Array(COMMAND_BYTES);
  const view = new DataView(bytes.buffer);
  [COMMAND_MARK, tag, length].forEach((word, n) => putInteger(bytes, 4 * n, 4, word));
  const short = operation < 0x20;
  bytes.set([operation === Scsi.WRITE || length === 0 ? 0 : IN, 0, short ? 6 : 10, operation], 12);
  if (short) bytes[19] = length;
  else if (operation !== Scsi.READ_CAPACITY) {
    view.setUint32(17, sector);
    view.setUint16(22, length / SECTOR);
  }
  return bytes;
}

export function readCommand(bytes: Uint8Array): StorageCommand | null {
  if (bytes.length !== COMMAND_BYTES || getInteger(bytes, 0, 4) !== COMMAND_MARK) return null;
  const sector = new DataView(bytes.buffer, bytes.byteOffset).getUint32(17);
  return { operation: bytes[15], sector, length: getInteger(bytes, 8, 4) };
}

export function readStatus(bytes: Uint8Array): { readonly tag: number; readonly passed: boolean } | null {
  if (bytes.length !== STATUS_BYTES || getInteger(bytes, 0, 4) !== STATUS_MARK) return null;
  return { tag: getInteger(bytes, 4, 4), passed: bytes[12] === 0 };
}
