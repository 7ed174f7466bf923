// Share links. docs/formats.md describes the format.
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { z } from 'zod/mini';
import { crc32Mpeg2 } from '../boot2-crc.ts';
import { FormatError } from '../format-error.ts';
import { type Moment, momentSchema } from '../input.ts';
import { checkPaths, checkSize, newerVersion, parseJson, type Project, settingsSchema } from './project.ts';

const VERSION = 1;
const OPENING = /^v(\d+)\.(?:(\d+)\.([0-9a-f]{8})\.([\w-]*))?/;
/** Small, so that a bomb is noticed before it has grown much past the limit. */
const INFLATE_STEP = 4096;
const LINE_FEED = 10;

export interface Shared extends Project {
  /** The panels in front, and the watched registers. */
  readonly panels?: readonly string[];
  readonly watched?: readonly string[];
  readonly run?: boolean;
  readonly firmware?: { readonly name: string; readonly bytes: Uint8Array };
  readonly moment?: Moment;
}

const names = z.optional(z.array(z.string().check(z.maxLength(100))).check(z.maxLength(2000)));
const entry = z.tuple([z.string(), z.int().check(z.gte(0))]);
const headerSchema = z.extend(settingsSchema, {
  files: z.array(entry),
  panels: names,
  watched: names,
  run: z.optional(z.boolean()),
  firmware: z.optional(entry),
  moment: z.optional(momentSchema),
});

const checksum = (bytes: Uint8Array): string => crc32Mpeg2(bytes).toString(16).padStart(8, '0');

function join(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** What follows the `#`. */
export function writeLink({ files, firmware, board, ...rest }: Shared): string {
  const header = {
    ...rest,
    board: board.parts.length + board.wires.length > 0 ? board : undefined,
    files: [...files].map(([path, { length }]) => [path, length]),
    firmware: firmware && [firmware.name, firmware.bytes.length],
  };
  const payload = join([
    strToU8(`${JSON.stringify(header)}\n`),
    ...files.values(),
    firmware?.bytes ?? new Uint8Array(),
  ]);
  checkSize(files.size, payload.length);
  const packed = deflateSync(payload, { level: 9 });
  const data = btoa(strFromU8(packed, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `v${VERSION}.${data.length}.${checksum(packed)}.${data}`;
}

/** The fragment, without the line breaks, spaces and quoting marks that a mail client adds when it wraps a line. */
function fragmentOf(link: string): string {
  return link.slice(link.indexOf('#') + 1).replace(/%(0[9ad]|20|3e)|[\s>]/gi, '');
}

export function isLink(text: string): boolean {
  return /^v(\d|$)/.test(fragmentOf(text));
}

function unpack(link: string): Uint8Array {
  if (!isLink(link)) throw new FormatError('this is not a Picopoke link');
  const [, version, length, sum, rest] = OPENING.exec(fragmentOf(link)) ?? [];
  if (Number(version) > VERSION) throw newerVersion(Number(version));
  if (rest === undefined || rest.length < Number(length)) {
    const count = rest === undefined ? '' : ` after ${rest.length} of its ${length} characters`;
    throw new FormatError(`the link was cut off${count}. Ask for it again, or for the project as a file`);
  }
  const data = rest.slice(0, Number(length)).replaceAll('-', '+').replaceAll('_', '/');
  const packed = data.length % 4 === 1 ? new Uint8Array() : strToU8(atob(data), true);
  if (checksum(packed) !== sum) throw new FormatError('the link is damaged: some of its characters have changed');
  return packed;
}

function inflate(packed: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((piece) => {
    pieces.push(piece);
    checkSize(0, (size += piece.length));
  });
  try {
    for (let at = 0; at < packed.length; at += INFLATE_STEP)
      inflater.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
  } catch (error) {
    throw error instanceof FormatError ? error : new FormatError('the link is damaged: it does not unpack');
  }
  return join(pieces);
}

/** Takes a whole address or just its fragment. Throws a `FormatError` that gives the cause. */
export function readLink(link: string): Shared {
  const payload = inflate(unpack(link));
  let at = payload.indexOf(LINE_FEED) + 1;
  const { files, firmware, ...rest } = parseJson(headerSchema, strFromU8(payload.subarray(0, at)), 'the link');
  checkSize(files.length, 0);
  checkPaths(files.map(([path]) => path));
  const take = (length: number): Uint8Array => payload.slice(at, (at += length));
  const shared = {
    ...rest,
    files: new Map(files.map(([path, length]) => [path, take(length)])),
    firmware: firmware && { name: firmware[0], bytes: take(firmware[1]) },
  };
  if (at !== payload.length) throw new FormatError('the link is damaged: its files are not the size that it says');
  return shared;
}
