// The eight bytes that start a control transfer: chapter 9 of the USB 2.0 specification.
import { getInteger } from '../byte-writer.ts';
import { IN } from './packets.ts';

export interface Setup {
  readonly type: number;
  readonly request: number;
  readonly value: number;
  readonly index: number;
  readonly length: number;
}

export const SETUP_BYTES = 8;
export const TO_INTERFACE = 1;
export const TO_ENDPOINT = 2;
export const CLASS_REQUEST = 0x20;

export enum Request {
  GET_STATUS = 0,
  CLEAR_FEATURE = 1,
  SET_FEATURE = 3,
  SET_ADDRESS = 5,
  GET_DESCRIPTOR = 6,
  GET_CONFIGURATION = 8,
  SET_CONFIGURATION = 9,
  GET_INTERFACE = 10,
  SET_INTERFACE = 11,
}

/** The requests of the classes that we know. Only HID's and CDC's numbers could clash, and these do not. */
export enum ClassRequest {
  GET_REPORT = 0x01,
  SET_REPORT = 0x09,
  SET_IDLE = 0x0a,
  SET_PROTOCOL = 0x0b,
  SET_LINE_CODING = 0x20,
  GET_LINE_CODING = 0x21,
  SET_CONTROL_LINE_STATE = 0x22,
  SET_ETHERNET_PACKET_FILTER = 0x43,
  GET_MAX_LUN = 0xfe,
  RESET_STORAGE = 0xff,
}

export function command(type: number, request: number, value = 0, index = 0, length = 0): Setup {
  return { type, request, value, index, length };
}

export function classCommand(request: ClassRequest, interfaceNumber: number, value = 0, length = 0): Setup {
  return command(CLASS_REQUEST | TO_INTERFACE, request, value, interfaceNumber, length);
}

/** `index` is the language of a string, or the interface of a report descriptor. */
export function getDescriptor(kind: number, number: number, length: number, index = 0): Setup {
  return command(IN, Request.GET_DESCRIPTOR, (kind << 8) | number, index, length);
}

export function writeSetup({ type, request, value, index, length }: Setup): Uint8Array {
  return Uint8Array.of(type, request, ...[value, index, length].flatMap((word) => [word, word >> 8]));
}

export function readSetup(bytes: Uint8Array): Setup {
  const [value, index, length] = [2, 4, 6].map((at) => getInteger(bytes, at, 2));
  return { type: bytes[0], request: bytes[1], value, index, length };
}
