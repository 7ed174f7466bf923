import { bit, block, each, field, flags, register, RO, RW, SC, word } from '../declare.ts';
import type { Fields, FieldSpec, Registers, Values } from '../declare.ts';
import type { Access } from '../types.ts';

const ON_OFF = { DISABLED: 0, ENABLED: 1 };
const ACTIVE = { INACTIVE: 0, ACTIVE: 1 };
const ADDRESS_SIZES = { ADDR_7BITS: 0, ADDR_10BITS: 1 };

const EVENTS = {
  RX_UNDER: 'a read found the receive FIFO empty',
  RX_OVER: 'a byte was lost because the receive FIFO was full',
  RX_FULL: 'the receive FIFO holds more than IC_RX_TL bytes',
  TX_OVER: 'a write found the transmit FIFO full',
  TX_EMPTY: 'the transmit FIFO is down to IC_TX_TL entries',
  RD_REQ: 'another controller is waiting to read from us',
  TX_ABRT: 'a transfer was given up',
  RX_DONE: 'the controller reading from us has had enough',
  ACTIVITY: 'there has been traffic',
  STOP_DET: 'a stop condition was seen',
  START_DET: 'a start condition was seen',
  GEN_CALL: 'a general call was acknowledged',
  RESTART_DET: 'a repeated start was seen while we were addressed',
};
const events = (prefix: string, access: Access, lead: string, values: Values): Fields =>
  each(Object.entries(EVENTS), ([name, event], n) => ({
    [prefix + name]: bit(n, access, `${lead} ${event}.`, values),
  }));

const CLEAR_OFFSETS = {
  RX_UNDER: 0x44,
  RX_OVER: 0x48,
  TX_OVER: 0x4c,
  RD_REQ: 0x50,
  TX_ABRT: 0x54,
  RX_DONE: 0x58,
  ACTIVITY: 0x5c,
  STOP_DET: 0x60,
  START_DET: 0x64,
  GEN_CALL: 0x68,
  RESTART_DET: 0xa8,
};
const clearOnRead = (name: string, offset: number, what: string): Registers => ({
  [`IC_CLR_${name}`]: word(offset, RO, `Read this to clear ${what}.`, {
    field: `CLR_${name}`,
    width: 1,
    readChanges: true,
  }),
});

const cause = (position: number, stem: string, description: string): FieldSpec =>
  bit(position, RO, description, { [`ABRT_${stem}_VOID`]: 0, [`ABRT_${stem}_GENERATED`]: 1 });

const ABORT_CAUSES = {
  ...flags(
    RO,
    {
      ABRT_7B_ADDR_NOACK: 'No device answered the 7-bit address.',
      ABRT_10ADDR1_NOACK: 'No device answered the first half of a 10-bit address.',
      ABRT_10ADDR2_NOACK: 'No device answered the second half of a 10-bit address.',
    },
    ACTIVE,
  ),
  ABRT_TXDATA_NOACK: cause(3, 'TXDATA_NOACK', 'The device refused a data byte.'),
  ABRT_GCALL_NOACK: cause(4, 'GCALL_NOACK', 'No device answered a general call.'),
  ABRT_GCALL_READ: cause(5, 'GCALL_READ', 'A general call was followed by a read.'),
  ABRT_HS_ACKDET: cause(6, 'HS_ACK', 'Something answered the high-speed code, which nothing should.'),
  ABRT_SBYTE_ACKDET: cause(7, 'SBYTE_ACKDET', 'Something answered the start byte, which nothing should.'),
  ABRT_HS_NORSTRT: cause(8, 'HS_NORSTRT', 'High-speed mode needs IC_RESTART_EN.'),
  ABRT_SBYTE_NORSTRT: cause(9, 'SBYTE_NORSTRT', 'A start byte needs IC_RESTART_EN.'),
  ABRT_10B_RD_NORSTRT: cause(10, '10B_RD', 'Reading from a 10-bit address needs IC_RESTART_EN.'),
  ABRT_MASTER_DIS: cause(11, 'MASTER_DIS', 'A transfer was asked for with MASTER_MODE off.'),
  ARB_LOST: cause(12, 'LOST', 'Another controller won the bus.'),
  ABRT_SLVFLUSH_TXFIFO: cause(13, 'SLVFLUSH_TXFIFO', 'A new read request threw away old data in the transmit FIFO.'),
  ABRT_SLV_ARBLOST: cause(14, 'SLV_ARBLOST', 'As a target, we saw other data on the bus than we sent.'),
  ABRT_SLVRD_INTX: cause(15, 'SLVRD_INTX', 'As a target, we answered a read request with a read command.'),
  ABRT_USER_ABRT: cause(16, 'USER_ABRT', 'The program set IC_ENABLE.ABORT.'),
  TX_FLUSH_CNT: field(31, 23, RO, 'How many queued commands were thrown away.'),
};

export const I2C = block('An I2C port that acts as a controller or a target, with a 16-entry FIFO each way.', {
  IC_CON: register(
    0x0,
    'The role and speed. Change it only while the port is off.',
    {
      MASTER_MODE: bit(0, RW, 'Acts as the controller, which starts transfers.', ON_OFF),
      SPEED: field(2, 1, RW, 'Which pair of clock counts is used.', {
        STANDARD: [1, 'Up to 100 kHz'],
        FAST: [2, 'Up to 1 MHz'],
        HIGH: [3, 'Not supported'],
      }),
      IC_10BITADDR_SLAVE: bit(3, RW, 'The length of our own address.', ADDRESS_SIZES),
      IC_10BITADDR_MASTER: bit(4, RW, 'The length of the addresses that we call.', ADDRESS_SIZES),
      IC_RESTART_EN: bit(5, RW, 'Allows a new start without a stop before it.', ON_OFF),
      IC_SLAVE_DISABLE: bit(6, RW, '1 ignores calls to our own address.', { SLAVE_ENABLED: 0, SLAVE_DISABLED: 1 }),
      STOP_DET_IFADDRESSED: bit(7, RW, 'As a target, reports only the stops that end our own transfers.', ON_OFF),
      TX_EMPTY_CTRL: bit(8, RW, 'Holds TX_EMPTY back until the last byte has gone out.', ON_OFF),
      RX_FIFO_FULL_HLD_CTRL: bit(
        9,
        RW,
        'Holds the clock low while the receive FIFO is full, so nothing is lost.',
        ON_OFF,
      ),
      STOP_DET_IF_MASTER_ACTIVE: bit(10, RO, 'Always 0: as a controller, every stop is reported.'),
    },
    { reset: 0x65 },
  ),
  IC_TAR: register(
    0x4,
    'The device to talk to. Change it only while the port is off.',
    {
      IC_TAR: field(9, 0, RW, 'The device’s address, without the read or write bit.'),
      GC_OR_START: bit(10, RW, 'Which special address to send.', { GENERAL_CALL: 0, START_BYTE: 1 }),
      SPECIAL: bit(11, RW, 'Sends the special address chosen by GC_OR_START.', ON_OFF),
    },
    { reset: 0x55 },
  ),
  IC_SAR: word(0x8, RW, 'Our own address as a target.', { width: 10, reset: 0x55 }),
  IC_DATA_CMD: register(
    0x10,
    'Write to queue a byte to send, or a request for one. Read to take a received byte.',
    {
      DAT: field(7, 0, RW, 'The byte.'),
      CMD: bit(8, SC, '0 sends DAT, and 1 fetches a byte.', { WRITE: 0, READ: 1 }),
      STOP: bit(9, SC, 'Ends the transfer after this byte.', { DISABLE: 0, ENABLE: 1 }),
      RESTART: bit(10, SC, 'Sends a new start and address before this byte.', { DISABLE: 0, ENABLE: 1 }),
      FIRST_DATA_BYTE: bit(11, RO, 'This byte came straight after the address.', ACTIVE),
    },
    { readChanges: true },
  ),
  IC_SS_SCL_HCNT: word(0x14, RW, 'Sets how long the clock is high at standard speed, in system cycles.', {
    width: 16,
    reset: 0x28,
  }),
  IC_SS_SCL_LCNT: word(0x18, RW, 'Sets how long the clock is low at standard speed, in system cycles.', {
    width: 16,
    reset: 0x2f,
  }),
  IC_FS_SCL_HCNT: word(0x1c, RW, 'Sets how long the clock is high at fast speed, in system cycles.', {
    width: 16,
    reset: 0x6,
  }),
  IC_FS_SCL_LCNT: word(0x20, RW, 'Sets how long the clock is low at fast speed, in system cycles.', {
    width: 16,
    reset: 0xd,
  }),
  IC_INTR_STAT: register(0x2c, 'Why the interrupt is raised now.', events('R_', RO, 'Interrupting because', ACTIVE)),
  IC_INTR_MASK: register(
    0x30,
    'Which events may raise the interrupt. A 1 lets one through.',
    events('M_', RW, 'Interrupt when', {
      ENABLED: [0, 'Masked: no interrupt'],
      DISABLED: [1, 'Not masked: it interrupts'],
    }),
    { reset: 0x8ff },
  ),
  IC_RAW_INTR_STAT: register(
    0x34,
    'Which events have happened, whether enabled or not.',
    events('', RO, 'Set when', ACTIVE),
  ),
  IC_RX_TL: word(0x38, RW, 'RX_FULL is set while more bytes than this are waiting.', { field: 'RX_TL', width: 8 }),
  IC_TX_TL: word(0x3c, RW, 'TX_EMPTY is set while no more entries than this are queued.', { field: 'TX_TL', width: 8 }),
  ...clearOnRead('INTR', 0x40, 'every event that can be cleared, and IC_TX_ABRT_SOURCE'),
  ...each(Object.entries(CLEAR_OFFSETS), ([name, offset]) => clearOnRead(name, offset, `the ${name} event`)),
  IC_ENABLE: register(0x6c, 'Turns the port on, or breaks off a transfer.', {
    ENABLE: bit(0, RW, 'Turns the port on. Turning it off empties the FIFOs.', ON_OFF),
    ABORT: bit(1, RW, 'Write 1 to send a stop and drop what is queued. It clears when done.', {
      DISABLE: 0,
      ENABLED: 1,
    }),
    TX_CMD_BLOCK: bit(2, RW, 'Keeps queued commands waiting.', { NOT_BLOCKED: 0, BLOCKED: 1 }),
  }),
  IC_STATUS: register(
    0x70,
    'The state of the port and its FIFOs.',
    {
      ACTIVITY: bit(0, RO, 'The port is taking part in a transfer.', ACTIVE),
      TFNF: bit(1, RO, 'The transmit FIFO has room.', { FULL: 0, NOT_FULL: 1 }),
      TFE: bit(2, RO, 'The transmit FIFO is empty.', { NON_EMPTY: 0, EMPTY: 1 }),
      RFNE: bit(3, RO, 'The receive FIFO holds data.', { EMPTY: 0, NOT_EMPTY: 1 }),
      RFF: bit(4, RO, 'The receive FIFO is full.', { NOT_FULL: 0, FULL: 1 }),
      MST_ACTIVITY: bit(5, RO, 'Busy as the controller.', { IDLE: 0, ACTIVE: 1 }),
      SLV_ACTIVITY: bit(6, RO, 'Busy as a target.', { IDLE: 0, ACTIVE: 1 }),
    },
    { reset: 0x6 },
  ),
  IC_TXFLR: word(0x74, RO, 'How many commands are queued.', { field: 'TXFLR', width: 5 }),
  IC_RXFLR: word(0x78, RO, 'How many bytes wait to be read.', { field: 'RXFLR', width: 5 }),
  IC_SDA_HOLD: register(
    0x7c,
    'How long data stays put after the clock falls, in system cycles.',
    {
      IC_SDA_TX_HOLD: field(15, 0, RW, 'When sending.'),
      IC_SDA_RX_HOLD: field(23, 16, RW, 'When receiving.'),
    },
    { reset: 0x1 },
  ),
  IC_TX_ABRT_SOURCE: register(
    0x80,
    'Why a transfer was given up. Nothing more is sent until IC_CLR_TX_ABRT is read.',
    ABORT_CAUSES,
  ),
  IC_SLV_DATA_NACK_ONLY: word(0x84, RW, 'As a target, 1 refuses every data byte.', {
    field: 'NACK',
    width: 1,
    values: ON_OFF,
  }),
  IC_DMA_CR: register(
    0x88,
    'Lets the FIFOs pace a DMA channel.',
    flags(RW, { RDMAE: 'Ask DMA to collect received data.', TDMAE: 'Ask DMA for commands to send.' }, ON_OFF),
  ),
  IC_DMA_TDLR: word(0x8c, RW, 'DMA is asked for more when the transmit FIFO is down to this level.', {
    field: 'DMATDL',
    width: 4,
  }),
  IC_DMA_RDLR: word(0x90, RW, 'DMA is asked to collect when the receive FIFO is above this level.', {
    field: 'DMARDL',
    width: 4,
  }),
  IC_SDA_SETUP: word(0x94, RW, 'As a target, system cycles between setting data and releasing the clock.', {
    field: 'SDA_SETUP',
    width: 8,
    reset: 0x64,
  }),
  IC_ACK_GENERAL_CALL: word(0x98, RW, 'As a target, 1 answers calls to address 0.', {
    field: 'ACK_GEN_CALL',
    width: 1,
    reset: 1,
    values: ON_OFF,
  }),
  IC_ENABLE_STATUS: register(0x9c, 'Whether the port has really turned off, and what that cut short.', {
    IC_EN: bit(0, RO, 'The port is on.', ON_OFF),
    SLV_DISABLED_WHILE_BUSY: bit(1, RO, 'It was turned off while being addressed.', ACTIVE),
    SLV_RX_DATA_LOST: bit(2, RO, 'It was turned off while receiving, and lost data.', ACTIVE),
  }),
  IC_FS_SPKLEN: word(0xa0, RW, 'Pulses up to this many system cycles long are ignored as noise.', {
    width: 8,
    reset: 0x7,
  }),
  IC_COMP_PARAM_1: register(0xf4, 'Would list the design’s options, but reads 0 on the RP2040.', {
    APB_DATA_WIDTH: field(1, 0, RO, 'The bus width option.'),
    MAX_SPEED_MODE: field(3, 2, RO, 'The top speed option.'),
    HC_COUNT_VALUES: bit(4, RO, 'The fixed clock counts option.'),
    INTR_IO: bit(5, RO, 'The single interrupt line option.'),
    HAS_DMA: bit(6, RO, 'The DMA option.'),
    ADD_ENCODED_PARAMS: bit(7, RO, 'Whether this register is filled in.'),
    RX_BUFFER_DEPTH: field(15, 8, RO, 'The receive FIFO size option.'),
    TX_BUFFER_DEPTH: field(23, 16, RO, 'The transmit FIFO size option.'),
  }),
  IC_COMP_VERSION: word(0xf8, RO, 'The design’s version, in ASCII.', { reset: 0x3230312a }),
  IC_COMP_TYPE: word(0xfc, RO, 'A fixed number that identifies the design.', { reset: 0x44570140 }),
});
