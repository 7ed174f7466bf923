/**
 * A 64-bit name for some content, as 16 hex digits. It tells versions of a file apart; it is no defence against
 * forgery. The platform's digests are asynchronous, and absent from pages served without HTTPS.
 */
export function contentHash(content: Uint8Array | string): string {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  let [low, high] = [bytes.length, 0x9e3779b9];
  for (let index = 0; index < bytes.length; index++) {
    low = Math.imul(low ^ bytes[index], 0x85ebca6b);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0xc2b2ae35);
    high ^= high >>> 13;
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
