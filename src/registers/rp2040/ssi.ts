import { bit, block, each, field, flags, register, RO, RW, word } from '../declare.ts';
import type { Fields, RegisterSpec } from '../declare.ts';
import type { Access } from '../types.ts';

const EVENTS = {
  TXE: 'the transmit FIFO is running low',
  TXO: 'a write found the transmit FIFO full',
  RXU: 'a read found the receive FIFO empty',
  RXO: 'data arrived at a full receive FIFO',
  RXF: 'the receive FIFO is filling up',
  MST: 'another controller took the bus',
};
const events = (suffix: string, access: Access, lead: string): Fields =>
  each(Object.entries(EVENTS), ([name, event], n) => ({ [name + suffix]: bit(n, access, `${lead} ${event}.`) }));
const clearOnRead = (offset: number, what: string): RegisterSpec =>
  word(offset, RO, `Read this to clear ${what}.`, { width: 1, readChanges: true });

export const SSI = block('The SPI controller that talks to the flash chip. The second boot stage sets it up.', {
  CTRLR0: register(0x0, 'The shape of each transfer. Change it only while SSIENR is 0.', {
    DFS: field(3, 0, RW, 'An older frame size setting. Use DFS_32.'),
    FRF: field(5, 4, RW, 'The serial protocol. 0 is SPI.'),
    SCPH: bit(6, RW, '1 samples on each bit’s second clock edge.'),
    SCPOL: bit(7, RW, 'The clock’s level when idle.'),
    TMOD: field(9, 8, RW, 'Which way data flows.', {
      TX_AND_RX: [0, 'Both ways at once'],
      TX_ONLY: [1, 'Send only'],
      RX_ONLY: [2, 'Receive only'],
      EEPROM_READ: [3, 'Send a command, then receive'],
    }),
    SLV_OE: bit(10, RW, 'Controls the output when acting as a target. Unused here.'),
    SRL: bit(11, RW, 'Feeds what is sent straight back in, for testing.'),
    CFS: field(15, 12, RW, 'Bits in a Microwire control word, minus 1.'),
    DFS_32: field(20, 16, RW, 'Bits in a frame, minus 1.'),
    SPI_FRF: field(22, 21, RW, 'How many data lines are used.', {
      STD: [0, 'One each way'],
      DUAL: [1, 'Two'],
      QUAD: [2, 'Four'],
    }),
    SSTE: bit(24, RW, 'Releases the select line between frames.'),
  }),
  CTRLR1: word(0x4, RW, 'How many frames a read fetches, minus 1.', { field: 'NDF', width: 16 }),
  SSIENR: word(0x8, RW, '1 turns the controller on. 0 empties its FIFOs and unlocks its settings.', {
    field: 'SSI_EN',
    width: 1,
  }),
  MWCR: register(
    0xc,
    'Settings for the Microwire protocol, which flash does not use.',
    flags(RW, {
      MWMOD: '1 moves several words for one control word.',
      MDD: '1 sends the data word, and 0 receives it.',
      MHS: 'Waits for the target to say that it is ready.',
    }),
  ),
  SER: word(0x10, RW, '1 lets transfers select the flash chip.', { width: 1 }),
  BAUDR: word(0x14, RW, 'The even number that divides the system clock to make the flash clock.', {
    field: 'SCKDV',
    width: 16,
  }),
  TXFTLR: word(0x18, RW, 'The transmit FIFO counts as low at this level or below.', { field: 'TFT', width: 8 }),
  RXFTLR: word(0x1c, RW, 'The receive FIFO counts as filling above this level.', { field: 'RFT', width: 8 }),
  TXFLR: word(0x20, RO, 'How many frames wait to be sent.', { field: 'TFTFL', width: 8 }),
  RXFLR: word(0x24, RO, 'How many frames wait to be read.', { field: 'RXTFL', width: 8 }),
  SR: register(
    0x28,
    'The state of the controller and its FIFOs.',
    flags(RO, {
      BUSY: 'A transfer is under way.',
      TFNF: 'The transmit FIFO has room.',
      TFE: 'The transmit FIFO is empty.',
      RFNE: 'The receive FIFO holds data.',
      RFF: 'The receive FIFO is full.',
      TXE: 'As a target, it had nothing to send.',
      DCOL: 'Another controller interfered with a transfer.',
    }),
  ),
  IMR: register(0x2c, 'Which events may raise the interrupt.', events('IM', RW, 'Interrupt when')),
  ISR: register(0x30, 'Why the interrupt is raised now.', events('IS', RO, 'Interrupting because')),
  RISR: register(0x34, 'Which events have happened, whether enabled or not.', events('IR', RO, 'Set when')),
  TXOICR: clearOnRead(0x38, 'the transmit overflow event'),
  RXOICR: clearOnRead(0x3c, 'the receive overflow event'),
  RXUICR: clearOnRead(0x40, 'the receive underflow event'),
  MSTICR: clearOnRead(0x44, 'the bus contention event'),
  ICR: clearOnRead(0x48, 'all four error events'),
  DMACR: register(
    0x4c,
    'Lets the FIFOs pace a DMA channel.',
    flags(RW, { RDMAE: 'Ask DMA to collect received data.', TDMAE: 'Ask DMA for data to send.' }),
  ),
  DMATDLR: word(0x50, RW, 'DMA is asked for more when the transmit FIFO is down to this level.', {
    field: 'DMATDL',
    width: 8,
  }),
  DMARDLR: word(0x54, RW, 'DMA is asked to collect when the receive FIFO is above this level.', {
    field: 'DMARDL',
    width: 8,
  }),
  IDR: word(0x58, RO, 'Identifies the block: “QSPI” in ASCII.', { field: 'IDCODE', reset: 0x51535049 }),
  SSI_VERSION_ID: word(0x5c, RO, 'The design’s version, in ASCII.', { field: 'SSI_COMP_VERSION', reset: 0x3430312a }),
  DR0: word(0x60, RW, 'Write to queue a frame for sending. Read to take a received one.', {
    field: 'DR',
    readChanges: true,
  }),
  RX_SAMPLE_DLY: word(0xf0, RW, 'Samples incoming data this many system cycles late, for fast clocks.', {
    field: 'RSD',
    width: 8,
  }),
  SPI_CTRLR0: register(
    0xf4,
    'The command that fetches from flash when the program reads a flash address.',
    {
      TRANS_TYPE: field(1, 0, RW, 'Which parts of the command use several data lines.', {
        '1C1A': [0, 'Neither'],
        '1C2A': [1, 'The address'],
        '2C2A': [2, 'The instruction and the address'],
      }),
      ADDR_L: field(5, 2, RW, 'The address length, in groups of 4 bits.'),
      INST_L: field(9, 8, RW, 'The instruction length.', {
        NONE: [0, 'No instruction'],
        '4B': [1, '4 bits'],
        '8B': [2, '8 bits'],
        '16B': [3, '16 bits'],
      }),
      WAIT_CYCLES: field(15, 11, RW, 'Idle clocks between the address and the data.'),
      SPI_DDR_EN: bit(16, RW, 'Moves data on both clock edges.'),
      INST_DDR_EN: bit(17, RW, 'Sends the instruction on both clock edges.'),
      SPI_RXDS_EN: bit(18, RW, 'Times reads by a strobe from the memory.'),
      XIP_CMD: field(31, 24, RW, 'The read instruction. With no instruction, the mode byte that follows the address.'),
    },
    { reset: 0x3000000 },
  ),
  TXD_DRIVE_EDGE: word(0xf8, RW, 'When outgoing data changes, for transfers on both clock edges.', {
    field: 'TDE',
    width: 8,
  }),
});
