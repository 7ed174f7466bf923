import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LESSONS } from '../../lessons/course.ts';
import { crc32Mpeg2 } from '../boot2-crc.ts';
import { FormatError } from '../format-error.ts';
import { readLink, writeLink } from './link.ts';
import { SHARED_SAMPLE, storedSample } from './testing/sample.ts';

const LINK = storedSample('v1.link').toString().trim();

/** A link around any payload, made as docs/formats.md says. */
function wrap(payload: string | Uint8Array) {
  const packed = deflateRawSync(payload);
  const data = packed.toString('base64url');
  return `v1.${data.length}.${crc32Mpeg2(packed).toString(16).padStart(8, '0')}.${data}`;
}

test('a version 1 link opens whole, and so does a new one', () => {
  expect(readLink(`https://example.org/pico/#${LINK}`)).toEqual(SHARED_SAMPLE);
  expect(readLink(writeLink(SHARED_SAMPLE))).toEqual(SHARED_SAMPLE);
});

test('a link to the first lesson is under 600 characters', () => {
  const [{ id, title, files, board }] = LESSONS;
  const panels = ['tutorial', 'terminal', 'registers', 'board'];
  const watched = ['SIO.GPIO_OUT', 'SIO.GPIO_OE', 'IO_BANK0.GPIO25_CTRL'];
  const fragment = writeLink({ name: title, files, board, lesson: { id, step: 0, done: [0] }, panels, watched });
  expect(`https://school.example.org/computing/picopoke/#${fragment}`.length).toBeLessThan(600);
});

test.each(['\r\n', '\n> ', '%20', '%0D%0A', ' '])(
  'a link still opens when wrapped with %j and given a full stop',
  (gap) => {
    expect(readLink(`#${LINK.replace(/.{50}/g, `$&${gap}`)}).`)).toEqual(SHARED_SAMPLE);
  },
);

test('a link cut off anywhere says so', () => {
  for (let length = 1; length < LINK.length; length++) expect(() => readLink(LINK.slice(0, length))).toThrow('cut off');
});

test.each([
  ['a newer format', 'v2.anything', 'newer Picopoke'],
  ['a changed character', `${LINK.slice(0, 60)}${LINK[60] === 'A' ? 'B' : 'A'}${LINK.slice(61)}`, 'have changed'],
  ['a path that leaves the project', wrap('{"name":"","files":[["../x",0]]}\n'), 'cannot be called "../x"'],
  ['a file inside a file', wrap('{"name":"","files":[["a",0],["a/b",0]]}\n'), 'cannot be called "a/b"'],
  ['a pin that does not exist', wrap('{"name":"","files":[],"board":{"wires":[[1,99]],"parts":[]}}\n'), 'board.wires'],
  ['missing content', wrap('{"name":"","files":[["a",5]]}\n'), 'not the size'],
  ['a bomb', wrap(new Uint8Array(200 << 20)), 'more than 32 MB'],
  [
    'too many files',
    wrap(`{"name":"","files":${JSON.stringify(Array.from({ length: 1001 }, (_, n) => [`${n}`, 0]))}}\n`),
    '1,000 files',
  ],
])('%s is refused by its cause', (_, link, cause) => {
  expect(() => readLink(link)).toThrow(cause);
});

test('any payload opens or is refused', () => {
  const header = fc.dictionary(fc.constantFrom(...Object.keys(SHARED_SAMPLE)), fc.jsonValue());
  const payload = fc.oneof(
    fc.uint8Array(),
    header.map((fields) => `${JSON.stringify({ name: '', files: [], ...fields })}\n`),
  );
  const property = fc.property(payload, (content) => {
    try {
      expect(readLink(wrap(content)).files).toBeInstanceOf(Map);
    } catch (error) {
      expect(error).toBeInstanceOf(FormatError);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});
