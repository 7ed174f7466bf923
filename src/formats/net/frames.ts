// Ethernet frames with ARP, IPv4, ICMP echo and UDP in them: RFC 826, 791, 792 and 768.

export const HOST_IP = '192.168.137.1';
export const PICO_IP = '192.168.137.2';
export const EVERYONE = 'ff:ff:ff:ff:ff:ff';
export const LONGEST_FRAME = 1514;
const [IPV4, ARP] = [0x0800, 0x0806];
const [ICMP, UDP] = [1, 17];
const [ECHO_REPLY, ECHO_REQUEST] = [0, 8];
const ARP_FOR_IPV4 = [0, 1, 8, 0, 6, 4];
const DO_NOT_FRAGMENT = 0x4000;

export interface Station {
  readonly mac: string;
  readonly ip: string;
}

export type Content =
  | { readonly kind: 'arp'; readonly reply: boolean }
  | {
      readonly kind: 'echo';
      readonly reply: boolean;
      readonly id: number;
      readonly sequence: number;
      readonly data: Uint8Array;
    }
  | { readonly kind: 'udp'; readonly fromPort: number; readonly toPort: number; readonly data: Uint8Array };

export type Frame = Content & { readonly from: Station; readonly to: Station };

export const macText = (bytes: Uint8Array): string =>
  [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join(':');
const macBytes = (mac: string): number[] => mac.split(':').map((pair) => parseInt(pair, 16));
const ipBytes = (ip: string): number[] => ip.split('.').map(Number);
const words = (...values: number[]): number[] => values.flatMap((value) => [value >> 8, value & 0xff]);

/** 0 for bytes that hold their own checksum. */
function checksum(bytes: readonly number[] | Uint8Array): number {
  let sum = 0;
  for (let n = 0; n < bytes.length; n++) sum += bytes[n] << (n & 1 ? 0 : 8);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return sum ^ 0xffff;
}

function sealed(bytes: number[], at: number, before: number[] = []): number[] {
  return bytes.toSpliced(at, 2, ...words(checksum([...before, ...bytes]) || (before.length > 0 ? 0xffff : 0)));
}

function pseudoHeader(from: Station, to: Station, length: number): number[] {
  return [...ipBytes(from.ip), ...ipBytes(to.ip), ...words(UDP, length)];
}

export function writeFrame(frame: Frame): Uint8Array {
  const { from, to } = frame;
  const ethernet = (type: number, ...body: number[]): Uint8Array =>
    Uint8Array.of(...macBytes(to.mac), ...macBytes(from.mac), ...words(type), ...body);
  if (frame.kind === 'arp') {
    const target = [...macBytes(to.mac).map((byte) => (frame.reply ? byte : 0)), ...ipBytes(to.ip)];
    return ethernet(
      ARP,
      ...ARP_FOR_IPV4,
      0,
      frame.reply ? 2 : 1,
      ...macBytes(from.mac),
      ...ipBytes(from.ip),
      ...target,
    );
  }
  const length = 8 + frame.data.length;
  const body =
    frame.kind === 'echo'
      ? sealed([frame.reply ? ECHO_REPLY : ECHO_REQUEST, 0, ...words(0, frame.id, frame.sequence), ...frame.data], 2)
      : sealed([...words(frame.fromPort, frame.toPort, length, 0), ...frame.data], 6, pseudoHeader(from, to, length));
  const header = [0x45, 0, ...words(20 + length, 0, DO_NOT_FRAGMENT), 64, frame.kind === 'echo' ? ICMP : UDP, 0, 0];
  return ethernet(IPV4, ...sealed([...header, ...ipBytes(from.ip), ...ipBytes(to.ip)], 10), ...body);
}

/** Gives the reason instead, for a frame that is damaged or of another kind. */
export function readFrame(bytes: Uint8Array): Frame | string {
  const word = (at: number): number => (bytes[at] << 8) | bytes[at + 1];
  const station = (mac: number, ip: number): Station => ({
    mac: macText(bytes.subarray(mac, mac + 6)),
    ip: bytes.subarray(ip, ip + 4).join('.'),
  });
  if (bytes.length < 42) return 'too short';
  if (word(12) === ARP) return { kind: 'arp', reply: word(20) === 2, from: station(22, 28), to: station(0, 38) };
  if (word(12) !== IPV4 || bytes[14] >> 4 !== 4) return 'neither ARP nor IPv4';
  const [start, end] = [14 + 4 * (bytes[14] & 0xf), 14 + word(16)];
  if (start < 34 || start + 8 > end || end > bytes.length) return 'its IP lengths do not fit';
  if (checksum(bytes.subarray(14, start)) !== 0) return 'its IP checksum is wrong';
  if (word(20) & 0x3fff) return 'a fragment';
  const [from, to, body] = [station(6, 26), station(0, 30), bytes.subarray(start, end)];
  const data = body.slice(8);
  if (bytes[23] === UDP) {
    if (word(start + 4) !== body.length) return 'its UDP length does not fit';
    if (word(start + 6) !== 0 && checksum([...pseudoHeader(from, to, body.length), ...body]) !== 0)
      return 'its UDP checksum is wrong';
    return { kind: 'udp', from, to, fromPort: word(start), toPort: word(start + 2), data };
  }
  if (bytes[23] !== ICMP || (body[0] !== ECHO_REPLY && body[0] !== ECHO_REQUEST)) return 'neither UDP nor a ping';
  if (checksum(body) !== 0) return 'its ICMP checksum is wrong';
  return {
    kind: 'echo',
    from,
    to,
    reply: body[0] === ECHO_REPLY,
    id: word(start + 4),
    sequence: word(start + 6),
    data,
  };
}
