// The host controller: it starts a frame every millisecond, and shares each one out among its channels.
//
// A real one repeats a refused transaction at once, a hundred times a frame. This one repeats it when the device has
// readied a buffer or a new frame starts, which moves the same data at nearly the same times.
import type { UsbPort } from '../../../chip/peripherals/usb/types.ts';
import {
  isData,
  NO_BYTES,
  Pid,
  type Transaction,
  transactionTime,
  TransferType,
} from '../../../formats/usb/packets.ts';
import { DWC2, HOST_CHANNELS } from '../../../registers/dwc2.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Device } from '../../../sim/device.ts';
import { Line } from '../../../sim/line.ts';
import { Listeners } from '../../../sim/listeners.ts';
import { Alias, type Register } from '../../../sim/register.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import { MILLISECOND } from '../../../sim/time.ts';
import type { Warn } from '../../../sim/warning.ts';
import { Channel, ChannelEvent, channelRegisters } from './channel.ts';
import { type BusEvent, createRootPort, type RootPort } from './root-port.ts';

const MEMORY_BYTES = 16 * 1024;
const CLOCKS_PER_FRAME = 48_000;
const START_OF_FRAME_TIME = 3500;
export const FRAME_NUMBERS = 0x4000;

export interface HostWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly pico: UsbPort;
  readonly warn: Warn;
}

export interface Controller {
  readonly device: Device;
  /** The part of the Pi's memory that DMA can reach, from address 0. */
  readonly memory: Uint8Array;
  readonly irq: Line;
  readonly port: RootPort;
  /** Hears whether each one completes its channel's transfer. */
  readonly transactions: Listeners<[Transaction, completes: boolean]>;
  readonly busEvents: Listeners<[BusEvent]>;
  readonly writes: Listeners<[register: Register, value: number, byDriver: boolean]>;
  write(register: Register, value: number, byDriver?: boolean): void;
}

export function createController({ arena, scheduler, pico, warn }: HostWiring): Controller {
  const device = new Device(arena, DWC2);
  const memory = arena.u8(MEMORY_BYTES);
  const irq = new Line(arena);
  const channels = Array.from(
    { length: HOST_CHANNELS },
    (_, n) => new Channel(arena, channelRegisters(device, n), memory, warn),
  );
  /** The transaction on the wire. Its channel may be stopped before it ends. */
  const wire = arena.struct({
    channel: 'u32',
    stopping: 'bool',
    readied: 'bool',
    began: 'f64',
    free: 'f64',
    pid: 'u32',
    length: 'u32',
  });
  const wireData = arena.u8(1024);
  const [transactions, busEvents] = [new Listeners<[Transaction, boolean]>(), new Listeners<[BusEvent]>()];
  const writes: Controller['writes'] = new Listeners();
  const [status, mask, haint, haintMask, hfnum] = ['GINTSTS', 'GINTMSK', 'HAINT', 'HAINTMSK', 'HFNUM'].map((name) =>
    device.register(name),
  );
  const [interrupts, dma] = ['GLBLINTRMSK', 'DMAEN'].map((name) => device.field('GAHBCFG', name));
  const [sof, ofPort, ofChannels, asHost] = ['SOF', 'PRTINT', 'HCHINT', 'CURMOD'].map((name) => status.field(name));
  const [frameNumber, remaining, asDevice] = [
    hfnum.field('FRNUM'),
    hfnum.field('FRREM'),
    device.field('GUSBCFG', 'FORCEDEVMODE'),
  ];
  const ended = scheduler.event(endTransaction);
  const nextFrame = scheduler.event(startFrame);
  const port = createRootPort(arena, device, pico, (event) => {
    if (!port.running) nextFrame.cancel();
    else if (!nextFrame.pending) nextFrame.after(0);
    if (event) busEvents.emit(event);
    update();
  });

  function update(): void {
    let wanting = 0;
    for (let n = 0; n < HOST_CHANNELS; n++)
      if (channels[n].r.HCINT.value & channels[n].r.HCINTMSK.value) wanting |= 1 << n;
    haint.value = wanting;
    [ofChannels.on, ofPort.on, asHost.on] = [(wanting & haintMask.value) !== 0, port.interrupting, !asDevice.on];
    irq.set(interrupts.on && (status.value & mask.value) !== 0);
  }

  function startFrame(): void {
    frameNumber.value = (frameNumber.value + 1) % FRAME_NUMBERS;
    nextFrame.after(MILLISECOND);
    wire.free = scheduler.now + START_OF_FRAME_TIME;
    sof.on = true;
    pico.startFrame(frameNumber.value);
    unpark();
    update();
  }

  function unpark(): void {
    for (const { state } of channels) state.parked = false;
    startTransaction();
  }

  /** Periodic channels go first. The others take turns. */
  function choose(start: number): number {
    let chosen = -1;
    for (let step = 1; step <= HOST_CHANNELS; step++) {
      const index = (wire.channel + step) % HOST_CHANNELS;
      const channel = channels[index];
      if (!channel.state.running || channel.state.parked) continue;
      if (start + transactionTime(channel.r.MPS.value) >= nextFrame.deadline) continue;
      if (channel.periodic && channel.r.ODDFRM.value === (frameNumber.value & 1)) return index;
      if (!channel.periodic && chosen < 0) chosen = index;
    }
    return chosen;
  }

  function startTransaction(): void {
    const start = Math.max(scheduler.now, wire.free);
    const index = ended.pending || !port.running || !dma.on ? -1 : choose(start);
    if (index < 0) return;
    const channel = channels[index];
    const { token, place, r } = channel;
    if (!place) {
      channel.halt(ChannelEvent.BadAddress);
      return update();
    }
    const { pid, data } =
      token === Pid.In ? pico.send(r.DEVADDR.value, r.EPNUM.value) : { pid: channel.pid, data: place };
    wireData.set(data);
    [wire.channel, wire.stopping, wire.began, wire.pid, wire.length] = [index, false, start, pid, data.length];
    ended.at(start + transactionTime(isData(pid) ? data.length : null));
  }

  function endTransaction(): void {
    const channel = channels[wire.channel];
    const { token, r } = channel;
    const [address, endpoint, hasData] = [r.DEVADDR.value, r.EPNUM.value, isData(wire.pid)];
    const data = wire.length > 0 ? wireData.slice(0, wire.length) : NO_BYTES;
    let handshake = hasData ? Pid.None : wire.pid;
    if (port.running && token !== Pid.In) handshake = pico.receive(token, address, endpoint, wire.pid, data);
    else if (port.running && hasData && data.length <= channel.packetSize) {
      if (r.EPTYPE.value !== TransferType.Isochronous) handshake = Pid.Ack;
      pico.delivered(endpoint);
    }
    const transaction = {
      time: wire.began,
      token,
      address,
      endpoint,
      dataPid: hasData ? wire.pid : Pid.None,
      data,
      handshake,
    };
    channel.conclude(transaction);
    transactions.emit(transaction, (r.HCINT.value & ChannelEvent.Complete) !== 0);
    // The device may have readied its buffer while its refusal was on the way.
    if (token === Pid.In && handshake === Pid.Nak && wire.readied) channel.state.parked = false;
    wire.readied = false;
    if (wire.stopping) channel.halt();
    startTransaction();
    update();
  }

  pico.on('ready', () => {
    wire.readied = ended.pending;
    unpark();
  });

  function stop(index: number): void {
    if (ended.pending && wire.channel === index) wire.stopping = true;
    else channels[index].halt();
  }

  channels.forEach((channel, index) => {
    const { HCCHAR, CHDIS, CHENA } = channel.r;
    HCCHAR.onWrite((word) => {
      if (channel.state.running) CHENA.on = true;
      if (CHDIS.of(word)) stop(index);
      else if (CHENA.on && !channel.state.running) channel.start();
    });
  });
  const [softReset, frameReset] = ['CSFTRST', 'FRMCNTRRST'].map((name) => device.field('GRSTCTL', name));
  device.register('GRSTCTL').onWrite((word) => {
    if (frameReset.of(word)) frameNumber.value = FRAME_NUMBERS - 1;
    if (!softReset.of(word)) return;
    channels.forEach(({ state }, index) => state.running && stop(index));
    port.disable();
  });
  hfnum.computed(() => {
    const left = nextFrame.pending ? (nextFrame.deadline - scheduler.now) / MILLISECOND : 0;
    return hfnum.value | remaining.place(Math.floor(left * CLOCKS_PER_FRAME));
  });

  return {
    ...{ device, memory, irq, port, transactions, busEvents, writes },
    write(register, value, byDriver = true) {
      writes.emit(register, value >>> 0, byDriver);
      register.write(value, Alias.Plain);
      startTransaction();
      update();
    },
  };
}
