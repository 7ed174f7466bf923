// Full-speed USB on the wire: chapter 8 of the USB 2.0 specification.

export enum Pid {
  /** Nothing came. */
  None = 0,
  Out = 0x1,
  Ack = 0x2,
  Data0 = 0x3,
  Sof = 0x5,
  In = 0x9,
  Nak = 0xa,
  Data1 = 0xb,
  Setup = 0xd,
  Stall = 0xe,
}

/** The levels of D+ and D-, numbered as both controllers report them. */
export enum LineState {
  /** Both low: a reset, or no device. */
  Se0,
  /** Idle. */
  J,
  /** Held to wake the other end. */
  K,
}

export enum TransferType {
  Control,
  Isochronous,
  Bulk,
  Interrupt,
}

/** The top bit of an endpoint's address, and of a request's type: data goes to the host. */
export const IN = 0x80;
export const NO_BYTES: Uint8Array = new Uint8Array();

/** A token, the data that follows it, and the answer. */
export interface Transaction {
  readonly time: number;
  readonly token: Pid;
  readonly address: number;
  readonly endpoint: number;
  readonly dataPid: Pid;
  readonly data: Uint8Array;
  readonly handshake: Pid;
}

export function dataPid(toggle: number | boolean): Pid {
  return toggle ? Pid.Data1 : Pid.Data0;
}

export function isData(pid: Pid): boolean {
  return (pid & 3) === 3;
}

/** In nanoseconds at 12 Mbit/s. The token, the handshake, the framing and the gaps take the time of 13 bytes. */
export function transactionTime(dataBytes: number | null): number {
  return Math.round((8000 * (dataBytes === null ? 8 : dataBytes + 13)) / 12);
}

/** Both of USB's CRCs take the low bit first, start with ones, and are sent inverted. */
function crc(words: Iterable<number>, bits: number, polynomial: number, ones: number): number {
  let remainder = ones;
  for (const word of words) {
    for (let n = 0; n < bits; n++) remainder = (remainder >> 1) ^ ((remainder ^ (word >> n)) & 1 ? polynomial : 0);
  }
  return remainder ^ ones;
}

/** The bytes of each packet, between its sync pattern and its end. */
export function packetsOf({ token, address, endpoint, dataPid, data, handshake }: Transaction): Uint8Array[] {
  const packet = (pid: Pid, ...bytes: number[]): Uint8Array => Uint8Array.of(pid | (~pid << 4), ...bytes);
  const halves = (word: number): number[] => [word & 0xff, word >> 8];
  const target = address | (endpoint << 7);
  return [
    packet(token, ...halves(target | (crc([target], 11, 0x14, 0x1f) << 11))),
    ...(dataPid ? [packet(dataPid, ...data, ...halves(crc(data, 8, 0xa001, 0xffff)))] : []),
    ...(handshake ? [packet(handshake)] : []),
  ];
}
