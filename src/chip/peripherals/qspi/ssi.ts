// The SSI: the SPI master that talks to the flash, one, two or four lines wide. Each frame takes its true time.
//
// Not modelled: the TI and Microwire formats, double data rate, sample delay, and the 35 copies of DR0.

import { SSI } from '../../../registers/rp2040/ssi.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import { Fifo } from '../../../sim/fifo.ts';
import type { Line } from '../../../sim/line.ts';
import type { Warn } from '../../../sim/warning.ts';
import type { Dreq } from '../../dreq.ts';
import type { Shifter } from './shifter.ts';
import { SsiSettings, TransferMode } from './ssi-settings.ts';
import type { ReadFormat } from './types.ts';

const FIFO_DEPTH = 16;
const LOCKED_WHILE_ENABLED = ['CTRLR0', 'CTRLR1', 'MWCR', 'BAUDR', 'RX_SAMPLE_DLY', 'SPI_CTRLR0', 'TXD_DRIVE_EDGE'];

enum Interrupt {
  TxEmpty = 1,
  TxOverflow = 2,
  RxUnderflow = 4,
  RxOverflow = 8,
  RxFull = 16,
}

/** What is on the wires. Only dual and quad transfers have a header: instruction, address and wait. */
enum Phase {
  Idle,
  Header,
  Send,
  Receive,
}

export interface SsiWiring {
  readonly arena: Arena;
  readonly clock: Clock;
  readonly ssiIrq: Line;
  readonly txDreq: Dreq;
  readonly rxDreq: Dreq;
  readonly warn: Warn;
}

export interface Ssi {
  readonly device: Device;
  /** System clock cycles for each flash clock. */
  readonly divider: number;
  /** How it would read for the XIP window, or null if it is off, busy or set up for something else. */
  readFormat(): ReadFormat | null;
}

/** `changed` hears when `readFormat` may have. */
export function createSsi(wiring: SsiWiring, shifter: Shifter, changed: () => void): Ssi {
  const { arena, clock, ssiIrq, txDreq, rxDreq, warn } = wiring;
  const device = new Device(arena, SSI);
  const settings = new SsiSettings(device);
  const [tx, rx] = [new Fifo(arena, FIFO_DEPTH), new Fifo(arena, FIFO_DEPTH)];
  const state = arena.struct({ phase: 'i32', frame: 'u32', framesLeft: 'i32', errors: 'i32' });
  const frameEnd = clock.event(finishFrame);
  const [mask, txThreshold, rxThreshold] = ['IMR', 'TXFTLR', 'RXFTLR'].map((name) => device.register(name));
  const [txDma, rxDma] = ['TDMAE', 'RDMAE'].map((name) => device.field('DMACR', name));
  const rxDmaThreshold = device.register('DMARDLR');

  function interrupts(): number {
    const txEmpty = settings.enabled && tx.length <= txThreshold.value ? Interrupt.TxEmpty : 0;
    return state.errors | txEmpty | (rx.length > rxThreshold.value ? Interrupt.RxFull : 0);
  }

  function update(): void {
    ssiIrq.set((interrupts() & mask.value) !== 0);
    txDreq.setLevel(settings.enabled && txDma.on ? FIFO_DEPTH - tx.length : 0);
    // Words under the watermark are asked for once the transfer is over.
    const collect = rx.length > rxDmaThreshold.value || state.phase === Phase.Idle;
    rxDreq.setLevel(rxDma.on && collect ? rx.length : 0);
  }

  function begin(phase: Phase, clocks: number): void {
    state.phase = phase;
    frameEnd.after(Math.ceil(clocks) * settings.divider);
  }

  function beginSending(): void {
    state.frame = tx.pop();
    begin(Phase.Send, settings.frameBits / settings.width);
  }

  function start(): void {
    if (state.phase !== Phase.Idle || !settings.canTransfer) return;
    if (tx.length < Math.max(1, settings.headerWords)) return;
    shifter.select(true, settings.clockIdlesHigh);
    state.framesLeft = settings.framesToRead;
    if (settings.width > 1) begin(Phase.Header, settings.headerClocks);
    else if (settings.mode !== TransferMode.ReceiveOnly) beginSending();
    else {
      // The word written only starts the transfer.
      tx.pop();
      begin(Phase.Receive, settings.frameBits);
    }
    changed();
  }

  function sendHeader(): void {
    const { instructionBits, addressBits, addressWidth } = settings;
    if (settings.headerWords === 0 && settings.reads) tx.pop();
    if (instructionBits > 0) shifter.send(tx.pop(), instructionBits, settings.instructionWidth);
    if (addressBits > 32) shifter.send(tx.pop(), addressBits - 32, addressWidth);
    if (addressBits > 0) shifter.send(tx.pop(), Math.min(addressBits, 32), addressWidth);
    shifter.wait(settings.waitClocks);
  }

  function keep(frame: number): void {
    if (!rx.push(frame)) state.errors |= Interrupt.RxOverflow;
  }

  function finishFrame(): void {
    const { frameBits, width, reads } = settings;
    const { phase } = state;
    if (phase === Phase.Header) sendHeader();
    else if (phase === Phase.Receive) {
      keep(shifter.receive(frameBits, width));
      state.framesLeft--;
    } else {
      const received = shifter.send(state.frame, frameBits, width);
      const looped = state.frame & (-1 >>> (32 - frameBits));
      if (width === 1 && settings.mode === TransferMode.Both) keep(settings.loopback ? looped : received);
    }

    const maySend = phase === Phase.Send || (phase === Phase.Header && !reads);
    if (maySend && !tx.empty) {
      if (settings.togglesSelect) shifter.select(false, settings.clockIdlesHigh);
      shifter.select(true, settings.clockIdlesHigh);
      beginSending();
    } else if (reads && state.framesLeft > 0) begin(Phase.Receive, frameBits / width);
    else {
      stop();
      start();
    }
    update();
  }

  function stop(): void {
    state.phase = Phase.Idle;
    frameEnd.cancel();
    shifter.select(false, settings.clockIdlesHigh);
    changed();
  }

  function flush(): void {
    tx.clear();
    rx.clear();
    state.errors = 0;
    stop();
    update();
  }

  for (const register of LOCKED_WHILE_ENABLED.map((name) => device.register(name))) {
    register.onWrite((_, before) => {
      if (settings.enabled) register.value = before;
    });
  }
  for (const name of ['IMR', 'TXFTLR', 'RXFTLR', 'DMACR', 'DMARDLR']) device.register(name).onWrite(update);
  device.register('SSIENR').onWrite((_, before) => {
    if (settings.enabled && before) return;
    flush();
    const feature = settings.enabled && settings.unmodelledFeature;
    if (!feature) return;
    const message = `The SSI is set up for ${feature}, which is not modelled: it sends plain SPI instead.`;
    warn({ id: 'not-modelled', message, fix: "Use plain SPI, as the Pico's flash does.", register: 'SSI.CTRLR0' });
  });
  device.register('SER').onWrite(() => {
    start();
    changed();
    update();
  });
  device
    .register('DR0')
    .computed(() => rx.peek())
    .afterRead(() => {
      if (rx.empty) state.errors |= Interrupt.RxUnderflow;
      rx.pop();
      update();
    })
    .onWrite((frame) => {
      if (!settings.enabled) return;
      if (!tx.push(frame)) state.errors |= Interrupt.TxOverflow;
      start();
      update();
    });
  device.register('TXFLR').computed(() => tx.length);
  device.register('RXFLR').computed(() => rx.length);
  device.register('SR').computed(() => {
    const txFlags = (tx.full ? 0 : 2) | (tx.empty ? 4 : 0);
    return (state.phase === Phase.Idle ? 0 : 1) | txFlags | (rx.empty ? 0 : 8) | (rx.full ? 16 : 0);
  });
  device.register('RISR').computed(interrupts);
  device.register('ISR').computed(() => interrupts() & mask.value);
  const clears = { TXOICR: Interrupt.TxOverflow, RXOICR: Interrupt.RxOverflow, RXUICR: Interrupt.RxUnderflow, ICR: -1 };
  for (const [name, bits] of Object.entries(clears)) {
    device
      .register(name)
      .computed(() => Number((state.errors & bits) !== 0))
      .afterRead(() => {
        state.errors &= ~bits;
        update();
      });
  }
  device.onReset(flush);

  return {
    device,
    get divider() {
      return settings.divider;
    },
    readFormat: () => (state.phase === Phase.Idle ? settings.readFormat() : null),
  };
}
