// Endpoint 0, which the host's drivers share through a queue. A waiting request is three words, so it can be rewound.
import { getInteger } from '../../../formats/byte-writer.ts';
import { TransferType } from '../../../formats/usb/packets.ts';
import {
  command,
  readSetup,
  Request,
  type Setup,
  SETUP_BYTES,
  TO_ENDPOINT,
  writeSetup,
} from '../../../formats/usb/requests.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Fifo } from '../../../sim/fifo.ts';
import type { Outcome, Pipe } from './pipe.ts';
import type { Schedule } from './schedule.ts';

export const LONGEST_CONTROL = 2048;
/** In frames. The specification gives a device half as long to start its answer. */
const PATIENCE = 1000;
const MOST_WAITING = 32;

export type Reply = (outcome: Outcome, data: Uint8Array, setup: Setup) => void;
export type Requester = (setup: Setup) => void;

export class Control {
  private readonly pipe: Pipe;
  private readonly queue: Fifo;
  private readonly requesters: { readonly reply: Reply; readonly payload?: ArrayLike<number> }[] = [];

  constructor(
    arena: Arena,
    private readonly schedule: Schedule,
  ) {
    this.queue = new Fifo(arena, 3 * MOST_WAITING);
    this.pipe = schedule.pipe('control', SETUP_BYTES + LONGEST_CONTROL, (outcome, data) => {
      const [requester] = [this.queue.pop(), this.queue.pop(), this.queue.pop()];
      this.requesters[requester].reply(outcome, data.slice(), readSetup(this.pipe.buffer));
      this.sendNext();
    });
  }

  open(maxPacket: number): void {
    this.queue.clear();
    this.pipe.open({ address: 0, type: TransferType.Control, maxPacket, interval: 0 });
  }

  /** Only while the machine is being built. `payload` is the data of the requests that have some to send. */
  requester(reply: Reply = () => {}, payload?: ArrayLike<number>): Requester {
    const index = this.requesters.push({ reply, payload }) - 1;
    return (setup) => {
      const bytes = writeSetup(setup);
      for (const word of [index, getInteger(bytes, 0, 4), getInteger(bytes, 4, 4)]) this.queue.push(word);
      this.sendNext();
    };
  }

  /** The same, for asking a device to take an endpoint out of its halt. */
  haltClearer(then: (cleared: boolean) => void): (pipe: Pipe) => void {
    const send = this.requester((outcome, _, { index }) => {
      this.schedule.resetToggle(index);
      then(outcome === 'ok');
    });
    return ({ state }) => send(command(TO_ENDPOINT, Request.CLEAR_FEATURE, 0, state.endpoint));
  }

  private sendNext(): void {
    const { pipe, queue } = this;
    if (pipe.busy || queue.empty || !pipe.state.open) return;
    pipe.buffer.set(new Uint8Array(Uint32Array.of(queue.peek(1), queue.peek(2)).buffer));
    pipe.buffer.set(this.requesters[queue.peek()].payload ?? [], SETUP_BYTES);
    this.schedule.submit(pipe, { length: readSetup(pipe.buffer).length, patience: PATIENCE });
  }
}
