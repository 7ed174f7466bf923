// What a transfer or a frame was, in words.
import { hexDigits } from '../../formats/memory-layout.ts';
import { COAP_PORT, type CoapMessage, codeName, pathOf, readCoap } from '../../formats/net/coap.ts';
import { readFrame } from '../../formats/net/frames.ts';
import { endpointName, hexBytes } from '../../formats/usb/descriptor-tree.ts';
import { Kind, readString } from '../../formats/usb/descriptors.ts';
import { IN, Pid } from '../../formats/usb/packets.ts';
import { CLASS_REQUEST, ClassRequest, readSetup, Request, type Setup } from '../../formats/usb/requests.ts';
import { readCommand, readStatus, Scsi, SECTOR } from '../../formats/usb/storage.ts';
import type { LogEntry, Transfer } from './analyser.ts';

const SHOWN_BYTES = 40;
const NUMERIC_OPTIONS = /^(Content-Format|Accept|Max-Age|Uri-Port|Size\d|Block\d|Observe)$/;

export interface Description {
  readonly summary: string;
  /** From the outermost layer inwards. */
  readonly layers: readonly string[];
  readonly failed?: boolean;
}

const BUS_EVENTS = {
  attached: 'The Pico pulls D+ up: a device is there',
  detached: 'D+ falls: the device has gone',
  reset: 'The host resets the bus',
  suspended: 'The host stops the frames: suspended',
  resumed: 'The bus is awake again',
};

const count = (n: number, thing: string): string => `${n} ${thing}${n === 1 ? '' : 's'}`;

function quote(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes.subarray(0, SHOWN_BYTES));
  const shown = /[^\P{Cc}\t\r\n]|\ufffd/u.test(text) ? hexBytes(bytes.subarray(0, 12)) : JSON.stringify(text);
  return bytes.length > (shown.startsWith('"') ? SHOWN_BYTES : 12) ? `${shown}…` : shown;
}

function describeRequest({ type, request, value, index }: Setup): string {
  if (type & 0x60)
    return (
      (type & CLASS_REQUEST && ClassRequest[request]) ||
      `Request 0x${hexDigits(request, 2)} of the ${type & CLASS_REQUEST ? 'class' : 'vendor'}`
    );
  const name = Request[request] ?? `Request ${request}`;
  if (request === Request.GET_DESCRIPTOR)
    return `${name} ${Kind[value >> 8]?.toLowerCase() ?? value >> 8}${value >> 8 === Kind.String ? ` ${value & 0xff}` : ''}`;
  if (request === Request.SET_INTERFACE) return `${name} ${index} to setting ${value}`;
  return request === Request.SET_ADDRESS || request === Request.SET_CONFIGURATION ? `${name} ${value}` : name;
}

function describeControl(setup: Setup, data: Uint8Array): Description {
  const { type, request, value, index, length } = setup;
  const isText = type === IN && request === Request.GET_DESCRIPTOR && value >> 8 === Kind.String && (value & 0xff) > 0;
  const result = data.length === 0 ? '' : `: ${isText ? JSON.stringify(readString(data)) : count(data.length, 'byte')}`;
  const fields = `bmRequestType 0x${hexDigits(type, 2)}, bRequest ${request}, wValue 0x${hexDigits(value, 4)}, wIndex ${index}, wLength ${length}`;
  return { summary: describeRequest(setup) + result, layers: [fields] };
}

function describeCoap(message: CoapMessage): Description {
  const { type, code, id, token, options, payload } = message;
  const shown = (name: string, value: Uint8Array): string | number =>
    NUMERIC_OPTIONS.test(name) ? value.reduce((sum, byte) => sum * 256 + byte, 0) : quote(value);
  const path = code.startsWith('0') && code !== '0.00' ? pathOf(message) : '';
  return {
    summary: ['CoAP', type, codeName(code), path, payload.length > 0 && quote(payload)].filter(Boolean).join(' '),
    layers: [
      `CoAP: ${type}, ${codeName(code)}, message ID ${id}, token ${hexBytes(token, '') || 'none'}`,
      ...options.map(({ name, value }) => `Option ${name}: ${shown(name, value)}`),
      ...(payload.length > 0 ? [`Payload: ${quote(payload)}`] : []),
    ],
  };
}

export function describeFrame(bytes: Uint8Array): Description {
  const frame = readFrame(bytes);
  if (typeof frame === 'string') return { summary: `A frame of ${count(bytes.length, 'byte')}: ${frame}`, layers: [] };
  const { from, to } = frame;
  const ethernet = `Ethernet: ${from.mac} to ${to.mac}`;
  if (frame.kind === 'arp')
    return {
      summary: frame.reply ? `ARP: ${from.ip} is at ${from.mac}` : `ARP: who has ${to.ip}?`,
      layers: [ethernet],
    };
  const outer = [ethernet, `IPv4: ${from.ip} to ${to.ip}`];
  if (frame.kind === 'echo')
    return {
      summary: `Ping ${frame.reply ? 'reply' : 'request'} ${frame.sequence}`,
      layers: [...outer, `ICMP: ${count(frame.data.length, 'byte')} to echo`],
    };
  const message = [frame.fromPort, frame.toPort].includes(COAP_PORT) && readCoap(frame.data);
  const { summary, layers } = message ? describeCoap(message) : { summary: `UDP ${quote(frame.data)}`, layers: [] };
  return { summary, layers: [...outer, `UDP: port ${frame.fromPort} to ${frame.toPort}`, ...layers] };
}

function describeData(pipe: string, data: Uint8Array): Description {
  if (data.length === 0) return { summary: 'No data', layers: [] };
  if (pipe === 'network in' || pipe === 'network out') return describeFrame(data);
  const [command, status] = pipe.startsWith('drive') ? [readCommand(data), readStatus(data)] : [];
  const sectors =
    command && [Scsi.READ, Scsi.WRITE].includes(command.operation)
      ? ` ${count(command.length / SECTOR, 'sector')} at ${command.sector}`
      : '';
  if (command) return { summary: `SCSI ${Scsi[command.operation] ?? command.operation}${sectors}`, layers: [] };
  if (status) return { summary: `SCSI status: ${status.passed ? 'passed' : 'failed'}`, layers: [] };
  return {
    summary: pipe.startsWith('HID') ? `Report ${hexBytes(data)}` : `${count(data.length, 'byte')}: ${quote(data)}`,
    layers: [],
  };
}

function describeTransfer({ pipe, transactions }: Transfer): Description {
  const [first, last] = [transactions[0], transactions.at(-1)!];
  const moved = transactions.filter(({ token, handshake }) => token !== Pid.Setup && handshake === Pid.Ack);
  const data = Uint8Array.from(moved.flatMap((transaction) => [...transaction.data]));
  const { summary, layers } =
    first.token === Pid.Setup ? describeControl(readSetup(first.data), data) : describeData(pipe, data);
  const failure = { [Pid.Stall]: 'refused with STALL', [Pid.None]: 'no answer', [Pid.Nak]: 'never ready' }[
    last.handshake as number
  ];
  return { summary: failure ? `${summary}, ${failure}` : summary, layers, failed: failure !== undefined };
}

export function describeEntry(entry: LogEntry): Description {
  if (entry.kind === 'transfer') return describeTransfer(entry);
  if (entry.kind !== 'lost') return { summary: BUS_EVENTS[entry.kind], layers: [] };
  const { summary, layers } = describeFrame(entry.frame);
  return { summary: `Dropped on its way to the ${entry.toHost ? 'host' : 'Pico'}: ${summary}`, layers, failed: true };
}

export function endpointOf({ transactions: [{ endpoint, token }] }: Transfer): string {
  return endpoint === 0 ? 'EP0' : endpointName(token === Pid.In ? endpoint | IN : endpoint);
}

export function pidName(pid: Pid): string {
  return pid === Pid.None ? '' : Pid[pid].toUpperCase();
}
