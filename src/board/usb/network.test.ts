import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type CoapMessage, readCoap, writeCoap } from '../../formats/net/coap.ts';
import { type Frame, HOST_IP, PICO_IP, writeFrame } from '../../formats/net/frames.ts';
import { buildComposite, VENDOR } from './testing/composite.ts';
import { plugged } from './testing/plugged.ts';

const composite = await buildComposite();
const bytes = (text: string) => new TextEncoder().encode(text);
const hex = (text: string) => Uint8Array.from(Buffer.from(text.replaceAll(' ', ''), 'hex'));
const pathOptions = (path: string) => path.split('/').map((part) => ({ name: 'Uri-Path', value: bytes(part) }));
const ENDS = { from: { ip: HOST_IP, mac: '02:00:00:00:00:01' }, to: { ip: PICO_IP, mac: '02:00:00:00:00:02' } };
const datagram = (data: Uint8Array, fromPort = 4000) =>
  writeFrame({ ...ENDS, kind: 'udp', fromPort, toPort: 5683, data });
const COUNT = 'b5 636f756e74';

function networked() {
  const bench = plugged(composite);
  const frames: Frame[] = [];
  bench.usb.ethernet.frames.add((frame) => frames.push(frame));
  return {
    ...bench,
    ask(code: string, path: string, payload = '', type: 'CON' | 'NON' = 'CON') {
      const { response, sends } = bench.finish(
        bench.services.request(PICO_IP, 5683, { type, code, options: pathOptions(path), payload: bytes(payload) }),
      );
      return { ...response, sends, text: `${response.code} ${Buffer.from(response.payload)}`.trim() };
    },
    /** What comes back for a frame. */
    inject(frame: Uint8Array) {
      bench.machine.apply({ kind: 'frame', bytes: [...frame] });
      bench.run(6);
      return frames.splice(0);
    },
    call(line: string) {
      bench.request(0x40, VENDOR.CALL);
      bench.type(`${line}\n`);
    },
    frames,
  };
}

// With their headers, 22 and 86 bytes fill one and two USB packets exactly.
test.each([0, 22, 86, 1472])('a ping of %i bytes is answered', (size) => {
  const { finish, services, frames } = networked();
  expect(finish(services.ping(PICO_IP, 7, size))).toBeGreaterThan(0);
  expect(frames).toMatchObject([
    { kind: 'arp', reply: true, from: ENDS.to },
    { kind: 'echo', sequence: 7, data: { length: size } },
  ]);
});

test('the server lists, finds and refuses', () => {
  const { ask, words, finish, services } = networked();
  expect(ask('0.01', '.well-known/core').text).toBe('2.05 </count>,</deep/echo>');
  expect(['nothing', 'deep', 'count/more'].map((path) => ask('0.01', path).text)).toEqual(['4.04', '4.04', '4.04']);
  expect([ask('0.04', 'count').text, ask('0.02', 'count', '', 'NON')]).toMatchObject([
    '4.05',
    { type: 'NON', text: '2.05 1' },
  ]);
  const echo = ask('0.03', 'deep/echo', 'hi');
  expect(echo.text).toBe('2.04 [hi]');
  expect(echo.options.map(({ name, value }) => [name, Buffer.from(value).toString('latin1')])).toEqual([
    ['ETag', 'tag'],
    ['Location-Path', 'a rather long segment'],
    ['Location-Path', 'next'],
    ['2048', '\x01\x11\x70'],
  ]);
  expect(words().slice(-2)).toEqual(['CoAP CON PUT /deep/echo "hi"', 'CoAP ACK 2.04 Changed "[hi]"']);
  expect(ask('0.03', 'deep/echo', 'x'.repeat(1150)).text).toBe('5.00');
  expect(() => finish(services.ping('192.168.137.9', 1, 0))).toThrow('nobody answers');
});

test('with every third packet dropped, the host’s requests complete and take effect once', () => {
  const { ask, machine, words } = networked();
  machine.apply({ kind: 'loss', every: 3 });
  const replies = [1, 2, 3, 4, 5, 6].map(() => ask('0.02', 'count'));
  expect(replies.map(({ text }) => text)).toEqual([1, 2, 3, 4, 5, 6].map((n) => `2.05 ${n}`));
  for (const lost of ['Pico: CoAP CON POST', 'host: CoAP ACK'])
    expect(words().join()).toContain(`Dropped on its way to the ${lost}`);
});

test('with every third packet dropped, so do the firmware’s', () => {
  const bench = networked();
  bench.machine.apply({ kind: 'loss', every: 3 });
  const served: boolean[] = [];
  for (let n = 1; n <= 5; n++) {
    bench.call('Pcoap://192.168.137.1/a%20b/c?x=1&y');
    for (let task = bench.services.serve([]); bench.output().split(';').length <= n; bench.run(20)) {
      const { done, value } = task.next();
      if (!done) continue;
      expect(value.request.options.map(({ value }) => `${Buffer.from(value)}`)).toEqual(['a b', 'c', 'x=1', 'y']);
      served.push(value.repeated);
      task = bench.services.serve([]);
    }
  }
  expect(bench.output()).toBe(`OK 2.01 ;${'OK 2.04 ;'.repeat(4)}`);
  expect([served.filter((repeated) => !repeated).length, served.includes(true)]).toEqual([5, true]);
});

test('the client takes a separate response, and reports a bad URI, a reset and silence', () => {
  const bench = networked();
  const sent = (): CoapMessage => (
    bench.run(20),
    readCoap((bench.frames.splice(0).at(-1) as { data: Uint8Array }).data)!
  );
  const reply = (message: CoapMessage) => bench.inject(datagram(writeCoap(message), 5683));
  const empty = { code: '0.00', token: new Uint8Array(), options: [], payload: new Uint8Array() };
  bench.call('Gcoap://192.168.137.1');
  const request = sent();
  reply({ ...empty, type: 'ACK', id: request.id });
  bench.run(5000);
  expect(reply({ ...request, code: '2.05', id: 77, payload: bytes('late') })).toMatchObject([
    { data: hex('6000004d') },
  ]);
  for (const uri of ['http://192.168.137.1/', 'coap://192.168.137/x', 'coap://192.168.137.1/%4']) {
    bench.call(`G${uri}`);
    bench.run(5);
  }
  bench.call('Gcoap://192.168.137.1:5683/');
  reply({ ...empty, type: 'RST', id: sent().id });
  bench.call('Gcoap://192.168.137.1/');
  bench.run(94_000);
  expect(bench.frames).toHaveLength(5);
  expect(bench.output().split(/ 0.00 ;|;/)).toEqual([
    'OK 2.05 late',
    ...Array(3).fill('Invalid argument'),
    'Connection reset by peer',
    'Connection timed out',
    '',
  ]);
});

const shared = networked();
let port = 5000;

test.each([
  ['another version (3)', '80010001', null],
  ['half a header', '4001', null],
  ['a ping (4.3)', '40000001', '70000001'],
  ['an empty message with a token (4.1)', '41000001 aa', '70000001'],
  ['a token of 9 bytes (3)', '49010001 010203040506070809', '70000001'],
  ['a token cut short', '44010001 0102', '70000001'],
  ['a marker with no payload (3)', '40010001 ff', '70000001'],
  ['an option step of 15 (3.1)', '40010001 f100', '70000001'],
  ['an option size of 15 (3.1)', '40010001 bf00', '70000001'],
  ['an option cut short', '40010001 b563', '70000001'],
  ['a reserved class (4.2)', '40200001', '70000001'],
  ['a response to nothing (5.3.2)', '40450001', '70000001'],
  ['a malformed non-confirmable message (4.3)', '50010001 ff', null],
  ['a request in an acknowledgement (4.2)', `60010001 ${COUNT}`, null],
  ['an unknown critical option (5.4.1)', '40010001 90', '60820001'],
  ['the same, non-confirmable (5.4.1)', '50010001 90', null],
  ['Accept twice (5.4.5)', `40010001 ${COUNT} 60 00`, '60820001'],
  ['an unknown elective option (5.4.1)', `40010001 ${COUNT} 90`, '60450001 c0 ff30'],
  ['an Accept that cannot be met (5.10.4)', `40010001 ${COUNT} 6132`, '60860001'],
  ['an unknown method (5.8)', `401f0001 ${COUNT}`, '60850001'],
  ['a proxy request (5.7.2)', '40010001 d116 61', '60a50001'],
])('as RFC 7252 says: %s', (_, message, answer) => {
  expect(shared.inject(datagram(hex(message), port++))).toMatchObject(answer ? [{ data: hex(answer) }] : []);
});

test('seeded damage to frames and messages never faults the firmware', () => {
  const bench = networked();
  const message = hex('42030001 0102 b464656570 046563686f 1100 ff 6869');
  const frames = [
    datagram(message),
    writeFrame({ ...ENDS, kind: 'echo', reply: false, id: 1, sequence: 1, data: message }),
    writeFrame({ ...ENDS, kind: 'arp', reply: false }),
  ];
  const changes = fc.array(fc.tuple(fc.nat(200), fc.integer({ min: 1, max: 255 })), { minLength: 1, maxLength: 4 });
  const damage = (whole: Uint8Array, edits: [number, number][], cut: number) => {
    const copy = whole.slice(0, cut);
    for (const [at, bits] of edits) copy[at % whole.length] ^= bits;
    return copy;
  };
  const property = fc.property(fc.nat(2), changes, fc.nat(120), (which, edits, cut) => {
    bench.inject(damage(frames[which], edits, cut));
    // One wrong byte under a checksum must silence it.
    const [at, bits] = edits[0];
    expect(bench.inject(damage(frames[1], [[14 + (at % (frames[1].length - 14)), bits]], Infinity))).toEqual([]);
    const broken = damage(message, edits, cut);
    const replies = bench
      .inject(datagram(broken, port++))
      .map((frame) => readCoap((frame as { data: Uint8Array }).data)!);
    if (broken.length >= 4 && broken[0] >> 4 === 4)
      expect(replies).toMatchObject([{ type: expect.stringMatching(/ACK|RST/), id: broken[2] * 256 + broken[3] }]);
    else expect(replies.filter(({ type }) => type !== 'NON')).toEqual([]);
  });
  fc.assert(property, { seed: 10, numRuns: 500, endOnFailure: true });
  expect([bench.ask('0.03', 'deep/echo', 'alive').text, bench.problems()]).toEqual(['2.04 [alive]', []]);
});
