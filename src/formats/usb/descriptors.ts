// What a device says of itself, checked as a host must check it.
import { getInteger } from '../byte-writer.ts';
import { FormatError } from '../format-error.ts';
import { hexDigits } from '../memory-layout.ts';
import { TransferType } from './packets.ts';

export enum Kind {
  Device = 1,
  Configuration = 2,
  String = 3,
  Interface = 4,
  Endpoint = 5,
  Association = 11,
  Hid = 0x21,
  Report = 0x22,
  Functional = 0x24,
}

export enum Class {
  Communications = 2,
  Hid = 3,
  Storage = 8,
  Data = 10,
}

export const DEVICE_BYTES = 18;
export const CONFIGURATION_BYTES = 9;
const LEAST_BYTES: Partial<Record<number, number>> = { [Kind.Interface]: 9, [Kind.Endpoint]: 7 };

export interface DeviceDescriptor {
  readonly vendor: number;
  readonly product: number;
  /** The numbers of the strings for its maker, its name and its serial number. 0 is none. */
  readonly strings: readonly number[];
}

export interface Endpoint {
  readonly address: number;
  readonly type: TransferType;
  readonly maxPacket: number;
  readonly interval: number;
}

/** One alternate setting of an interface. */
export interface Interface {
  readonly number: number;
  readonly alternate: number;
  readonly class: number;
  readonly subclass: number;
  readonly protocol: number;
  readonly endpoints: Endpoint[];
  /** The class's own descriptors. */
  readonly extras: Uint8Array[];
}

/** All that a host has been told. */
export interface Descriptors {
  readonly device: Uint8Array;
  readonly configuration: Uint8Array;
  readonly strings: Readonly<Partial<Record<number, string>>>;
}

function demand(holds: boolean, otherwise: string): void {
  if (!holds) throw new FormatError(otherwise);
}

function checkHeader(bytes: Uint8Array, kind: Kind, least: number): void {
  const name = `the ${Kind[kind].toLowerCase()} descriptor`;
  demand(bytes.length >= least, `${name} came with ${bytes.length} bytes, and needs ${least}`);
  demand(bytes[1] === kind, `${name} has ${bytes[1]} as its bDescriptorType, which must be ${kind}`);
}

/** The first eight bytes of a device descriptor are enough. */
export function controlPacketSize(bytes: Uint8Array): number {
  checkHeader(bytes, Kind.Device, 8);
  demand([8, 16, 32, 64].includes(bytes[7]), `bMaxPacketSize0 is ${bytes[7]}, and must be 8, 16, 32 or 64`);
  return bytes[7];
}

export function readDevice(bytes: Uint8Array): DeviceDescriptor {
  checkHeader(bytes, Kind.Device, DEVICE_BYTES);
  demand(bytes[17] > 0, 'bNumConfigurations is 0, so the device offers nothing');
  return { vendor: getInteger(bytes, 8, 2), product: getInteger(bytes, 10, 2), strings: [...bytes.subarray(14, 17)] };
}

export function totalLength(bytes: Uint8Array): number {
  checkHeader(bytes, Kind.Configuration, CONFIGURATION_BYTES);
  const length = getInteger(bytes, 2, 2);
  demand(length >= CONFIGURATION_BYTES, `wTotalLength is ${length}, less than the configuration descriptor itself`);
  return length;
}

export function splitDescriptors(bytes: Uint8Array): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += bytes[at]) {
    const [place, least] = [`the descriptor at byte ${at} of the configuration`, LEAST_BYTES[bytes[at + 1]] ?? 2];
    demand(bytes[at] >= least, `${place} has ${bytes[at]} as its bLength, and needs at least ${least}`);
    demand(at + bytes[at] <= bytes.length, `${place} has ${bytes[at]} as its bLength, which runs past wTotalLength`);
    found.push(bytes.subarray(at, at + bytes[at]));
  }
  return found;
}

function readEndpoint(bytes: Uint8Array): Endpoint {
  const [address, type, maxPacket] = [bytes[2], bytes[3] & 3, getInteger(bytes, 4, 2)];
  const name = `endpoint 0x${hexDigits(address, 2)}`;
  const isochronous = type === TransferType.Isochronous;
  const most = isochronous ? 1023 : 64;
  demand((address & 0xf) !== 0 && (address & 0x70) === 0, `${name} must have a number from 1 to 15`);
  demand(maxPacket <= most, `${name} has ${maxPacket} as its wMaxPacketSize, and full speed allows ${most}`);
  demand(maxPacket > 0 || isochronous, `${name} has 0 as its wMaxPacketSize, so it can carry nothing`);
  return { address, type, maxPacket, interval: bytes[6] };
}

export function readInterfaces(bytes: Uint8Array): Interface[] {
  const total = totalLength(bytes);
  demand(total === bytes.length, `wTotalLength promises ${total} bytes, but ${bytes.length} came`);
  const found: (Interface & { readonly promised: number })[] = [];
  for (const descriptor of splitDescriptors(bytes)) {
    const [, kind, number, alternate, promised, code, subclass, protocol] = descriptor;
    if (kind === Kind.Interface)
      found.push({ number, alternate, promised, class: code, subclass, protocol, endpoints: [], extras: [] });
    else if (kind === Kind.Endpoint) {
      demand(found.length > 0, 'an endpoint descriptor comes before any interface');
      found.at(-1)!.endpoints.push(readEndpoint(descriptor));
    } else found.at(-1)?.extras.push(descriptor);
  }
  const owners = new Map<number, number>();
  for (const { number, promised, endpoints } of found) {
    const count = endpoints.length;
    demand(promised === count, `interface ${number} has ${promised} as its bNumEndpoints, but describes ${count}`);
    for (const { address } of endpoints) {
      demand((owners.get(address) ?? number) === number, `two interfaces claim endpoint 0x${hexDigits(address, 2)}`);
      owners.set(address, number);
    }
  }
  const count = new Set(found.map(({ number }) => number)).size;
  demand(count === bytes[4], `bNumInterfaces is ${bytes[4]}, but the configuration describes ${count}`);
  return found;
}

/** Control characters become question marks, so that the text is safe on a terminal. */
export function readString(bytes: Uint8Array): string {
  const units = Array.from({ length: (Math.min(bytes[0] ?? 0, bytes.length) >> 1) - 1 }, (_, n) =>
    getInteger(bytes, 2 + 2 * n, 2),
  );
  return printable(String.fromCharCode(...units));
}

export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}
