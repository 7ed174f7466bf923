// coap-packet expects Node's Buffer, so import this before it.
import { Buffer } from 'buffer';

(globalThis as { Buffer?: unknown }).Buffer ??= Buffer;

export { Buffer };
