// From a freshly reset device to one whose interfaces have drivers, a request at a time.
import { FormatError } from '../../../formats/format-error.ts';
import { hexDigits } from '../../../formats/memory-layout.ts';
import {
  CONFIGURATION_BYTES,
  controlPacketSize,
  DEVICE_BYTES,
  Kind,
  readDevice,
  readInterfaces,
  totalLength,
} from '../../../formats/usb/descriptors.ts';
import { command, getDescriptor, Request, type Setup } from '../../../formats/usb/requests.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import { MILLISECOND } from '../../../sim/time.ts';
import type { Warning } from '../../../sim/warning.ts';
import { LONGEST_CONTROL, type Requester } from './control.ts';
import { DeviceState, type Kernel } from './kernel.ts';
import type { Outcome } from './pipe.ts';

const ADDRESS_SETTLING = 2 * MILLISECOND;
const LONGEST_STRING = 255;
const FAILURES: Readonly<Record<Exclude<Outcome, 'ok'>, readonly [string, string]>> = {
  stall: ['answered STALL', 'Every device must carry out this request.'],
  timeout: [
    'answered only NAK for a second',
    'The program must read the setup packet and ready a buffer of endpoint 0.',
  ],
  'no answer': [
    'gave no answer',
    'Set USB.ADDR_ENDP to a new address only after acknowledging SET_ADDRESS, and to 0 on a bus reset.',
  ],
  'too much data': ['sent more than was asked for', 'Send no more than the request’s wLength.'],
};

/** `fail` hears whether trying again would be pointless. */
export function createEnumeration(
  scheduler: Scheduler,
  kernel: Kernel,
  fail: (warning: Warning, final: boolean) => void,
): { start(): void; stop(): void } {
  const { arena, control, schedule, log, descriptors } = kernel;
  const state = arena.struct({ lastAddress: 'u32', language: 'u32' });

  function step(what: string, next: (data: Uint8Array, setup: Setup) => void): Requester {
    return control.requester((outcome, data, setup) => {
      if (outcome !== 'ok') {
        const [failure, advice] = FAILURES[outcome];
        const message = `The host asked the Pico ${what}, and it ${failure}.`;
        return fail({ id: 'usb-enumeration', message, fix: kernel.pico.obstacle ?? advice, pc: null }, false);
      }
      try {
        next(data, setup);
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        const fix = 'Correct the descriptor. The USB panel’s log shows the bytes that were sent.';
        fail({ id: 'usb-descriptor', message: `The host refused the Pico: ${error.message}.`, fix, pc: null }, true);
      }
    });
  }

  const askPacketSize = step('for its device descriptor', (data) => {
    control.open(controlPacketSize(data));
    state.lastAddress = (state.lastAddress % 126) + 1;
    setAddress(command(0, Request.SET_ADDRESS, state.lastAddress + 1));
  });
  const setAddress = step('to take an address', (_, { value }) => {
    [schedule.state.address, kernel.state.device] = [value, DeviceState.Addressed];
    log.add(`usb 1-1: new full-speed device number ${value}`);
    settled.after(ADDRESS_SETTLING);
  });
  const settled = scheduler.event(() => askDevice(getDescriptor(Kind.Device, 0, DEVICE_BYTES)));
  const askDevice = step('for its device descriptor at its new address', (data) => {
    const { vendor, product } = readDevice(data);
    descriptors.keepDevice(data);
    log.add(`usb 1-1: idVendor=${hexDigits(vendor, 4)}, idProduct=${hexDigits(product, 4)}`);
    askLength(getDescriptor(Kind.Configuration, 0, CONFIGURATION_BYTES));
  });
  const askLength = step('for its configuration descriptor', (data) => {
    const length = totalLength(data);
    if (length > LONGEST_CONTROL)
      throw new FormatError(`wTotalLength is ${length}, and this host reads ${LONGEST_CONTROL} at most`);
    askConfiguration(getDescriptor(Kind.Configuration, 0, length));
  });
  const askConfiguration = step('for its whole configuration', (data) => {
    readInterfaces(data);
    descriptors.keepConfiguration(data);
    if (descriptors.nextString(0) === undefined) configure();
    else askString(getDescriptor(Kind.String, 0, LONGEST_STRING));
  });
  /** String 0 lists the languages. A device may refuse any string. */
  const askString: Requester = control.requester((outcome, data, { value }) => {
    const number = value & 0xff;
    if (number === 0) state.language = data[2] | (data[3] << 8);
    else if (outcome === 'ok') descriptors.keepString(number, data);
    const next = descriptors.nextString(number);
    if (next === undefined || state.language === 0) configure();
    else askString(getDescriptor(Kind.String, next, LONGEST_STRING, state.language));
  });
  const configure = (): void =>
    setConfiguration(command(0, Request.SET_CONFIGURATION, descriptors.read()!.configuration[5]));
  const setConfiguration = step('to take up its configuration', () => {
    const { device, configuration, strings } = descriptors.read()!;
    readDevice(device).strings.forEach((number, n) => {
      if (strings[number]) log.add(`usb 1-1: ${['Manufacturer', 'Product', 'SerialNumber'][n]}: ${strings[number]}`);
    });
    kernel.state.device = DeviceState.Configured;
    const interfaces = readInterfaces(configuration);
    for (const offered of interfaces.filter(({ alternate }) => alternate === 0))
      kernel.drivers.some((driver) => driver.bind(offered, interfaces));
    kernel.settled();
  });

  return {
    start() {
      control.open(64);
      askPacketSize(getDescriptor(Kind.Device, 0, 64));
    },
    stop() {
      settled.cancel();
      descriptors.clear();
    },
  };
}
