// The serial adapter on GP0 and GP1. It knows the chip only through those nets, with two kindnesses: it takes UART0's
// rate and format unless it is given a rate, and it holds typed bytes back until the UART has room for them.
import { baudMismatch } from '../chip/peripherals/uart/checks.ts';
import type { Uart } from '../chip/peripherals/uart/uart.ts';
import type { Arena } from '../sim/arena.ts';
import { Clock } from '../sim/clock.ts';
import type { Fifo } from '../sim/fifo.ts';
import { type Net, SUPPLY_VOLTS } from '../sim/net.ts';
import type { Scheduler } from '../sim/scheduler.ts';
import {
  EIGHT_N_ONE,
  FrameError,
  type FrameFormat,
  SerialReceiver,
  SerialTransmitter,
  TICKS_PER_BIT,
} from '../sim/serial.ts';
import { MILLISECOND } from '../sim/time.ts';
import type { Warn } from '../sim/warning.ts';

const NAME = 'the serial console';
const [TX_PIN, RX_PIN] = [0, 1];
/** Lets a program or a part drive GP1 without a fight. */
const SERIES_OHMS = 1000;
/** Programs set a UART up in steps, some of which empty its FIFO. */
const SETTLING_TIME = MILLISECOND;

export interface ConsoleWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly nets: readonly Net[];
  readonly uart: Uart;
  /** What has been typed and not yet sent. */
  readonly queue: Fifo;
  /** Offers the queue to the USB host. True if that wants it. */
  readonly diverted: () => boolean;
  /** Calls back when the function of GP0 or GP1 may have changed. */
  readonly onRouting: (listener: () => void) => void;
  readonly received: (byte: number) => void;
  readonly warn: Warn;
}

export interface SerialConsole {
  readonly baud: number;
  /** False once it has been given a rate of its own. */
  readonly following: boolean;
  /** How many more bytes `type` accepts. */
  readonly room: number;
  type(bytes: readonly number[]): void;
  /** Call it when `diverted` may have changed. */
  reconsider(): void;
  setBaud(baud: number | null): void;
}

export function createSerialConsole({
  arena,
  scheduler,
  nets,
  uart,
  queue,
  diverted,
  onRouting,
  received,
  warn,
}: ConsoleWiring): SerialConsole {
  const state = arena.struct({ fixedBaud: 'f64', low: 'bool', routing: 'u32' });
  const clock = new Clock(arena, scheduler);
  const driver = nets[RX_PIN].addDriver(NAME);
  const fixed = (): boolean => state.fixedBaud > 0;
  const format = (): FrameFormat => (fixed() ? EIGHT_N_ONE : uart.format);
  const checkRates = (sender: 'uart' | 'console'): void => {
    const ends = [[uart.name, uart.baudClock.hz / TICKS_PER_BIT] as const, [NAME, state.fixedBaud] as const];
    const [from, to] = sender === 'uart' ? ends : ends.reverse();
    const warning = baudMismatch(...from, ...to, uart.name);
    if (warning) warn(warning);
  };

  const receiver = new SerialReceiver(
    arena,
    clock,
    () => (fixed() || uart.tx.isOn(TX_PIN) ? format() : null),
    (data, errors) => {
      // Following the UART, a bad frame is never data: the pin was cut off, or the rate changed in mid-character.
      if (!(errors & (fixed() ? FrameError.Break : FrameError.Framing))) received(data);
    },
  );
  const transmitter = new SerialTransmitter(
    arena,
    clock,
    (high) => {
      state.low = !high;
      drive();
    },
    () => sendNext(true),
  );
  const settled = scheduler.event(() => sendNext(false));

  function drive(): void {
    if (fixed() || uart.rx.isOn(RX_PIN)) driver.pull(state.low ? 0 : SUPPLY_VOLTS, SERIES_OHMS);
    else driver.release();
  }

  function sendNext(following: boolean): void {
    if (queue.empty || diverted() || transmitter.busy || settled.pending) return;
    const toUart = uart.rx.isOn(RX_PIN);
    if (toUart ? !uart.receiverOn || !uart.hasRoom : !fixed()) return;
    if (toUart) checkRates('console');
    transmitter.send(queue.pop(), format(), following);
  }

  function configure(): void {
    if (fixed()) clock.setHz(state.fixedBaud * TICKS_PER_BIT);
    else clock.follow(uart.baudClock);
    drive();
    settled.after(SETTLING_TIME);
  }

  nets[TX_PIN].onChange(() => receiver.hear(nets[TX_PIN].high));
  receiver.hear(nets[TX_PIN].high);
  uart.on('setting', configure);
  uart.on('room', () => sendNext(false));
  uart.on('send', () => fixed() && uart.tx.isOn(TX_PIN) && checkRates('uart'));
  onRouting(() => {
    const routing = uart.rx.isOn(RX_PIN) ? 1 : 0;
    if (routing === state.routing) return;
    state.routing = routing;
    configure();
  });

  return {
    get baud() {
      return clock.hz / TICKS_PER_BIT;
    },
    get following() {
      return !fixed();
    },
    get room() {
      return queue.depth - queue.length;
    },
    type(bytes) {
      if (bytes.length > this.room)
        throw new RangeError(`The serial console has room for only ${this.room} more bytes.`);
      for (const byte of bytes) queue.push(byte);
      sendNext(false);
    },
    reconsider: () => sendNext(false),
    setBaud(baud) {
      state.fixedBaud = baud ?? 0;
      configure();
    },
  };
}
