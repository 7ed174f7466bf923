// Descriptors field by field, for people: in the USB panel and from lsusb.
import { getInteger } from '../byte-writer.ts';
import { hexDigits } from '../memory-layout.ts';
import { type Descriptors, Kind, splitDescriptors } from './descriptors.ts';
import { IN, TransferType } from './packets.ts';

export interface DescriptorNode {
  readonly title: string;
  readonly fields: readonly { readonly name: string; readonly value: string; readonly meaning: string }[];
  readonly children: DescriptorNode[];
}

/** A name's prefix gives the field's size: two bytes for w, id and bcd, and otherwise one. */
const LAYOUTS: Partial<Record<number, string>> = {
  [Kind.Device]:
    'bcdUSB bDeviceClass bDeviceSubClass bDeviceProtocol bMaxPacketSize0 idVendor idProduct bcdDevice iManufacturer iProduct iSerial bNumConfigurations',
  [Kind.Configuration]: 'wTotalLength bNumInterfaces bConfigurationValue iConfiguration bmAttributes bMaxPower',
  [Kind.Association]: 'bFirstInterface bInterfaceCount bFunctionClass bFunctionSubClass bFunctionProtocol iFunction',
  [Kind.Interface]:
    'bInterfaceNumber bAlternateSetting bNumEndpoints bInterfaceClass bInterfaceSubClass bInterfaceProtocol iInterface',
  [Kind.Endpoint]: 'bEndpointAddress bmAttributes wMaxPacketSize bInterval',
  [Kind.Hid]: 'bcdHID bCountryCode bNumDescriptors bReportType wReportLength',
};
const CDC_LAYOUTS: Partial<Record<number, readonly [string, string]>> = {
  0: ['CDC Header', 'bcdCDC'],
  1: ['CDC Call Management', 'bmCapabilities bDataInterface'],
  2: ['CDC ACM', 'bmCapabilities'],
  6: ['CDC Union', 'bControlInterface bSubordinateInterface'],
  15: [
    'CDC Ethernet',
    'iMacAddress wStatisticsLow wStatisticsHigh wMaxSegmentSize wNumberMCFilters bNumberPowerFilters',
  ],
};
const CLASSES: Partial<Record<number, string>> = {
  0: 'Given by each interface',
  1: 'Audio',
  2: 'Communications',
  3: 'Human Interface Device',
  8: 'Mass Storage',
  10: 'CDC Data',
  14: 'Video',
  0xef: 'Miscellaneous',
  0xff: 'Vendor Specific',
};

export function endpointName(address: number): string {
  return `EP${address & 0xf} ${address & IN ? 'IN' : 'OUT'}`;
}

function meaningOf(name: string, value: number, kind: Kind, strings: Descriptors['strings']): string {
  if (/^i[A-Z]/.test(name)) return strings[value] ?? '';
  if (/(?<!Sub)Class$/.test(name)) return CLASSES[value] ?? '';
  if (name === 'bEndpointAddress') return endpointName(value);
  if (name === 'bMaxPower') return `${2 * value} mA`;
  if (name !== 'bmAttributes') return '';
  if (kind === Kind.Endpoint) return TransferType[value & 3];
  return `${value & 0x40 ? 'Self' : 'Bus'} powered${value & 0x20 ? ', can wake the host' : ''}`;
}

function titleAndLayout([, kind, subtype]: Uint8Array, inCdc: boolean): readonly [string, string] {
  if (kind === Kind.Functional && inCdc && CDC_LAYOUTS[subtype])
    return [CDC_LAYOUTS[subtype][0], `bDescriptorSubtype ${CDC_LAYOUTS[subtype][1]}`];
  return LAYOUTS[kind] ? [kind === Kind.Hid ? 'HID' : Kind[kind], LAYOUTS[kind]] : ['Other', ''];
}

function describe(bytes: Uint8Array, strings: Descriptors['strings'], inCdc = false): DescriptorNode {
  const [title, layout] = titleAndLayout(bytes, inCdc);
  const fields = [];
  let at = 0;
  for (const name of `bLength bDescriptorType ${layout}`.trim().split(' ')) {
    const size = /^(w|id|bcd)/.test(name) ? 2 : 1;
    if (at + size > bytes.length) break;
    const number = getInteger(bytes, at, size);
    const inHex = /^(id|bm|bEndpoint)/.test(name) ? `0x${hexDigits(number, 2 * size)}` : null;
    const version = name.startsWith('bcd') ? `${(number >> 8).toString(16)}.${hexDigits(number & 0xff, 2)}` : null;
    fields.push({ name, value: inHex ?? version ?? `${number}`, meaning: meaningOf(name, number, bytes[1], strings) });
    at += size;
  }
  if (at < bytes.length) fields.push({ name: 'the rest', value: '', meaning: hexBytes(bytes.subarray(at)) });
  return { title, fields, children: [] };
}

export function hexBytes(bytes: Uint8Array, separator = ' '): string {
  return [...bytes].map((byte) => hexDigits(byte, 2)).join(separator);
}

export function descriptorTree({ device, configuration, strings }: Descriptors): DescriptorNode {
  const root = describe(device, strings);
  let [latest, inCdc] = [root, false];
  for (const bytes of splitDescriptors(configuration)) {
    const node = describe(bytes, strings, inCdc);
    const kind = bytes[1];
    const grouping = kind === Kind.Interface || kind === Kind.Association;
    (grouping ? root.children[0] : latest).children.push(node);
    if (grouping || latest === root) [latest, inCdc] = [node, bytes[5] === 2];
  }
  return root;
}
