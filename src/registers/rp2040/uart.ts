import { bit, block, each, field, flags, register, RO, RW, W1C, word } from '../declare.ts';
import type { Fields } from '../declare.ts';
import type { Access } from '../types.ts';
import { DMA_REQUESTS, primeCellIds } from './primecell.ts';

const ERRORS = {
  FE: 'a character had no stop bit, often from a wrong baud rate',
  PE: 'a character had the wrong parity',
  BE: 'the line stayed low for longer than a character',
  OE: 'a character was lost because the receive FIFO was full',
};
const MODEM_EVENTS = {
  RI: 'the ring input changed',
  CTS: 'the clear-to-send input changed',
  DCD: 'the carrier input changed',
  DSR: 'the data-set-ready input changed',
};
const DATA_EVENTS = {
  RX: 'the receive FIFO has filled to its trigger level',
  TX: 'the transmit FIFO has drained to its trigger level',
  RT: 'received data has waited for 32 bit times',
  ...ERRORS,
};

/** The same eleven events, in the same order, in four registers. The modem ones are spelt differently. */
function events(access: Access, modemSuffix: string, suffix: string, lead: string): Fields {
  const named = (table: Record<string, string>, ending: string): Record<string, string> =>
    each(Object.entries(table), ([name, event]) => ({ [name + ending]: `${lead} ${event}.` }));
  return flags(access, { ...named(MODEM_EVENTS, modemSuffix), ...named(DATA_EVENTS, suffix) });
}
const errors = (first: number, access: Access): Fields =>
  each(Object.entries(ERRORS), ([name, event], n) => ({ [name]: bit(first + n, access, `Set when ${event}.`) }));

export const UART = block('A serial port with a 32-character FIFO each way.', {
  UARTDR: register(
    0x0,
    'Write to send a character. Read to take the oldest one received, with its errors.',
    {
      DATA: field(7, 0, RW, 'The character.'),
      ...errors(8, RO),
    },
    { readChanges: true },
  ),
  UARTRSR: register(0x4, 'The errors of the character last read. A write clears them.', errors(0, W1C)),
  UARTFR: register(
    0x18,
    'Whether there is data to read or room to write.',
    flags(RO, {
      CTS: 'The other end is ready to receive: the CTS pin is low.',
      DSR: 'The data-set-ready input, which has no pin.',
      DCD: 'The carrier input, which has no pin.',
      BUSY: 'Characters are still going out.',
      RXFE: 'Nothing has been received: a read now gives no new character.',
      TXFF: 'The transmit FIFO is full: a write now is lost.',
      RXFF: 'The receive FIFO is full.',
      TXFE: 'The transmit FIFO is empty, though its last character may still be going out.',
      RI: 'The ring input, which has no pin.',
    }),
    { reset: 0x90 },
  ),
  UARTILPR: word(0x20, RW, 'The divisor for low-power infrared, which the RP2040 does not support.', {
    field: 'ILPDVSR',
    width: 8,
  }),
  UARTIBRD: word(0x24, RW, 'The whole part of clk_peri / (16 × baud rate). Write UARTLCR_H to apply it.', {
    field: 'BAUD_DIVINT',
    width: 16,
  }),
  UARTFBRD: word(0x28, RW, 'The baud divisor’s fraction, in 64ths. Write UARTLCR_H to apply it.', {
    field: 'BAUD_DIVFRAC',
    width: 6,
  }),
  UARTLCR_H: register(0x2c, 'The shape of a character. Writing it also applies a new baud rate.', {
    ...flags(RW, {
      BRK: 'Holds the line low, to send a break.',
      PEN: 'Adds a parity bit.',
      EPS: '1 for even parity, 0 for odd.',
      STP2: 'Sends two stop bits in place of one.',
      FEN: 'Turns the FIFOs on. Without them each direction holds one character.',
    }),
    WLEN: field(6, 5, RW, 'Data bits in a character, minus 5.'),
    SPS: bit(7, RW, 'Fixes the parity bit at the opposite of EPS.'),
  }),
  UARTCR: register(
    0x30,
    'Turns the UART, each direction and flow control on.',
    {
      UARTEN: bit(0, RW, 'Turns the UART on.'),
      SIREN: bit(1, RW, 'Infrared mode, which the RP2040 does not support.'),
      SIRLP: bit(2, RW, 'Low-power infrared, also unsupported.'),
      LBE: bit(7, RW, 'Feeds what is sent straight back to the receiver.'),
      TXE: bit(8, RW, 'Allows sending.'),
      RXE: bit(9, RW, 'Allows receiving.'),
      DTR: bit(10, RW, 'The data-terminal-ready output, which has no pin.'),
      RTS: bit(11, RW, '1 takes the RTS pin low, inviting the other end to send.'),
      OUT1: bit(12, RW, 'A spare modem output with no pin.'),
      OUT2: bit(13, RW, 'Another spare modem output with no pin.'),
      RTSEN: bit(14, RW, 'Works the RTS pin automatically, by the room in the receive FIFO.'),
      CTSEN: bit(15, RW, 'Sends only while the CTS pin is low.'),
    },
    { reset: 0x300 },
  ),
  UARTIFLS: register(
    0x34,
    'How full the FIFOs are when they interrupt.',
    {
      TXIFLSEL: field(2, 0, RW, '0 to 4: when 4, 8, 16, 24 or 28 characters are left to send.'),
      RXIFLSEL: field(5, 3, RW, '0 to 4: when 4, 8, 16, 24 or 28 characters have arrived.'),
    },
    { reset: 0x12 },
  ),
  UARTIMSC: register(0x38, 'Which events may raise the interrupt.', events(RW, 'MIM', 'IM', 'Interrupt when')),
  UARTRIS: register(0x3c, 'Which events have happened, whether enabled or not.', events(RO, 'RMIS', 'RIS', 'Set when')),
  UARTMIS: register(0x40, 'Why the interrupt is raised now.', events(RO, 'MMIS', 'MIS', 'Interrupting because')),
  UARTICR: register(0x44, 'Write 1 to a bit to clear its event.', events(W1C, 'MIC', 'IC', 'Write 1 to forget that')),
  UARTDMACR: register(0x48, 'Lets the FIFOs pace a DMA channel.', {
    ...DMA_REQUESTS,
    DMAONERR: bit(2, RW, 'Stops asking DMA to collect after a receive error.'),
  }),
  ...primeCellIds('UART', 0x11),
});
