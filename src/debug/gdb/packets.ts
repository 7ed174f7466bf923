// The framing of GDB's remote protocol. Text here has one character for each byte.

export const LONGEST_PACKET = 0x4000;
const INTERRUPT = '\x03';

export type Received =
  { readonly kind: 'packet'; readonly body: string } | { readonly kind: 'damaged' | 'interrupt' | 'resend' };

const checksum = (body: string): string =>
  toHex([[...body].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) & 0xff]);
const flip = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) ^ 0x20);

export const toHex = (bytes: Iterable<number>): string =>
  [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('');
export const fromHex = (text: string): number[] => (text.match(/[\da-f]{2}/gi) ?? []).map((pair) => parseInt(pair, 16));
export const bytesOf = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));

export function frame(body: string): string {
  const escaped = body.replace(/[#$}*]/g, (letter) => `}${flip(letter)}`);
  return `$${escaped}#${checksum(escaped)}`;
}

export class PacketReader {
  private rest = '';

  *take(text: string): Generator<Received> {
    this.rest += text;
    for (let start; (start = this.rest.search(new RegExp(`[$${INTERRUPT}-]`))) >= 0;) {
      const opening = this.rest[start];
      const end = opening === '$' ? this.rest.indexOf('#', start) + 3 : start + 1;
      const whole = opening !== '$' || (end > 2 && end <= this.rest.length);
      if (!whole && this.rest.length - start <= 2 * LONGEST_PACKET) return;
      const [body, sum] = [this.rest.slice(start + 1, end - 3), this.rest.slice(end - 2, end)];
      this.rest = whole ? this.rest.slice(end) : '';
      if (opening !== '$') yield { kind: opening === INTERRUPT ? 'interrupt' : 'resend' };
      else if (!whole || sum.toLowerCase() !== checksum(body)) yield { kind: 'damaged' };
      else yield { kind: 'packet', body: body.replace(/\}([^])/g, (_, letter: string) => flip(letter)) };
    }
    this.rest = '';
  }
}
