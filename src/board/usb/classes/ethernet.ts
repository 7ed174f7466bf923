// The host's driver for a CDC ECM network adapter. As a kernel does, it answers ARP and ping by itself.
import {
  EVERYONE,
  type Frame,
  HOST_IP,
  LONGEST_FRAME,
  macText,
  readFrame,
  type Station,
  writeFrame,
} from '../../../formats/net/frames.ts';
import { classCommand, ClassRequest, command, Request, TO_INTERFACE } from '../../../formats/usb/requests.ts';
import { readInterfaces } from '../../../formats/usb/descriptors.ts';
import { Listeners } from '../../../sim/listeners.ts';
import type { ClassDriver, Kernel } from '../driver/kernel.ts';
import { findCdc, functionalDescriptor } from './cdc.ts';

const [ECM, ETHERNET_FUNCTION] = [6, 15];
const OWN_AND_BROADCAST = 0xc;
const QUEUE = 4;
/** In whole packets, so that even the longest frame ends with a short one. */
const READ_BYTES = 1536;
const SPARE_MAC = [2, 0, 0, 0, 0, 1];

export interface Link {
  readonly up: boolean;
  readonly host: Station;
  readonly sent: number;
  readonly received: number;
  readonly dropped: number;
  /** Every so many frames in each direction are lost. 0 is none. */
  readonly dropEvery: number;
}

export interface EthernetDriver extends ClassDriver {
  readonly link: Link;
  /** Frames for the host that were not lost. */
  readonly frames: Listeners<[Frame]>;
  readonly losses: Listeners<[bytes: Uint8Array, toHost: boolean]>;
  send(bytes: ArrayLike<number>): void;
  dropEvery(count: number): void;
}

export function createEthernetDriver(kernel: Kernel): EthernetDriver {
  const { arena, control, schedule, descriptors } = kernel;
  const state = arena.struct({
    bound: 'bool',
    up: 'bool',
    number: 'u32',
    first: 'u32',
    waiting: 'u32',
    writing: 'bool',
    sent: 'f64',
    received: 'f64',
    dropped: 'f64',
  });
  const loss = arena.u32(3);
  const mac = arena.u8(6);
  const [queue, lengths] = [Array.from({ length: QUEUE }, () => arena.u8(LONGEST_FRAME)), arena.u16(QUEUE)];
  const frames: EthernetDriver['frames'] = new Listeners();
  const losses: EthernetDriver['losses'] = new Listeners();
  const host = (): Station => ({ mac: macText(mac), ip: HOST_IP });

  function isLost(bytes: Uint8Array, toHost: boolean): boolean {
    if (loss[0] === 0 || ++loss[toHost ? 1 : 2] % loss[0] !== 0) return false;
    state.dropped++;
    losses.emit(bytes, toHost);
    return true;
  }

  function receive(bytes: Uint8Array): void {
    if (bytes.length === 0 || isLost(bytes, true)) return;
    state.received++;
    const frame = readFrame(bytes);
    if (typeof frame === 'string') return kernel.log.add(`usb0: ignored a frame: ${frame}`);
    if (frame.to.ip !== HOST_IP || ![EVERYONE, host().mac].includes(frame.to.mac)) return;
    if (frame.kind !== 'udp' && !frame.reply) send(writeFrame({ ...frame, reply: true, from: host(), to: frame.from }));
    frames.emit(frame);
  }

  function send(given: ArrayLike<number>): void {
    const bytes = Uint8Array.from(given).subarray(0, LONGEST_FRAME);
    if (!state.up || isLost(bytes, false)) return;
    if (state.waiting === QUEUE) return void state.dropped++;
    const slot = (state.first + state.waiting++) % QUEUE;
    queue[slot].set(bytes);
    lengths[slot] = bytes.length;
    sendNext();
  }

  function sendNext(): void {
    if (state.writing || state.waiting === 0) return;
    const slot = state.first;
    [state.first, state.waiting, state.writing] = [(slot + 1) % QUEUE, state.waiting - 1, true];
    state.sent++;
    output.buffer.set(queue[slot]);
    schedule.submit(output, { length: lengths[slot], endShort: true });
  }

  const read = kernel.reader('network in', receive, READ_BYTES);
  const readNotices = kernel.reader('network notices', () => {});
  const output = kernel.sturdyPipe('network out', LONGEST_FRAME, () => {
    state.writing = false;
    sendNext();
  });
  const setFilter = control.requester();
  /** The data interface has its endpoints only in its second setting. */
  const chooseSetting = control.requester((outcome) => {
    if (outcome !== 'ok') return kernel.log.add(`cdc_ether 1-1:1.${state.number}: SET_INTERFACE: ${outcome}`);
    const all = readInterfaces(descriptors.read()!.configuration);
    const found = findCdc(
      ECM,
      all.find(({ number, alternate }) => number === state.number && alternate === 0)!,
      all,
    )!;
    setFilter(classCommand(ClassRequest.SET_ETHERNET_PACKET_FILTER, state.number, OWN_AND_BROADCAST));
    output.open(found.output);
    read(found.input);
    readNotices(found.notices);
    state.up = true;
    kernel.log.add(`cdc_ether 1-1:1.${state.number}: usb0 is up at ${HOST_IP}, ${host().mac}`);
  });

  return {
    get link() {
      const { up, sent, received, dropped } = state;
      return { up, host: host(), sent, received, dropped, dropEvery: loss[0] };
    },
    frames,
    losses,
    send,
    dropEvery: (count) => loss.set([count, 0, 0]),
    bind(offered, all) {
      const found = !state.bound && findCdc(ECM, offered, all);
      if (!found) return false;
      const digits = descriptors.read()!.strings[functionalDescriptor(offered, ETHERNET_FUNCTION)?.[3] ?? 0] ?? '';
      mac.set(/^[\da-f]{12}$/i.test(digits) ? digits.match(/../g)!.map((pair) => parseInt(pair, 16)) : SPARE_MAC);
      state.number = offered.number;
      chooseSetting(command(TO_INTERFACE, Request.SET_INTERFACE, found.data.alternate, found.data.number));
      return (state.bound = true);
    },
    unbind: () => state.zero(),
  };
}
