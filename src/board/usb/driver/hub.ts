// What the host does with its socket: waits for a new device to settle, resets it, has it enumerated, and suspends it.
import type { Scheduler } from '../../../sim/scheduler.ts';
import { MILLISECOND } from '../../../sim/time.ts';
import type { Controller } from '../dwc2/controller.ts';
import { createEnumeration } from './enumeration.ts';
import { DeviceState, type Kernel } from './kernel.ts';

// The least times that chapter 7 of the USB specification allows.
const DEBOUNCE = 100 * MILLISECOND;
const RESET = 50 * MILLISECOND;
const RECOVERY = 10 * MILLISECOND;
const RESUME = 20 * MILLISECOND;
const ATTEMPTS = 3;

enum Wait {
  Debounce,
  Reset,
  Recovery,
  Resume,
}

export interface Hub {
  portChanged(): void;
  disconnected(): void;
  suspend(): void;
  resume(): void;
}

export function createHub(scheduler: Scheduler, controller: Controller, kernel: Kernel): Hub {
  const { arena, schedule, log } = kernel;
  const state = arena.struct({ wait: 'u32', attempts: 'u32' });
  const hprt = controller.device.register('HPRT');
  const bit = (name: string): number => hprt.field(name).mask;
  /** PRTENA is turned off by a 1, so what was read must not be written back. */
  const change = (set: number, clear = 0): void =>
    controller.write(hprt, (hprt.read() & hprt.def.masks['read-write'] & ~clear) | set);
  const enumeration = createEnumeration(scheduler, kernel, (warning, final) => {
    log.add(`usb 1-1: ${warning.message}`);
    if (!final && ++state.attempts < ATTEMPTS) return reset();
    forget(DeviceState.Refused);
    log.add('usb usb1-port1: giving up on the device');
    kernel.warn(warning);
  });

  const timer = scheduler.event(() => {
    if (state.wait === Wait.Debounce) return reset();
    if (state.wait === Wait.Recovery) return enumeration.start();
    change(0, bit('PRTRST') | bit('PRTRES'));
    if (state.wait === Wait.Reset) wait(Wait.Recovery, RECOVERY);
  });

  function wait(reason: Wait, time: number): void {
    state.wait = reason;
    timer.after(time);
  }

  function forget(next: DeviceState): void {
    timer.cancel();
    enumeration.stop();
    schedule.closeAll();
    for (const driver of kernel.drivers) driver.unbind();
    kernel.state.device = next;
    kernel.settled();
  }

  function reset(): void {
    forget(DeviceState.Default);
    change(bit('PRTRST'), bit('PRTRES'));
    wait(Wait.Reset, RESET);
  }

  function arrive(): void {
    forget(DeviceState.Attached);
    state.attempts = 0;
    wait(Wait.Debounce, DEBOUNCE);
  }

  return {
    portChanged() {
      const word = hprt.read();
      change(word & (bit('PRTCONNDET') | bit('PRTENCHNG')));
      if (!(word & bit('PRTCONNSTS'))) return;
      // Somebody else has reset the port or turned it off, if this driver is not in the middle of doing so.
      const expected = timer.pending && (state.wait === Wait.Reset || state.wait === Wait.Recovery);
      if (word & bit('PRTCONNDET') || !expected) arrive();
    },
    disconnected() {
      if (schedule.state.address !== 0) log.add(`usb 1-1: disconnected, device number ${schedule.state.address}`);
      forget(DeviceState.Absent);
      change(0, bit('PRTRST') | bit('PRTRES'));
    },
    suspend() {
      if (kernel.state.device === DeviceState.Configured) change(bit('PRTSUSP'));
    },
    resume() {
      if (!(hprt.read() & bit('PRTSUSP')) || timer.pending) return;
      change(bit('PRTRES'));
      wait(Wait.Resume, RESUME);
    },
  };
}
