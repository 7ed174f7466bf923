import { expose } from 'comlink';
import { ping, type Supervisable } from '../supervisable.ts';
import { createEmulator, type Emulator } from './emulator.ts';
import type { Frame } from './protocol.ts';

export interface EmulatorWorker extends Emulator, Supervisable {
  /** Comes before every other call. */
  connect(receive: (frame: Frame) => Promise<void>): void;
}

let send: (frame: Frame) => Promise<void>;

const worker: EmulatorWorker = {
  ...createEmulator((frame) => send(frame)),
  ping,
  connect: (receive) => void (send = receive),
};

expose(worker);
