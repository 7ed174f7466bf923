import type { LineState, Pid } from '../../../formats/usb/packets.ts';

export interface Answer {
  readonly pid: Pid;
  /** Good until the next call. */
  readonly data: Uint8Array;
}

/** The device's end of a cable. The host starts everything, and keeps the time. */
export interface UsbPort {
  /** Whether it pulls D+ up. */
  readonly attached: boolean;
  /** Why it is not attached or cannot answer, or null. */
  readonly obstacle: string | null;
  /** What the host holds the lines at between packets, or null when there is no host. */
  hold(line: LineState | null): void;
  startFrame(number: number): void;
  /** A SETUP or OUT token and its data. Gives the handshake. */
  receive(token: Pid, address: number, endpoint: number, pid: Pid, data: Uint8Array): Pid;
  /** An IN token. Data counts as sent only after `delivered`. */
  send(address: number, endpoint: number): Answer;
  delivered(endpoint: number): void;
  /** `attach` when `attached` changes, `ready` when a refused endpoint may now accept, `wake` for a remote wake-up. */
  on(event: 'attach' | 'ready' | 'wake', listener: () => void): void;
}
