// An SPI block, ARM's PL022: master or slave, in the Motorola, TI and Microwire formats, with FIFOs of eight frames.
//
// Not modelled: a slave keeps up with any clock, where a real one needs clk_peri to be 12 times faster; and with
// nothing to send it sends zeros, where a real one repeats an old frame.

import { SPI } from '../../../registers/rp2040/spi.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import type { Warn } from '../../../sim/warning.ts';
import type { Dreq } from '../../dreq.ts';
import type { SecondLooks } from '../../second-look.ts';
import type { FunctionPort } from '../gpio/port.ts';
import { createSpiChecks } from './checks.ts';
import { type FrameListener, SpiLink } from './link.ts';
import { createMaster } from './master.ts';
import { createSlave } from './slave.ts';

const HALF_FULL = 4;
const TIMEOUT_BITS = 32;

enum Interrupt {
  Overrun = 1,
  Timeout = 2,
  Receive = 4,
  Transmit = 8,
}

export interface SpiWiring {
  readonly arena: Arena;
  readonly name: string;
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

export function createSpi(wiring: SpiWiring): { device: Device } {
  const { arena, clock, irq, txDreq, rxDreq } = wiring;
  const device = new Device(arena, SPI);
  const link = new SpiLink(arena, device, wiring.port, wiring.index);
  const { tx, rx } = link;
  const state = arena.struct({ events: 'i32' });
  const [cr1, prescale, mask] = ['SSPCR1', 'SSPCPSR', 'SSPIMSC'].map((name) => device.register(name));
  const [enable, slaveMode] = ['SSE', 'MS'].map((name) => cr1.field(name));
  const [txDma, rxDma] = ['TXDMAE', 'RXDMAE'].map((name) => device.field('SSPDMACR', name));
  const checks = createSpiChecks(wiring.name, link, wiring.secondLook, wiring.warn);
  const timeout = clock.event(() => {
    state.events |= Interrupt.Timeout;
    update();
  });
  const listener: FrameListener = {
    taken: update,
    received(frame) {
      if (!rx.push(frame)) state.events |= Interrupt.Overrun;
      state.events &= ~Interrupt.Timeout;
      timeout.after(TIMEOUT_BITS * 2 * Math.max(1, link.halfPeriod));
      update();
    },
  };
  const master = createMaster(arena, clock, link, listener);
  const slave = createSlave(arena, clock, link, listener);

  function interrupts(): number {
    const receive = rx.length >= HALF_FULL ? Interrupt.Receive : 0;
    return state.events | receive | (tx.length <= HALF_FULL ? Interrupt.Transmit : 0);
  }

  function update(): void {
    irq.set((interrupts() & mask.value) !== 0);
    txDreq.setLevel(enable.on && txDma.on ? tx.depth - tx.length : 0);
    rxDreq.setLevel(enable.on && rxDma.on ? rx.length : 0);
  }

  function send(): void {
    if (enable.on && !link.isSlave && !tx.empty) {
      checks.sending();
      master.start();
    }
    update();
  }

  function rest(): void {
    master.rest();
    slave.rest();
  }

  function reconfigure(): void {
    if (!enable.on || !(master.busy || slave.busy)) rest();
    checks.configured();
    send();
  }

  device.register('SSPCR0').onWrite(reconfigure);
  cr1.onWrite((_, before) => {
    // The role is fixed while the block is on.
    if (enable.of(before) && enable.on) slaveMode.value = slaveMode.of(before);
    reconfigure();
  });
  prescale.onWrite(() => {
    prescale.value &= ~1;
    send();
  });
  mask.onWrite(update);
  device.register('SSPDMACR').onWrite(update);
  device
    .register('SSPDR')
    .computed(() => rx.peek())
    .afterRead(() => {
      rx.pop();
      if (rx.empty) {
        state.events &= ~Interrupt.Timeout;
        timeout.cancel();
      }
      update();
    })
    .onWrite((frame) => {
      tx.push(frame & 0xffff);
      send();
    });
  device.register('SSPSR').computed(() => {
    const busy = master.busy || slave.busy || !tx.empty;
    return (tx.empty ? 1 : 0) | (tx.full ? 0 : 2) | (rx.empty ? 0 : 4) | (rx.full ? 8 : 0) | (busy ? 16 : 0);
  });
  device.register('SSPRIS').computed(interrupts);
  device.register('SSPMIS').computed(() => interrupts() & mask.value);
  device.register('SSPICR').onWrite((written) => {
    state.events &= ~written;
    update();
  });
  device.onReset(() => {
    tx.clear();
    rx.clear();
    state.zero();
    timeout.cancel();
    rest();
    update();
  });
  device.reset();
  return { device };
}
