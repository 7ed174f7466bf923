import type { Output } from '../command.ts';
import { toByteString } from '../files.ts';

const MOST_BYTES = 16 * 1024 * 1024;

/** Output that is kept until its command ends, for a pipe, a file or `$(...)`. */
export class Capture implements Output {
  readonly isTerminal = false;
  /** One character for each byte. */
  bytes = '';

  async write(data: string | Uint8Array): Promise<void> {
    if (this.bytes.length + data.length > MOST_BYTES) {
      throw new Error('stopped after 16 MB of output, which is all that a pipe or a redirection holds');
    }
    this.bytes += toByteString(typeof data === 'string' ? new TextEncoder().encode(data) : data);
  }
}
