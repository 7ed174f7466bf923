// CoAP messages (RFC 7252), encoded by the coap-packet library so that our firmware meets someone else's reading of it.
import { Buffer } from './buffer.ts';
import coap, { type Packet } from 'coap-packet';

export const COAP_PORT = 5683;
export const METHODS = ['get', 'post', 'put', 'delete'] as const;

export interface CoapMessage {
  readonly type: 'CON' | 'NON' | 'ACK' | 'RST';
  /** As in `2.05`. */
  readonly code: string;
  readonly id: number;
  readonly token: Uint8Array;
  readonly options: readonly { readonly name: string; readonly value: Uint8Array }[];
  readonly payload: Uint8Array;
}

const CODES: Partial<Record<string, string>> = {
  ...{ '0.00': 'Empty', '0.01': 'GET', '0.02': 'POST', '0.03': 'PUT', '0.04': 'DELETE' },
  ...{ '2.01': 'Created', '2.02': 'Deleted', '2.03': 'Valid', '2.04': 'Changed', '2.05': 'Content' },
  ...{ '4.00': 'Bad Request', '4.01': 'Unauthorized', '4.02': 'Bad Option', '4.03': 'Forbidden', '4.04': 'Not Found' },
  ...{ '4.05': 'Method Not Allowed', '4.06': 'Not Acceptable', '4.13': 'Request Entity Too Large' },
  ...{ '4.15': 'Unsupported Content-Format', '5.00': 'Internal Server Error', '5.01': 'Not Implemented' },
  ...{ '5.03': 'Service Unavailable', '5.05': 'Proxying Not Supported' },
};

export function codeName(code: string): string {
  return code < '1' ? (CODES[code] ?? code) : `${code} ${CODES[code] ?? ''}`.trim();
}

export function pathOf({ options }: CoapMessage): string {
  const parts = options.filter(({ name }) => name === 'Uri-Path');
  return `/${parts.map(({ value }) => new TextDecoder().decode(value)).join('/')}`;
}

export function writeCoap({ type, code, id, token, options, payload }: CoapMessage): Uint8Array {
  const flags = { confirmable: type === 'CON', ack: type === 'ACK', reset: type === 'RST' };
  const named = options.map(({ name, value }) => ({ name, value: Buffer.from(value) }));
  return Uint8Array.from(
    coap.generate({
      ...flags,
      code,
      messageId: id,
      token: Buffer.from(token),
      options: named,
      payload: Buffer.from(payload),
    } as Packet),
  );
}

export function readCoap(bytes: Uint8Array): CoapMessage | null {
  try {
    const { confirmable, ack, reset, code, messageId, token, options, payload } = coap.parse(
      Buffer.from(bytes) as never,
    );
    return {
      type: confirmable ? 'CON' : ack ? 'ACK' : reset ? 'RST' : 'NON',
      code,
      id: messageId,
      token: Uint8Array.from(token),
      options: options.map(({ name, value }) => ({ name: String(name), value: Uint8Array.from(value) })),
      payload: Uint8Array.from(payload),
    };
  } catch {
    return null;
  }
}
