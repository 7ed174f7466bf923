import { describe, expect, test } from 'vitest';
import { MICROSECOND as US, MILLISECOND as MS } from '../../../sim/time.ts';
import { createRig } from '../../testing/rig.ts';
import { PinFunction } from '../gpio/port.ts';

const [FIFO_8N1, PEN, EPS, STP2, BRK] = [0x70, 2, 4, 8, 1];
const [ON, LBE, RTSEN, CTSEN] = [0x301, 0x80, 0x4000, 0x8000];

/** At 125 MHz, a divisor of 62.5 gives 125,000 baud: 8 µs for a bit. */
function setUp(rig, uart, { divisor = 62.5, format = FIFO_8N1, control = ON } = {}) {
  rig.write(`${uart}.UARTIBRD`, Math.floor(divisor));
  rig.write(`${uart}.UARTFBRD`, (divisor % 1) * 64);
  rig.write(`${uart}.UARTLCR_H`, format);
  rig.write(`${uart}.UARTCR`, control);
}

/** UART1 sends to UART0, whose RTS goes back to its CTS. */
function linked(sender = {}, receiver = {}) {
  const rig = createRig({
    wires: [
      [4, 13],
      [6, 15],
    ],
  });
  for (const pin of [4, 13, 6, 15]) rig.route(pin, PinFunction.Uart);
  setUp(rig, 'UART1', sender);
  setUp(rig, 'UART0', receiver);
  return rig;
}
const send = (rig, bytes, uart = 'UART1') => bytes.forEach((byte) => rig.write(`${uart}.UARTDR`, byte));
function drain(rig, uart = 'UART0') {
  const words = [];
  while (!rig.read(`${uart}.UARTFR.RXFE`)) words.push(rig.read(`${uart}.UARTDR`));
  return words;
}
const count = (length) => [...Array(length).keys()];

test('a character is a start bit, data from the lowest bit, parity and stop bits, at the baud rate', () => {
  const rig = linked({ format: FIFO_8N1 | PEN | EPS | STP2 });
  send(rig, [0b0011_0100]);
  rig.run(4.5 * US);
  const bits = count(12).map((n) => (rig.run(n ? 8 * US : 0), Number(rig.machine.nets[4].high)));
  expect([bits.join(''), rig.read('UART1.UARTFR.BUSY')]).toEqual(['000101100111', 1]);
  rig.run(4 * US);
  expect(rig.read('UART1.UARTFR.BUSY')).toBe(0);
});

test('every byte crosses a wire from UART1 to UART0', () => {
  const rig = linked();
  const received = count(8).flatMap(
    (n) => (
      send(
        rig,
        count(32).map((k) => 32 * n + k),
      ),
      rig.run(3 * MS),
      drain(rig)
    ),
  );
  expect([received, rig.warnings]).toEqual([count(256), []]);
});

test('a new divisor takes effect only with a write to UARTLCR_H', () => {
  const rig = linked();
  rig.write('UART1.UARTIBRD', 500);
  send(rig, [0x41]);
  rig.run(100 * US);
  expect(drain(rig)).toEqual([0x41]);
});

test('loopback needs no pin', () => {
  const rig = createRig();
  setUp(rig, 'UART1', { control: ON | LBE });
  send(rig, [1, 2]);
  rig.run(MS);
  expect([drain(rig, 'UART1'), rig.warnings]).toEqual([[1, 2], []]);
});

describe('errors', () => {
  test('the wrong parity', () => {
    const rig = linked({ format: FIFO_8N1 | PEN }, { format: FIFO_8N1 | PEN | EPS });
    send(rig, [0x41]);
    rig.run(MS);
    expect([drain(rig), rig.read('UART0.UARTRSR'), rig.read('UART0.UARTRIS.PERIS')]).toEqual([[0x241], 2, 1]);
  });

  test('a break loads one zero character', () => {
    const rig = linked();
    rig.set('UART1.UARTLCR_H', BRK);
    rig.run(MS);
    expect(drain(rig)).toEqual([0x500]);
  });

  test('the 33rd unread character overruns, and warns', () => {
    const rig = linked();
    send(rig, count(33));
    rig.run(4 * MS);
    expect([rig.read('UART0.UARTRSR.OE'), drain(rig), rig.warningIds()]).toEqual([1, count(32), ['uart-overrun']]);
  });

  test('flow control prevents that', () => {
    const rig = linked({ control: ON | CTSEN }, { control: ON | RTSEN });
    send(rig, count(33));
    const received = count(3).flatMap(() => (rig.run(4 * MS), drain(rig)));
    expect([received, rig.warnings]).toEqual([count(33), []]);
  });

  test('a sender at half the rate gives garbage, and warns', () => {
    const rig = linked({ divisor: 125 });
    send(rig, [0xff]);
    rig.run(MS);
    expect([drain(rig), rig.warningIds()]).toEqual([[0xfe], ['baud-mismatch']]);
  });

  test('sending with no pin warns', () => {
    const rig = createRig();
    setUp(rig, 'UART1');
    send(rig, [1]);
    rig.run(MS);
    expect(rig.warningIds()).toEqual(['pin-not-routed']);
  });
});

test('the receive interrupt comes at its level, and the time-out 32 bits after the last character', () => {
  const rig = linked();
  rig.write('UART0.UARTIFLS', 0);
  rig.write('UART0.UARTIMSC', 0x50);
  send(rig, count(3));
  rig.run((30 + 31) * 8 * US);
  expect(rig.irq('UART0_IRQ')).toBe(false);
  rig.run(8 * US);
  expect(rig.read('UART0.UARTMIS')).toBe(0x40);
  rig.write('UART0.UARTICR', 0x40);
  send(rig, [3]);
  rig.run(81 * US);
  expect(rig.read('UART0.UARTMIS')).toBe(0x10);
  drain(rig);
  expect(rig.irq('UART0_IRQ')).toBe(false);
});

describe('the serial console', () => {
  function attached() {
    const rig = createRig();
    for (const pin of [0, 1]) rig.route(pin, PinFunction.Uart);
    setUp(rig, 'UART0');
    return rig;
  }

  test("follows the UART's rate", () => {
    const rig = attached();
    for (const divisor of [10, 800]) {
      setUp(rig, 'UART0', { divisor });
      send(rig, [0x48, 0x69], 'UART0');
      rig.run(5 * MS);
    }
    expect([rig.serial(), rig.warnings]).toEqual(['HiHi', []]);
  });

  test('shows garbage at a wrong fixed rate', () => {
    const rig = attached();
    rig.machine.apply({ kind: 'baud', baud: 250_000 });
    send(rig, [0xff], 'UART0');
    rig.run(MS);
    expect([rig.serial(), rig.warningIds()]).toEqual(['\xfe', ['baud-mismatch']]);
  });

  test('holds input back until there is room for it', () => {
    const rig = attached();
    rig.machine.apply({ kind: 'serial', bytes: count(100) });
    const received = count(4).flatMap(() => (rig.run(10 * MS), drain(rig)));
    expect([received, rig.warnings]).toEqual([count(100), []]);
  });
});
