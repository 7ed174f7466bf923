// The USB controller as a device. It answers whole packets, whose time the host keeps.
//
// Not modelled: host mode, working the lines by hand, and damaged packets.
import { getInteger } from '../../../formats/byte-writer.ts';
import { LineState, NO_BYTES, Pid, TransferType } from '../../../formats/usb/packets.ts';
import { findBlock } from '../../../registers/lookup.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import { interruptStatus } from '../../../sim/interrupt-status.ts';
import type { Line } from '../../../sim/line.ts';
import { Listeners } from '../../../sim/listeners.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import { MILLISECOND } from '../../../sim/time.ts';
import type { Warn } from '../../../sim/warning.ts';
import type { Bus } from '../../bus.ts';
import { Dpram } from './dpram.ts';
import { Endpoint } from './endpoint.ts';
import type { Answer, UsbPort } from './types.ts';
import { HOST_MODE, wrongToggle } from './warnings.ts';

const CLOCK_HZ = 48e6;
/** The specification allows a device's bit rate to be this far out. */
const TOLERANCE = 0.0025;
const SUSPEND_AFTER = 3 * MILLISECOND;
/** Interrupts that mirror a flag of SIE_STATUS. */
const MIRRORS = {
  TRANS_COMPLETE: 'TRANS_COMPLETE',
  ERROR_DATA_SEQ: 'DATA_SEQ_ERROR',
  BUS_RESET: 'BUS_RESET',
  DEV_CONN_DIS: 'CONNECTED',
  DEV_SUSPEND: 'SUSPENDED',
  DEV_RESUME_FROM_HOST: 'RESUME',
  SETUP_REQ: 'SETUP_REC',
};

export interface UsbWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly bus: Bus;
  readonly clock: Clock;
  readonly irq: Line;
  readonly warn: Warn;
}

export interface Usb {
  readonly device: Device;
  readonly dpram: Dpram;
  /** In the order of BUFF_STATUS. */
  readonly endpoints: readonly Endpoint[];
  readonly port: UsbPort;
}

export function createUsb({ arena, scheduler, bus, clock, irq, warn }: UsbWiring): Usb {
  const device = new Device(arena, findBlock('USB'));
  const dpram = new Dpram(arena, bus);
  const state = arena.struct({ attached: 'bool', connected: 'bool', newFrame: 'bool', doneTwice: 'u32' });
  /** It belongs to the cable, so a reset leaves it. */
  const cable = arena.struct({ hosted: 'bool', line: 'u32' });
  const events = { attach: new Listeners<[]>(), ready: new Listeners<[]>(), wake: new Listeners<[]>() };
  const endpoints = Array.from(
    { length: 32 },
    (_, n) => new Endpoint(arena, device, dpram, n, () => events.ready.emit()),
  );
  const [status, raw, done, which, abort, aborted, stallArm, refused, frame] = [
    ...['SIE_STATUS', 'INTR', 'BUFF_STATUS', 'BUFF_CPU_SHOULD_HANDLE', 'EP_ABORT', 'EP_ABORT_DONE'],
    ...['EP_STALL_ARM', 'EP_STATUS_STALL_NAK', 'SOF_RD'],
  ].map((name) => device.register(name));
  const [enabled, asHost] = ['CONTROLLER_EN', 'HOST_NDEVICE'].map((name) => device.field('MAIN_CTRL', name));
  const [pullUp, poweredDown, wake] = ['PULLUP_EN', 'TRANSCEIVER_PD', 'RESUME'].map((name) =>
    device.field('SIE_CTRL', name),
  );
  const [vbus, vbusOverride] = ['VBUS_DETECT', 'VBUS_DETECT_OVERRIDE_EN'].map((name) => device.field('USB_PWR', name));
  const [toPhy, ownAddress] = [device.field('USB_MUXING', 'TO_PHY'), device.field('ADDR_ENDP', 'ADDRESS')];
  const [powered, lineState, connected, suspended] = ['VBUS_DETECTED', 'LINE_STATE', 'CONNECTED', 'SUSPENDED'].map(
    (name) => status.field(name),
  );
  const hasPower = (): boolean => vbus.on && vbusOverride.on;

  const sources = [
    ...Object.entries(MIRRORS).map(
      ([name, flag]) =>
        [
          name,
          (
            (field) => () =>
              field.on
          )(status.field(flag)),
        ] as const,
    ),
    ...Object.entries({
      BUFF_STATUS: () => done.value !== 0,
      VBUS_DETECT: hasPower,
      DEV_SOF: () => state.newFrame,
      ABORT_DONE: () => aborted.value !== 0,
      EP_STALL_NAK: () => refused.value !== 0,
    }),
  ].map(([name, isRaised]) => ({ mask: raw.field(name).mask, isRaised }));
  raw.computed(() => sources.reduce((word, { mask, isRaised }) => (isRaised() ? word | mask : word), 0));
  const update = interruptStatus(device, (pending) => irq.set(pending !== 0));

  function flag(name: string): void {
    status.field(name).on = true;
    update();
  }

  const quiet = scheduler.event(() => flag('SUSPENDED'));

  function whyDetached(): string | null {
    if (device.held) return 'The USB controller is held in reset.';
    if (!toPhy.on) return 'USB.USB_MUXING.TO_PHY is 0, so the controller is not joined to the socket.';
    if (!hasPower())
      return 'The controller sees no bus power. On a Pico, set VBUS_DETECT and its override in USB.USB_PWR.';
    if (!pullUp.on) return 'USB.SIE_CTRL.PULLUP_EN is 0, so the host cannot tell that a device is there.';
    return null;
  }

  function whyDeaf(): string | null {
    if (!enabled.on || asHost.on) return 'USB.MAIN_CTRL has not turned the controller on as a device.';
    if (poweredDown.on) return 'USB.SIE_CTRL.TRANSCEIVER_PD has powered the line driver down.';
    if (Math.abs(clock.hz / CLOCK_HZ - 1) <= TOLERANCE) return null;
    return `clk_usb is at ${(clock.hz / 1e6).toFixed(1)} MHz, and must be at 48 MHz.`;
  }

  const listening = (): boolean => state.attached && whyDeaf() === null;

  function setConnected(now: boolean): void {
    if (now === state.connected) return;
    state.connected = now;
    flag('CONNECTED');
  }

  function reconsider(): void {
    const attached = whyDetached() === null;
    if (attached !== state.attached) {
      state.attached = attached;
      if (attached) quiet.after(SUSPEND_AFTER);
      else quiet.cancel();
      if (!attached) setConnected(false);
      events.attach.emit();
    }
    update();
  }

  /** The answer of an endpoint that will not move data now, or null if it will. */
  function refusal(endpoint: Endpoint): Pid | null {
    if (!endpoint.enabled) return Pid.None;
    const { stalled, ready, bit, settings, type } = endpoint;
    if (ready && !stalled && !(abort.value & bit)) return null;
    if (type === TransferType.Isochronous) return Pid.None;
    if ((stalled ? settings.reportsStall : settings.reportsNak).on) {
      refused.value |= bit;
      update();
    }
    return stalled ? Pid.Stall : Pid.Nak;
  }

  function finish(endpoint: Endpoint, received?: Uint8Array): void {
    const { bit, next } = endpoint;
    if (!endpoint.finish(received)) return;
    if (done.value & bit) state.doneTwice |= endpoint.settings.double.on ? bit : 0;
    else which.value = next ? which.value | bit : which.value & ~bit;
    done.value |= bit;
    update();
  }

  function takeSetup(data: Uint8Array): Pid {
    for (const offset of [0, 4]) dpram.device.at(offset)!.value = getInteger(data, offset, 4);
    stallArm.value = 0;
    flag('SETUP_REC');
    return Pid.Ack;
  }

  // The stored CONNECTED bit is the interrupt's, and a read shows the connection itself.
  status.clearedByOnes(connected.mask | suspended.mask).onWrite(update);
  status.computed(() => {
    const line = cable.hosted && cable.line !== LineState.J ? cable.line : state.attached ? LineState.J : LineState.Se0;
    return (
      (status.value & ~connected.mask) |
      connected.place(state.connected) |
      powered.place(hasPower()) |
      lineState.place(line)
    );
  });
  // When both buffers have finished, clearing the first one's report brings up the second's.
  done.onWrite(() => {
    const again = state.doneTwice & ~done.value;
    [done.value, which.value, state.doneTwice] = [done.value | again, which.value ^ again, state.doneTwice & ~again];
    update();
  });
  abort.onWrite((word) => {
    aborted.value |= word;
    update();
    events.ready.emit();
  });
  frame.afterRead(() => {
    state.newFrame = false;
    update();
  });
  stallArm.onWrite(() => events.ready.emit());
  for (const register of [aborted, refused]) register.onWrite(update);
  for (const name of ['USB_MUXING', 'USB_PWR']) device.register(name).onWrite(reconsider);
  device.register('MAIN_CTRL').onWrite(() => asHost.on && warn(HOST_MODE));
  device.register('SIE_CTRL').onWrite((word) => {
    reconsider();
    if (wake.of(word) && listening()) events.wake.emit();
  });
  device.onReset(() => {
    [state.newFrame, state.connected, state.doneTwice] = [false, false, 0];
    reconsider();
  });

  const port: UsbPort = {
    get attached() {
      return state.attached;
    },
    get obstacle() {
      return whyDetached() ?? whyDeaf();
    },
    hold(line) {
      [cable.hosted, cable.line] = [line !== null, line ?? LineState.J];
      if (!listening()) return;
      if (cable.line === LineState.J) return quiet.after(SUSPEND_AFTER);
      quiet.cancel();
      suspended.on = false;
      flag(line === LineState.Se0 ? 'BUS_RESET' : 'RESUME');
    },
    startFrame(number) {
      if (!listening()) return;
      quiet.after(SUSPEND_AFTER);
      setConnected(true);
      [frame.value, state.newFrame] = [number & 0x7ff, true];
      update();
    },
    receive(token, address, number, pid, data) {
      if (!listening() || address !== ownAddress.value) return Pid.None;
      if (token === Pid.Setup) return number === 0 ? takeSetup(data) : Pid.None;
      const endpoint = endpoints[2 * number + 1];
      const refusing = refusal(endpoint);
      if (refusing !== null) return refusing;
      const isochronous = endpoint.type === TransferType.Isochronous;
      // A packet with the wrong mark is taken for a repeat, sent because an ACK was lost.
      if (isochronous || endpoint.buffer().pid === pid) finish(endpoint, data);
      else {
        flag('DATA_SEQ_ERROR');
        if (data.length > 0) warn(wrongToggle(number, pid));
      }
      return isochronous ? Pid.None : Pid.Ack;
    },
    send(address, number): Answer {
      const endpoint = endpoints[2 * number];
      const refusing = listening() && address === ownAddress.value ? refusal(endpoint) : Pid.None;
      if (refusing !== null) return { pid: refusing, data: NO_BYTES };
      const { pid, bytes } = endpoint.buffer();
      return { pid, data: bytes };
    },
    delivered(number) {
      if (listening() && endpoints[2 * number].ready) finish(endpoints[2 * number]);
    },
    on: (event, listener) => void events[event].add(listener),
  };
  return { device, dpram, endpoints, port };
}
