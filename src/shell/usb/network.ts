// The host's sockets: ARP, ping, and a CoAP client and server. They reach nothing but the simulated cable.
import type { Machine } from '../../board/machine.ts';
import { COAP_PORT, type CoapMessage, pathOf, readCoap, writeCoap } from '../../formats/net/coap.ts';
import { type Content, EVERYONE, type Frame, type Station, writeFrame } from '../../formats/net/frames.ts';
import { NO_BYTES } from '../../formats/usb/packets.ts';
import { MILLISECOND, SECOND } from '../../sim/time.ts';
import { ARRIVAL, type Task, waitFor } from './task.ts';

const KEPT_FRAMES = 64;
const ARP_TRIES = 4;
const CLIENT_PORT = 49152;
// Section 4.8 of RFC 7252, with the least of the first timeouts that it allows.
const ACK_TIMEOUT = 2 * SECOND;
const MAX_RETRANSMIT = 4;
const SEPARATE_RESPONSE_WAIT = 30 * SECOND;

export type CoapRequest = Pick<CoapMessage, 'type' | 'code' | 'options' | 'payload'>;
type Arrival = Frame & { readonly time: number };

const emptyMessage = (type: 'ACK' | 'RST', id: number): CoapMessage => ({
  type,
  id,
  code: '0.00',
  token: NO_BYTES,
  options: [],
  payload: NO_BYTES,
});

export class Network {
  private inbox: Arrival[] = [];
  private neighbour: Station | null = null;
  private lastId: number;
  /** What `serve` keeps, by path, and its latest replies, by message ID. */
  private readonly resources = new Map<string, Uint8Array>();
  private readonly replies = new Map<number, CoapMessage>();

  constructor(private readonly machine: Machine) {
    this.lastId = Math.floor(machine.now / MILLISECOND);
    machine.usb.ethernet.frames.add((frame) => {
      this.neighbour = frame.from;
      this.inbox = [...this.inbox.slice(1 - KEPT_FRAMES), { ...frame, time: machine.now }];
    });
  }

  /** The round trip in nanoseconds, or null after a second without a reply. */
  *ping(ip: string, sequence: number, size: number): Task<number | null> {
    const to = yield* this.resolve(ip);
    const [id, sent] = [this.nextId(), this.machine.now];
    this.send(to, { kind: 'echo', reply: false, id, sequence, data: Uint8Array.from({ length: size }, (_, n) => n) });
    return yield* this.receive(
      (frame) => frame.kind === 'echo' && frame.reply && frame.id === id && frame.time - sent,
      SECOND,
    );
  }

  *request(ip: string, toPort: number, request: CoapRequest): Task<{ response: CoapMessage; sends: number }> {
    const to = yield* this.resolve(ip);
    const id = this.nextId();
    const token = Uint8Array.of(0x70, id >> 8, id);
    const send = (message: CoapMessage): void =>
      this.send(to, { kind: 'udp', fromPort: CLIENT_PORT, toPort, data: writeCoap(message) });
    const isOurs = (frame: Arrival): CoapMessage | false => {
      const message = frame.kind === 'udp' && frame.toPort === CLIENT_PORT && readCoap(frame.data);
      return !!message && (message.code === '0.00' ? message.id === id : `${message.token}` === `${token}`) && message;
    };
    for (let sends = 1; sends <= (request.type === 'CON' ? 1 + MAX_RETRANSMIT : 1); sends++) {
      send({ ...request, id, token });
      let response = yield* this.receive(isOurs, ACK_TIMEOUT * 2 ** (sends - 1));
      if (response?.type === 'RST') throw new Error('the server rejected the message');
      if (response?.code === '0.00') response = yield* this.receive(isOurs, SEPARATE_RESPONSE_WAIT);
      if (response?.type === 'CON') send(emptyMessage('ACK', response.id));
      if (response) return { response, sends };
    }
    throw new Error(`no response from ${ip}`);
  }

  /** Waits for a request and answers it. What is put or posted at a path can be got from there. */
  *serve(): Task<{ request: CoapMessage; response: CoapMessage; repeated: boolean }> {
    for (;;) {
      const frame = yield* this.receive(
        (frame) => frame.kind === 'udp' && frame.toPort === COAP_PORT && frame,
        Infinity,
      );
      const request = readCoap(frame!.data);
      if (!request || request.type === 'ACK' || request.type === 'RST') continue;
      const earlier = this.replies.get(request.id);
      const response = earlier ?? this.respond(request);
      this.replies.set(request.id, response);
      if (this.replies.size > KEPT_FRAMES) this.replies.delete(this.replies.keys().next().value!);
      this.send(frame!.from, { kind: 'udp', fromPort: COAP_PORT, toPort: frame!.fromPort, data: writeCoap(response) });
      return { request, response, repeated: earlier !== undefined };
    }
  }

  keep(path: string, content: Uint8Array): void {
    this.resources.set(path, content);
  }

  private respond(request: CoapMessage): CoapMessage {
    const { resources } = this;
    const [path, confirmable] = [pathOf(request), request.type === 'CON'];
    const reply = (code: string, payload = NO_BYTES): CoapMessage => ({
      type: confirmable ? 'ACK' : 'NON',
      code,
      id: confirmable ? request.id : this.nextId(),
      token: request.token,
      options: [],
      payload,
    });
    const kept =
      path === '/.well-known/core'
        ? new TextEncoder().encode([...resources.keys()].map((name) => `<${name}>`).join())
        : resources.get(path);
    switch (request.code) {
      case '0.01':
        return reply(kept ? '2.05' : '4.04', kept);
      case '0.02':
      case '0.03':
        resources.set(path, request.payload);
        return reply(kept ? '2.04' : '2.01');
      case '0.04':
        resources.delete(path);
        return reply('2.02');
      default:
        return request.code > '0.00' && request.code < '1' ? reply('4.05') : emptyMessage('RST', request.id);
    }
  }

  private nextId(): number {
    return (this.lastId = (this.lastId + 1) & 0xffff);
  }

  private *resolve(ip: string): Task<Station> {
    const { machine } = this;
    if (!(yield* waitFor(machine, () => machine.usb.ethernet.link.up, ARRIVAL)))
      throw new Error('the network is down: no USB network adapter is plugged in');
    for (let tries = 0; this.neighbour?.ip !== ip; tries++) {
      if (tries === ARP_TRIES) throw new Error(`nobody answers for ${ip}`);
      this.send({ ip, mac: EVERYONE }, { kind: 'arp', reply: false });
      yield* waitFor(machine, () => this.neighbour?.ip === ip, SECOND / 2);
    }
    return this.neighbour;
  }

  private send(to: Station, content: Content): void {
    const from = this.machine.usb.ethernet.link.host;
    this.machine.apply({ kind: 'frame', bytes: [...writeFrame({ ...content, from, to })] });
  }

  /** Takes the first frame of which `pick` makes something. */
  private *receive<Picked>(pick: (frame: Arrival) => Picked | false, patience: number): Task<Picked | null> {
    const place = (): number => this.inbox.findIndex((frame) => pick(frame) !== false);
    if (!(yield* waitFor(this.machine, () => place() >= 0, patience))) return null;
    return pick(this.inbox.splice(place(), 1)[0]) as Picked;
  }
}
