// sigrok's protocol decoders read our VCD files back to the bytes that were sent.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { exportVcd } from './export.ts';
import { BYTES, i2cTraffic, spiTraffic, uartTraffic } from './testing/traffic.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'picopoke-sigrok-'));
afterAll(() => rmSync(folder, { recursive: true }));

const hex = (bytes) => bytes.map((byte) => byte.toString(16).padStart(2, '0').toUpperCase());

function sigrok(vcd, decoder, annotations) {
  const file = path.join(folder, 'signals.vcd');
  writeFileSync(file, vcd);
  const output = execFileSync('sigrok-cli', ['-I', 'vcd', '-i', file, '-P', decoder, '-A', annotations], {
    encoding: 'utf8',
  });
  return output
    .trim()
    .split('\n')
    .map((line) => line.replace(/^\S+ /, ''));
}

describe.each([
  ['streamed by the command line', (traffic) => traffic.send()],
  [
    'exported by the Signals panel',
    (traffic, pins) => (traffic.send(), exportVcd(traffic.waves, pins, traffic.machine.now)),
  ],
])('a VCD %s', (_, vcdOf) => {
  test.each([
    ['8N1', 0x70, 'data_bits=8', 0xff],
    ['7E1', 0x56, 'data_bits=7:parity=even', 0x7f],
  ])('holds UART characters in %s', (_, lineControl, format, mask) => {
    const found = sigrok(vcdOf(uartTraffic(lineControl), [0]), `uart:rx=GP0:baudrate=115200:${format}`, 'uart');
    // All that is left is data and complaints.
    expect(found.filter((line) => !/^([01]|(Start|Parity|Stop) bit)$/.test(line))).toEqual(
      hex(BYTES.map((byte) => byte & mask)),
    );
  });

  test.each([0, 1, 2, 3])('holds SPI bytes in mode %d', (mode) => {
    const decoder = `spi:cs=GP17:clk=GP18:mosi=GP19:cpol=${mode >> 1}:cpha=${mode & 1}`;
    expect(sigrok(vcdOf(spiTraffic(mode), [17, 18, 19]), decoder, 'spi=mosi-data')).toEqual(hex(BYTES));
  });

  test('holds an I2C write, a read after a restart, and an address that nobody answers', () => {
    const found = sigrok(vcdOf(i2cTraffic(), [4, 5]), 'i2c:sda=GP4:scl=GP5', 'i2c=addr-data');
    expect(found.filter((line) => line !== 'Write' && line !== 'Read')).toEqual([
      ...['Start', 'Address write: 20', 'ACK'],
      ...hex(BYTES).flatMap((byte) => [`Data write: ${byte}`, 'ACK']),
      ...['Start repeat', 'Address read: 20', 'ACK', 'Data read: 0A', 'NACK', 'Stop'],
      ...['Start', 'Address write: 21', 'NACK', 'Stop'],
    ]);
  });
});
