import { describe, expect, test } from 'vitest';
import { Level } from '../../../sim/net.ts';
import { BYTES, i2cTraffic, spiTraffic, uartTraffic } from '../testing/traffic.ts';
import { waveOf, waveUntil } from '../testing/waves.ts';
import { MOST_CHANGES, Wave } from '../wave.ts';
import { Decoding } from './decoding.ts';
import { suggestDecoders } from './suggest.ts';

/** One bit is 10 ns. */
const UART = { kind: 'uart', data: 0, baud: 1e8, dataBits: 8, parity: 'none' } as const;
const texts = (decoder, waves, now = 1e9) => new Decoding(decoder).update(waves, now).map(({ texts }) => texts[0]);
const bytes = (decoder, waves) => new Decoding(decoder).update(waves, 1e9).map(({ byte }) => byte);

describe('UART', () => {
  test('reads the least significant bit first, between a start bit and a stop bit', () => {
    expect(texts(UART, [waveOf('11 0 00010010 1 0 01010000 1')])).toEqual(['48 H', '0A \\n']);
  });

  test('waits for the stop bit', () => {
    expect([100, 115].map((now) => texts(UART, [waveOf('11 0 00010010 1')], now))).toEqual([[], ['48 H']]);
  });

  test('names a missing stop bit and a wrong parity', () => {
    expect(texts(UART, [waveOf('1 0 00010010 0 1')])).toEqual(['No stop bit']);
    const wave = waveOf('1 0 00010010 0 1 0 00010010 1 1');
    expect(texts({ ...UART, parity: 'even' }, [wave])).toEqual(['48 H', 'Wrong parity']);
    expect(texts({ ...UART, parity: 'odd' }, [wave])).toEqual(['Wrong parity', '48 H']);
  });

  test('ignores a glitch shorter than half a bit', () => {
    expect(texts(UART, [waveOf('1101 1111 1111', 2)])).toEqual([]);
  });

  test('measures the rate, whatever the pin did before it was idle', () => {
    const traffic = uartTraffic();
    traffic.send();
    expect(bytes({ ...UART, baud: null }, traffic.waves)).toEqual(BYTES);
    expect(texts({ ...UART, baud: null }, [waveOf('01')])).toEqual([]);
  });

  test('stays in step with an endless stream, and forgets with its wave', () => {
    const [wave, decoding] = [new Wave(), new Decoding(UART)];
    const frame = [1, 0, 1, 0, 1, 1, 0, 0, 1, 0];
    let found;
    for (let bit = 0; bit < 4 * MOST_CHANGES; bit++) {
      wave.add(10 * bit, frame[bit % 10] ? Level.High : Level.Low, frame[bit % 10] === 1);
      if (bit % 9973 === 0) found = decoding.update([wave], 10 * bit);
    }
    expect(new Set(found.map(({ texts }) => texts[0]))).toEqual(new Set(['4D M']));
    expect(found.length).toBeLessThan(MOST_CHANGES / 8 + 1);
  });
});

describe('SPI', () => {
  const SPI = { kind: 'spi', data: 0, clock: 1, select: 2, mode: 0 };

  test('drops a byte that chip select cuts short', () => {
    const data = waveOf('0 111111 0 1111000000001100 0');
    const clock = waveOf('0 010101 0 0101010101010101 0');
    const select = waveOf('1 000000 1 0000000000000000 1');
    expect(texts(SPI, [data, clock, select])).toEqual(['C2']);
  });

  test.each([0, 1, 2, 3])('finds the bytes of mode %d with no chip select', (mode) => {
    const traffic = spiTraffic(mode);
    traffic.send();
    expect(bytes({ kind: 'spi', data: 19, clock: 18, select: null, mode }, traffic.waves)).toEqual(BYTES);
  });
});

const HEX = ['48', '00', 'FF', '55', 'A5', '01', '80', '0A'];

describe.each([
  ['UART 8N1', () => uartTraffic(), [0], ['48 H', '00', 'FF', '55 U', 'A5', '01', '80', '0A \\n']],
  ['UART 7E1', () => uartTraffic(0x56), [0], ['48 H', '00', '7F', '55 U', '25 %', '01', '00', '0A \\n']],
  ...[0, 1, 2, 3].map((mode) => [`SPI mode ${mode}`, () => spiTraffic(mode), [17, 18, 19], HEX]),
  [
    'I2C',
    i2cTraffic,
    [4, 5],
    [
      ...['Start', 'Write 20 ACK', ...HEX.map((byte) => `${byte} ACK`)],
      ...['Start', 'Read 20 ACK', '0A NACK', 'Stop', 'Start', 'Write 21 NACK', 'Stop'],
    ],
  ],
])('%s from the chip', (_, create, pins, expected) => {
  test('is read by the decoder that its pins suggest, all at once or as it arrives', () => {
    const { send, machine, waves } = create();
    send();
    const [decoder, ...others] = suggestDecoders(machine, pins);
    expect([texts(decoder, waves, machine.now), others]).toEqual([expected, []]);

    const decoding = new Decoding(decoder);
    const at = (time) =>
      decoding
        .update(
          waves.map((wave) => waveUntil(wave, time)),
          time,
        )
        .map(({ texts }) => texts[0]);
    for (let time = 0; time < machine.now; time += machine.now / 499) at(time);
    expect(at(machine.now)).toEqual(expected);
    expect(at(0)).toEqual([]);
  });
});
