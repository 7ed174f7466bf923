// What serial ports and Ethernet adapters have in common: a controlling interface, and another for the data.
import { Class, type Endpoint, type Interface, Kind } from '../../../formats/usb/descriptors.ts';
import { IN, TransferType } from '../../../formats/usb/packets.ts';
import { findEndpoint } from '../driver/kernel.ts';

const UNION = 6;

export interface CdcFunction {
  readonly data: Interface;
  readonly input: Endpoint;
  readonly output: Endpoint;
  readonly notices: Endpoint | undefined;
}

export function functionalDescriptor({ extras }: Interface, subtype: number): Uint8Array | undefined {
  return extras.find((bytes) => bytes[1] === Kind.Functional && bytes[2] === subtype);
}

export function findCdc(subclass: number, offered: Interface, all: readonly Interface[]): CdcFunction | null {
  if (offered.class !== Class.Communications || offered.subclass !== subclass) return null;
  const partner = functionalDescriptor(offered, UNION)?.[4] ?? offered.number + 1;
  for (const data of all.filter(({ number }) => number === partner)) {
    const [input, output] = [IN, 0].map((direction) => findEndpoint(data, TransferType.Bulk, direction));
    if (input && output) return { data, input, output, notices: findEndpoint(offered, TransferType.Interrupt, IN) };
  }
  return null;
}
