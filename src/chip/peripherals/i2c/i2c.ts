// An I2C block, Synopsys's DW_apb_i2c: master and slave, 7-bit and 10-bit addresses, FIFOs of 16 entries.
//
// Not modelled: rise times, so any pull-up is strong enough at any speed; the receive hold time; and a slave that is
// disabled lets go at once, where a real one first finishes the byte.

import { I2C } from '../../../registers/rp2040/i2c.ts';
import { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import type { Net } from '../../../sim/net.ts';
import type { Warn } from '../../../sim/warning.ts';
import type { Dreq } from '../../dreq.ts';
import type { SecondLooks } from '../../second-look.ts';
import { pinMistake } from './checks.ts';
import { Abort, Event, FIFO_DEPTH, Mailbox } from './mailbox.ts';
import { createMaster } from './master.ts';
import { I2cSettings } from './settings.ts';
import { createSlave } from './slave.ts';
import { Wires, type WiresWiring } from './wires.ts';

/** Registers that ignore writes while the block is on, each with the least value that it takes. */
// prettier-ignore
const LOCKED = {
  IC_CON: 0, IC_TAR: 0, IC_SAR: 0, IC_SDA_HOLD: 0, IC_SDA_SETUP: 0, IC_SLV_DATA_NACK_ONLY: 0, IC_FS_SPKLEN: 1,
  IC_SS_SCL_HCNT: 6, IC_SS_SCL_LCNT: 8, IC_FS_SCL_HCNT: 6, IC_FS_SCL_LCNT: 8,
};
// prettier-ignore
const CLEARED_BY_READ = [
  'RX_UNDER', 'RX_OVER', 'TX_OVER', 'RD_REQ', 'TX_ABRT', 'RX_DONE', 'ACTIVITY', 'STOP_DET', 'START_DET', 'GEN_CALL',
  'RESTART_DET',
] as const;
const FAST_SPEED = 2;
const COMMAND_BITS = 0x7ff;
/** A slave is often switched on some time before its pins are chosen. */
const SLAVE_GRACE_CYCLES = 100_000;

export interface I2cWiring extends WiresWiring {
  readonly name: string;
  /** By pin, to look for pull-ups. */
  readonly nets: readonly Net[];
  readonly irq: Line;
  readonly txDreq: Dreq;
  readonly rxDreq: Dreq;
  readonly secondLook: SecondLooks;
  readonly warn: Warn;
}

export function createI2c(wiring: I2cWiring): { device: Device } {
  const { arena, clock, name, nets, irq, txDreq, rxDreq, secondLook, warn } = wiring;
  const device = new Device(arena, I2C);
  const settings = new I2cSettings(device);
  const mailbox = new Mailbox(arena);
  const wires = new Wires(wiring, settings.spike);
  const parts = { arena, clock, settings, wires, mailbox };
  const master = createMaster(parts, update);
  const slave = createSlave(parts);
  const { tx, rx } = mailbox;
  const { enable } = settings;
  const [mask, txThreshold, rxThreshold] = ['IC_INTR_MASK', 'IC_TX_TL', 'IC_RX_TL'].map((name) =>
    device.register(name),
  );
  const [txDma, rxDma] = ['TDMAE', 'RDMAE'].map((name) => device.field('IC_DMA_CR', name));
  const rxDmaThreshold = device.register('IC_DMA_RDLR');
  const isSlave = (): boolean => enable.on && !settings.slaveOff.on;
  const slaveLook = secondLook(() => (isSlave() ? pinMistake(name, wires, nets) : null), SLAVE_GRACE_CYCLES);

  /** A master stays on until its transfer ends. The SDK relies on that to change IC_TAR before a restart. */
  const running = (): boolean => enable.on || master.active;

  function events(): number {
    if (!running()) return 0;
    const sent = tx.length <= txThreshold.value && !(settings.emptyWhenSent.on && master.working);
    return mailbox.state.events | (sent ? Event.TX_EMPTY : 0) | (rx.length > rxThreshold.value ? Event.RX_FULL : 0);
  }

  function update(): void {
    if (!running()) mailbox.state.zero();
    else if (master.active || slave.active) mailbox.raise(Event.ACTIVITY);
    irq.set((events() & mask.value) !== 0);
    txDreq.setLevel(enable.on && txDma.on ? FIFO_DEPTH - tx.length : 0);
    rxDreq.setLevel(rxDma.on ? Math.max(0, rx.length - rxDmaThreshold.value) : 0);
  }

  function resume(): void {
    slave.resume();
    master.resume();
    update();
  }

  function queue(command: number): void {
    if (!enable.on || mailbox.aborted) return;
    if (!tx.push(command & COMMAND_BITS)) mailbox.raise(Event.TX_OVER);
    if (!settings.master.on && !isSlave()) mailbox.abort(Abort.MasterOff);
    const mistake = settings.master.on && !master.active && pinMistake(name, wires, nets);
    if (mistake) warn(mistake);
    resume();
  }

  wires.listener = {
    start() {
      mailbox.raise(Event.START_DET | Event.ACTIVITY);
      slave.hearStart();
    },
    stop() {
      if (settings.master.on || slave.addressed || !settings.stopOnlyIfAddressed.on) mailbox.raise(Event.STOP_DET);
      slave.hearStop();
    },
    clock(high) {
      master.signaller.hearClock(high);
      slave.hearClock(high);
    },
    settled() {
      master.signaller.watchBus();
      update();
    },
  };

  for (const [registerName, least] of Object.entries(LOCKED)) {
    const register = device.register(registerName);
    register.onWrite((_, before) => {
      register.value = enable.on ? before : Math.max(least, register.value);
      if (settings.speed.value === 0 || settings.speed.value > FAST_SPEED) settings.speed.value = FAST_SPEED;
    });
  }
  for (const threshold of [txThreshold, rxThreshold]) {
    threshold.onWrite(() => {
      threshold.value = Math.min(threshold.value, FIFO_DEPTH - 1);
      update();
    });
  }
  for (const register of [mask, rxDmaThreshold, device.register('IC_DMA_CR')]) register.onWrite(update);
  device.register('IC_ENABLE').onWrite((_, before) => {
    // ABORT can be set only while the block is on, and only the block clears it.
    settings.abort.on = settings.abort.of(before) === 1 || (settings.abort.on && enable.of(before) === 1);
    if (!enable.on && enable.of(before)) {
      mailbox.flush();
      slave.disable();
    }
    if (isSlave()) slaveLook.suspect();
    resume();
  });
  device
    .register('IC_DATA_CMD')
    .computed(() => rx.peek())
    .afterRead(() => {
      if (rx.empty) mailbox.raise(Event.RX_UNDER);
      rx.pop();
      resume();
    })
    .onWrite(queue);
  for (const [what, bits] of [['INTR', -1] as const, ...CLEARED_BY_READ.map((what) => [what, Event[what]] as const)]) {
    device
      .register(`IC_CLR_${what}`)
      .computed(() => Number((mailbox.state.events & bits) !== 0))
      .afterRead(() => {
        mailbox.clear(bits);
        update();
      });
  }
  device.register('IC_RAW_INTR_STAT').computed(events);
  device.register('IC_INTR_STAT').computed(() => events() & mask.value);
  device.register('IC_TX_ABRT_SOURCE').computed(() => mailbox.state.abortSource);
  device.register('IC_TXFLR').computed(() => tx.length);
  device.register('IC_RXFLR').computed(() => rx.length);
  device.register('IC_ENABLE_STATUS').computed(() => (running() ? 1 : slave.interrupted));
  device.register('IC_STATUS').computed(() => {
    const fifos = (tx.full ? 0 : 2) | (tx.empty ? 4 : 0) | (rx.empty ? 0 : 8) | (rx.full ? 16 : 0);
    return fifos | (master.active ? 0x21 : 0) | (slave.active ? 0x41 : 0);
  });
  device.onReset(() => {
    mailbox.flush();
    master.reset();
    slave.hearStop();
    slave.disable();
    wires.scl.reset();
    wires.sda.reset();
  });
  return { device };
}
