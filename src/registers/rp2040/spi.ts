import { bit, block, each, field, flags, register, RO, RW, W1C, word } from '../declare.ts';
import type { Fields } from '../declare.ts';
import type { Access } from '../types.ts';
import { DMA_REQUESTS, primeCellIds } from './primecell.ts';

const EVENTS = Object.entries({
  ROR: 'a frame was lost because the receive FIFO was full',
  RT: 'received data has waited for 32 bit times',
  RX: 'the receive FIFO is at least half full',
  TX: 'the transmit FIFO is at least half empty',
});
const events = (access: Access, suffix: string, lead: string, count = EVENTS.length): Fields =>
  each(EVENTS.slice(0, count), ([name, event], n) => ({ [name + suffix]: bit(n, access, `${lead} ${event}.`) }));

export const SPI = block('An SPI port with an 8-frame FIFO each way. It receives one frame for each that it sends.', {
  SSPCR0: register(0x0, 'The frame size, clock mode and speed.', {
    DSS: field(3, 0, RW, 'Bits in a frame, minus 1. The least is 3.'),
    FRF: field(5, 4, RW, 'The protocol: 0 for SPI, 1 for TI’s, 2 for Microwire.'),
    SPO: bit(6, RW, 'The clock’s level when idle (CPOL).'),
    SPH: bit(7, RW, '1 samples on each bit’s second clock edge (CPHA).'),
    SCR: field(15, 8, RW, 'The bit rate is clk_peri / CPSDVSR / (SCR + 1).'),
  }),
  SSPCR1: register(
    0x4,
    'Turns the port on and picks its role.',
    flags(RW, {
      LBM: 'Feeds what is sent straight back to the receiver.',
      SSE: 'Turns the port on.',
      MS: '0 makes the clock, and 1 follows another device’s. Change it only while off.',
      SOD: 'When following another device’s clock, leaves the TX pin undriven.',
    }),
  ),
  SSPDR: word(0x8, RW, 'Write to send a frame. Read to take the oldest one received.', {
    field: 'DATA',
    width: 16,
    readChanges: true,
  }),
  SSPSR: register(
    0xc,
    'Whether there is data to read or room to write.',
    flags(RO, {
      TFE: 'The transmit FIFO is empty.',
      TNF: 'The transmit FIFO has room.',
      RNE: 'The receive FIFO holds data.',
      RFF: 'The receive FIFO is full.',
      BSY: 'A frame is going out or waiting to.',
    }),
    { reset: 0x3 },
  ),
  SSPCPSR: word(0x10, RW, 'The first clock divisor: an even number, 2 to 254.', { field: 'CPSDVSR', width: 8 }),
  SSPIMSC: register(0x14, 'Which events may raise the interrupt.', events(RW, 'IM', 'Interrupt when')),
  SSPRIS: register(0x18, 'Which events have happened, whether enabled or not.', events(RO, 'RIS', 'Set when'), {
    reset: 0x8,
  }),
  SSPMIS: register(0x1c, 'Why the interrupt is raised now.', events(RO, 'MIS', 'Interrupting because')),
  SSPICR: register(0x20, 'Write 1 to a bit to clear its event.', events(W1C, 'IC', 'Write 1 to forget that', 2)),
  SSPDMACR: register(0x24, 'Lets the FIFOs pace a DMA channel.', DMA_REQUESTS),
  ...primeCellIds('SSP', 0x22),
});
