// A PL011 UART: 32 characters of FIFO each way, sent and received on the pins bit by bit.
//
// Not modelled: infrared mode, which the RP2040 leaves unconnected.
import { UART } from '../../../registers/rp2040/uart.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import { Fifo } from '../../../sim/fifo.ts';
import type { Line } from '../../../sim/line.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import { type FrameFormat, SerialReceiver, SerialTransmitter, TICKS_PER_BIT } from '../../../sim/serial.ts';
import type { Warn } from '../../../sim/warning.ts';
import type { Dreq } from '../../dreq.ts';
import type { SecondLooks } from '../../second-look.ts';
import { type FunctionPort, PIN_COUNT, type PinSignal } from '../gpio/port.ts';
import { createUartChecks } from './checks.ts';

const DEPTH = 32;
const TRIGGER_LEVELS = [4, 8, 16, 24, 28, 28, 28, 28];
const TIMEOUT_BITS = 32;
const OVERRUN = 8;
/** Bits of the interrupt registers. The four errors start at FIRST_ERROR, in the order of UARTRSR. */
const [CTS_CHANGED, RECEIVED, SENT, TIMED_OUT, FIRST_ERROR] = [1 << 1, 1 << 4, 1 << 5, 1 << 6, 7];

export interface UartWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly index: number;
  /** clk_peri. */
  readonly clock: Clock;
  readonly port: FunctionPort;
  readonly irq: Line;
  readonly txDreq: Dreq;
  readonly rxDreq: Dreq;
  readonly secondLook: SecondLooks;
  readonly warn: Warn;
}

export interface Uart {
  readonly name: string;
  readonly device: Device;
  readonly tx: PinSignal;
  readonly rx: PinSignal;
  /** Runs at 16 times the bit rate. */
  readonly baudClock: Clock;
  readonly format: FrameFormat;
  readonly sending: boolean;
  readonly receiverOn: boolean;
  /** Whether the receive FIFO could take another character. */
  readonly hasRoom: boolean;
  /** Hears when a character starts to go out, when room is made, or when a setting changes. */
  on(event: UartEvent, listener: () => void): void;
}

type UartEvent = 'send' | 'room' | 'setting';

export function createUart(wiring: UartWiring): Uart {
  const { arena, scheduler, index, clock, port, irq, txDreq, rxDreq } = wiring;
  const name = `UART${index}`;
  const device = new Device(arena, UART);
  const baudClock = new Clock(arena, scheduler);
  const state = arena.struct({ divisor: 'f64', overrun: 'bool', txLow: 'bool', clearToSend: 'bool' });
  const [outgoing, incoming] = [new Fifo(arena, DEPTH), new Fifo(arena, DEPTH)];
  const listeners: Record<UartEvent, (() => void)[]> = { send: [], room: [], setting: [] };
  const announce = (event: UartEvent): void => listeners[event].forEach((listener) => listener());

  // TX, RX, CTS and RTS repeat along the bank, and the two UARTs take turns by eights from GP4.
  const [tx, rx, cts, rts] = [0, 1, 2, 3].map((role) => {
    const pins = [...Array(PIN_COUNT).keys()].filter((pin) => (pin & 3) === role && (((pin + 4) >> 3) & 1) === index);
    return port.signal(pins, role === 1);
  });
  const fields = (register: string, names: string): ReturnType<Device['field']>[] =>
    names.split(' ').map((field) => device.field(register, field));
  const [enabled, loopback, txOn, rxOn, request, autoRts, autoCts] = fields(
    'UARTCR',
    'UARTEN LBE TXE RXE RTS RTSEN CTSEN',
  );
  const [sendBreak, parityOn, even, stick, twoStops, fifosOn, length] = fields(
    'UARTLCR_H',
    'BRK PEN EPS SPS STP2 FEN WLEN',
  );
  const [txLevel, rxLevel] = fields('UARTIFLS', 'TXIFLSEL RXIFLSEL');
  const [txDma, rxDma, dmaStopsOnError] = fields('UARTDMACR', 'TXDMAE RXDMAE DMAONERR');
  const [ctsFlag, busy, rxEmpty, txFull, rxFull, txEmpty] = fields('UARTFR', 'CTS BUSY RXFE TXFF RXFF TXFE');
  const [raw, mask, errors] = ['UARTRIS', 'UARTIMSC', 'UARTRSR'].map((register) => device.register(register));
  const checks = createUartChecks(wiring, name, tx);

  const txTrigger = (): number => (fifosOn.on ? TRIGGER_LEVELS[txLevel.value] : 0);
  const rxTrigger = (): number => (fifosOn.on ? TRIGGER_LEVELS[rxLevel.value] : 1);
  const format = (): FrameFormat => ({
    dataBits: 5 + length.value,
    parity: !parityOn.on ? 'none' : stick.on ? (even.on ? 'space' : 'mark') : even.on ? 'even' : 'odd',
    stopBits: twoStops.on ? 2 : 1,
  });
  const receiverOn = (): boolean => enabled.on && rxOn.on;

  const transmitter = new SerialTransmitter(
    arena,
    baudClock,
    (high) => {
      state.txLow = !high;
      updateLines();
    },
    () => update(true),
  );
  const receiver = new SerialReceiver(arena, baudClock, () => (receiverOn() ? format() : null), receive);
  const timeout = baudClock.event(() => {
    raw.value |= TIMED_OUT;
    update();
  });

  function updateLines(): void {
    const high = !state.txLow && !(sendBreak.on && !transmitter.busy);
    tx.drive(high);
    receiver.hear(loopback.on ? high : rx.high);
  }

  function receive(data: number, frameErrors: number): void {
    const stored = incoming.push(data | ((frameErrors | (state.overrun ? OVERRUN : 0)) << 8));
    state.overrun = !stored;
    if (!stored) errors.value |= OVERRUN;
    raw.value |= (stored ? frameErrors : OVERRUN) << FIRST_ERROR;
    if (incoming.length >= rxTrigger()) raw.value |= RECEIVED;
    timeout.after(TIMEOUT_BITS * TICKS_PER_BIT);
    checks.received(frameErrors, stored);
    update();
  }

  /** Brings everything in line with the FIFOs and settings. `following` is true at the end of a stop bit. */
  function update(following = false): void {
    const requesting = autoRts.on ? incoming.length < rxTrigger() : request.on;
    rts.drive(!requesting);
    const clear = loopback.on ? requesting : cts.routed && !cts.high;
    if (clear !== state.clearToSend) raw.value |= CTS_CHANGED;
    state.clearToSend = clear;

    const allowed = enabled.on && txOn.on && !sendBreak.on && (clear || !autoCts.on);
    if (allowed && !transmitter.busy && !outgoing.empty) {
      transmitter.send(outgoing.pop(), format(), following);
      if (outgoing.length <= txTrigger()) raw.value |= SENT;
      if (!loopback.on) checks.sending(state.divisor);
      announce('send');
    }
    updateLines();

    const stoppedByError = dmaStopsOnError.on && raw.value >> FIRST_ERROR !== 0;
    irq.set((raw.value & mask.value) !== 0);
    txDreq.setLevel(enabled.on && txOn.on && txDma.on ? Math.max(0, outgoing.depth - outgoing.length) : 0);
    rxDreq.setLevel(rxDma.on && !stoppedByError ? incoming.length : 0);
  }

  function configure(): void {
    outgoing.depth = incoming.depth = fifosOn.on ? DEPTH : 1;
    baudClock.setHz(state.divisor >= 1 ? clock.hz / state.divisor : 0);
    update();
    announce('setting');
  }

  device
    .register('UARTDR')
    .computed(() => incoming.peek())
    .afterRead(() => {
      if (incoming.empty) return;
      errors.value = (errors.value & OVERRUN) | (incoming.pop() >> 8);
      if (incoming.length < rxTrigger()) raw.value &= ~RECEIVED;
      if (incoming.empty) {
        raw.value &= ~TIMED_OUT;
        timeout.cancel();
      }
      update();
      announce('room');
    })
    .onWrite((word) => {
      outgoing.push(word & 0xff);
      if (outgoing.length > txTrigger()) raw.value &= ~SENT;
      update();
    });
  device
    .register('UARTFR')
    .computed(
      () =>
        ctsFlag.place(state.clearToSend) |
        busy.place(transmitter.busy || !outgoing.empty) |
        rxEmpty.place(incoming.empty) |
        txFull.place(outgoing.full) |
        rxFull.place(incoming.full) |
        txEmpty.place(outgoing.empty),
    );
  device.register('UARTLCR_H').onWrite(() => {
    state.divisor = device.register('UARTIBRD').value + device.register('UARTFBRD').value / 64;
    configure();
  });
  device.register('UARTCR').onWrite((word) => {
    checks.controlWritten(device.field('UARTCR', 'SIREN').of(word) !== 0);
    configure();
  });
  device.register('UARTMIS').computed(() => raw.value & mask.value);
  device.register('UARTICR').onWrite((word) => {
    raw.value &= ~word;
    update();
  });
  errors.onWrite(() => (errors.value = 0));
  for (const register of ['UARTIFLS', 'UARTIMSC', 'UARTDMACR']) device.register(register).onWrite(() => update());
  rx.onEdge(updateLines);
  port.onChange(cts.mask, () => update());
  clock.onChange(configure);
  device.onReset(() => {
    state.zero();
    outgoing.clear();
    incoming.clear();
    timeout.cancel();
    receiver.reset();
    transmitter.reset();
    configure();
  });

  return {
    name,
    device,
    tx,
    rx,
    baudClock,
    get format() {
      return format();
    },
    get sending() {
      return transmitter.busy && baudClock.hz > 0;
    },
    get receiverOn() {
      return receiverOn() && !loopback.on && baudClock.hz > 0;
    },
    get hasRoom() {
      return !incoming.full;
    },
    on: (event, listener) => void listeners[event].push(listener),
  };
}
