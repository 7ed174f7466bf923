// The host controller's one socket, as HPRT shows it, and the cable from there to the Pico.
import type { UsbPort } from '../../../chip/peripherals/usb/types.ts';
import { LineState } from '../../../formats/usb/packets.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Device } from '../../../sim/device.ts';

export type BusEvent = 'attached' | 'detached' | 'reset' | 'suspended' | 'resumed';

export interface RootPort {
  plugged: boolean;
  /** Whether frames and packets may be sent. */
  readonly running: boolean;
  readonly interrupting: boolean;
  disable(): void;
}

const FULL_SPEED = 1;

export function createRootPort(
  arena: Arena,
  device: Device,
  pico: UsbPort,
  changed: (event?: BusEvent) => void,
): RootPort {
  const state = arena.struct({ unplugged: 'bool', line: 'i32' });
  const hprt = device.register('HPRT');
  const [present, arrived, enabled, enabledChanged, resuming, suspended, resetting, lines, power, speed] =
    'CONNSTS CONNDET ENA ENCHNG RES SUSP RST LNSTS PWR SPD'.split(' ').map((name) => hprt.field(`PRT${name}`));
  const [gone, woken] = ['DISCONNINT', 'WKUPINT'].map((name) => device.field('GINTSTS', name));
  const asDevice = device.field('GUSBCFG', 'FORCEDEVMODE');
  const joined = (): boolean => !state.unplugged && power.on && !asDevice.on;

  function setEnabled(on: boolean): void {
    if (on !== enabled.on) [enabled.on, enabledChanged.on] = [on, true];
  }

  function settle(event?: BusEvent): void {
    const there = joined() && pico.attached;
    if (there !== present.on) {
      (there ? arrived : gone).on = true;
      present.on = there;
      speed.value = there ? FULL_SPEED : 0;
      [suspended.on, event] = [false, there ? 'attached' : 'detached'];
      setEnabled(false);
    }
    const line = resetting.on ? LineState.Se0 : resuming.on ? LineState.K : LineState.J;
    lines.value = there ? line : LineState.Se0;
    if (state.line !== (joined() ? line : -1)) pico.hold(joined() ? line : null);
    state.line = joined() ? line : -1;
    changed(event);
  }

  hprt.onWrite((_, before) => {
    const [wasResetting, wasResuming, wasSuspended] = [resetting, resuming, suspended].map(
      (field) => field.of(before) === 1,
    );
    if (enabled.of(before) && !enabled.on) enabledChanged.on = true;
    if (resetting.on || wasResetting) setEnabled(!resetting.on && present.on);
    const woke = wasResuming && !resuming.on;
    suspended.on = (suspended.on || wasSuspended) && enabled.on && !woke;
    settle(
      resetting.on && !wasResetting
        ? 'reset'
        : suspended.on && !wasSuspended
          ? 'suspended'
          : woke
            ? 'resumed'
            : undefined,
    );
  });
  device.register('GUSBCFG').onWrite(() => settle());
  pico.on('attach', () => settle());
  pico.on('wake', () => {
    if (!suspended.on) return;
    woken.on = resuming.on = true;
    settle();
  });
  state.line = -1;

  return {
    get plugged() {
      return !state.unplugged;
    },
    set plugged(plugged) {
      state.unplugged = !plugged;
      settle();
    },
    get running() {
      return enabled.on && !suspended.on && !resuming.on;
    },
    get interrupting() {
      return arrived.on || enabledChanged.on;
    },
    disable() {
      setEnabled(false);
      settle();
    },
  };
}
