// Looking at the USB device, and talking to it by hand.
import { hexDigits } from '../../formats/memory-layout.ts';
import { type DescriptorNode, descriptorTree, hexBytes } from '../../formats/usb/descriptor-tree.ts';
import { readDevice } from '../../formats/usb/descriptors.ts';
import { IN } from '../../formats/usb/packets.ts';
import { type Call, type Command, servicesOf } from '../command.ts';
import { parseFlags, parseNumber } from './flags.ts';

function listDescriptor({ title, fields, children }: DescriptorNode, indent = ''): string {
  const lines = fields.map(
    ({ name, value, meaning }) => `${`${indent}  ${name.padEnd(22)}${value.padStart(6)} ${meaning}`.trimEnd()}\n`,
  );
  return [
    `${indent}${title} Descriptor:\n`,
    ...lines,
    ...children.map((child) => listDescriptor(child, `${indent}  `)),
  ].join('');
}

export const lsusb: Command = {
  names: ['lsusb'],
  usage: '[-v]',
  summary: 'Show the USB device',
  details: '  -v  with all of its descriptors',
  async run(call) {
    const verbose = parseFlags(call.args, ['v verbose']).given.has('v');
    const { address, descriptors } = await servicesOf(call)('host');
    if (!descriptors) throw new Error('no USB device is configured. The USB panel says why');
    const { vendor, product, strings } = readDevice(descriptors.device);
    const names = strings.slice(0, 2).map((number) => descriptors.strings[number] ?? '');
    await call.stdout.write(
      `Bus 001 Device ${`${address}`.padStart(3, '0')}: ID ${hexDigits(vendor, 4)}:${hexDigits(product, 4)} ${names.join(' ')}\n`,
    );
    if (verbose) await call.stdout.write(listDescriptor(descriptorTree(descriptors)));
  },
};

export const dmesg: Command = {
  names: ['dmesg'],
  usage: '',
  summary: 'Show what the host’s USB drivers have said',
  details: '  Times are in simulated seconds.',
  run: async (call) => call.stdout.write((await servicesOf(call)('host')).messages),
};

const numberAt = ({ args }: Call, place: number, what: string, bits: number, usual = ''): number =>
  parseNumber(args[place] ?? usual, what, bits);

async function show({ stdout }: Call, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; at += 16) await stdout.write(`${hexBytes(bytes.subarray(at, at + 16))}\n`);
}

const ACTIONS: Record<string, (call: Call) => Promise<unknown>> = {
  plug: (call) => servicesOf(call)('apply', { kind: 'cable', plugged: true }),
  unplug: (call) => servicesOf(call)('apply', { kind: 'cable', plugged: false }),
  suspend: (call) => servicesOf(call)('apply', { kind: 'suspend', suspended: true }),
  resume: (call) => servicesOf(call)('apply', { kind: 'suspend', suspended: false }),
  drop: (call) => servicesOf(call)('apply', { kind: 'loss', every: numberAt(call, 1, 'the count', 9) }),
  async request(call) {
    const [type, request] = [numberAt(call, 1, 'the type', 8), numberAt(call, 2, 'the request', 8)];
    const [value, index] = [numberAt(call, 3, 'the value', 16, '0'), numberAt(call, 4, 'the index', 16, '0')];
    const bytes = type & IN ? [] : call.args.slice(5).map((text) => parseNumber(text, 'the byte', 8));
    const length = type & IN ? numberAt(call, 5, 'the length', 16, '64') : bytes.length;
    const data = await servicesOf(call)('ask', {
      kind: 'request',
      setup: { type, request, value, index, length },
      bytes,
    });
    if (type & IN) await show(call, data);
  },
  async read(call) {
    const [endpoint, what] = [numberAt(call, 1, 'the endpoint', 8) | IN, numberAt(call, 2, 'the length', 16, '64')];
    await show(call, await servicesOf(call)('ask', { kind: 'transfer', endpoint, what }));
  },
  write(call) {
    const what = [...(call.stdin ?? new TextEncoder().encode(call.args.slice(2).join(' ')))];
    return servicesOf(call)('ask', { kind: 'transfer', endpoint: numberAt(call, 1, 'the endpoint', 4), what });
  },
};

export const usbctl: Command = {
  names: ['usbctl'],
  usage: 'ACTION',
  summary: 'Work the USB cable, or make a transfer',
  details: `  usbctl plug, unplug, suspend or resume
  usbctl request TYPE REQUEST VALUE INDEX LENGTH  a control transfer; for data to the device, bytes replace LENGTH
  usbctl read ENDPOINT [LENGTH]                   from an endpoint that no driver uses
  usbctl write ENDPOINT TEXT                      to one
  usbctl drop N                                   lose every Nth network frame each way; 0 loses none`,
  complete: (_, earlier) => (earlier.length === 0 ? Object.keys(ACTIONS) : null),
  async run(call) {
    if (!Object.hasOwn(ACTIONS, call.args[0])) throw new Error(`say what to do: ${Object.keys(ACTIONS).join(', ')}`);
    await ACTIONS[call.args[0]](call);
  },
};
