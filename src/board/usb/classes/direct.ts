// Transfers that a person asks for by hand: any request, and any endpoint that no driver is using.
import { endpointName } from '../../../formats/usb/descriptor-tree.ts';
import { readInterfaces } from '../../../formats/usb/descriptors.ts';
import { Request, type Setup, TO_ENDPOINT } from '../../../formats/usb/requests.ts';
import { type ClassDriver, DeviceState, type Kernel } from '../driver/kernel.ts';
import type { Completion } from '../driver/pipe.ts';

export const LONGEST_TRANSFER = 1024;
/** In frames. */
const PATIENCE = 1000;

export interface DirectDriver extends ClassDriver {
  request(setup: Setup, bytes: readonly number[]): void;
  /** Reads up to that many bytes, or writes these. */
  transfer(endpoint: number, what: number | readonly number[]): void;
}

export function createDirectDriver(kernel: Kernel, reply: Completion): DirectDriver {
  const { arena, schedule, control, descriptors } = kernel;
  const state = arena.struct({ busy: 'bool' });
  const payload = arena.u8(LONGEST_TRANSFER);
  const finish: Completion = (outcome, data) => {
    state.busy = pipe.state.open = false;
    reply(outcome, data.slice());
  };
  const pipe = schedule.pipe('by hand', LONGEST_TRANSFER, finish);
  const request = control.requester((outcome, data, { type, request, index }) => {
    if (outcome === 'ok' && type === TO_ENDPOINT && request === Request.CLEAR_FEATURE) schedule.resetToggle(index);
    finish(outcome, data);
  }, payload);

  function check(length: number): void {
    if (kernel.state.device !== DeviceState.Configured) throw new RangeError('No USB device is configured.');
    if (state.busy) throw new RangeError('The last transfer has not finished.');
    if (length > LONGEST_TRANSFER)
      throw new RangeError(`A transfer by hand can have ${LONGEST_TRANSFER} bytes at most.`);
  }

  return {
    request(setup, bytes) {
      check(Math.max(setup.length, bytes.length));
      state.busy = true;
      payload.fill(0).set(bytes);
      request(setup);
    },
    transfer(address, what) {
      const length = typeof what === 'number' ? what : what.length;
      check(length);
      const endpoints = readInterfaces(descriptors.read()!.configuration).flatMap((offered) => offered.endpoints);
      const endpoint = endpoints.find((offered) => offered.address === address && offered.maxPacket > 0);
      const user = schedule.pipes.find((other) => other.state.open && other.state.endpoint === address);
      if (!endpoint) throw new RangeError(`The device has no ${endpointName(address)}.`);
      if (user) throw new RangeError(`${endpointName(address)} is in use, as “${user.name}”.`);
      state.busy = true;
      pipe.open(endpoint);
      if (typeof what !== 'number') pipe.buffer.set(what);
      schedule.submit(pipe, { length, patience: PATIENCE });
    },
    bind: () => false,
    unbind: () => state.zero(),
  };
}
