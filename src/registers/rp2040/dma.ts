import { bit, block, each, field, register, repeat, RO, RW, SC, W1C, word } from '../declare.ts';
import type { Registers } from '../declare.ts';

const pair = (name: string): string[] => [`${name}_TX`, `${name}_RX`];
const numbered = (name: string, count: number): string[] => Array.from({ length: count }, (_, n) => name + n);

/** The peripherals that can pace a channel, in the order of their request numbers. */
export const DATA_REQUESTS: readonly string[] = [
  ...['PIO0', 'PIO1'].flatMap(pair).flatMap((fifo) => numbered(fifo, 4)),
  ...['SPI0', 'SPI1', 'UART0', 'UART1'].flatMap(pair),
  ...numbered('PWM_WRAP', 8),
  ...['I2C0', 'I2C1'].flatMap(pair),
  ...['ADC', 'XIP_STREAM', 'XIP_SSITX', 'XIP_SSIRX'],
];

const CONTROL_FIELDS = {
  EN: bit(0, RW, 'Lets the channel run. Clearing it pauses a transfer.'),
  HIGH_PRIORITY: bit(1, RW, 'Serves this channel ahead of the ordinary ones.'),
  DATA_SIZE: field(3, 2, RW, 'The size of each item.', {
    SIZE_BYTE: [0, '1 byte'],
    SIZE_HALFWORD: [1, '2 bytes'],
    SIZE_WORD: [2, '4 bytes'],
  }),
  INCR_READ: bit(4, RW, 'Moves the read address on after each item. Use 0 for a FIFO.'),
  INCR_WRITE: bit(5, RW, 'Moves the write address on after each item. Use 0 for a FIFO.'),
  RING_SIZE: field(9, 6, RW, 'Wraps an address within an aligned block of 2 to this power bytes.', {
    RING_NONE: [0, 'No wrapping'],
  }),
  RING_SEL: bit(10, RW, '0 wraps the read address, and 1 the write address.'),
  CHAIN_TO: field(14, 11, RW, 'The channel to start when this one finishes. Its own number means none.'),
  TREQ_SEL: field(20, 15, RW, 'What sets the pace: an item moves each time this asks for one.', {
    ...each(DATA_REQUESTS, (name, n) => ({ [name]: n })),
    ...repeat(4, (n) => ({ [`TIMER${n}`]: 59 + n })),
    PERMANENT: [63, 'As fast as possible'],
  }),
  IRQ_QUIET: bit(21, RW, 'Interrupts only when 0 is written to a trigger register, not after each transfer.'),
  BSWAP: bit(22, RW, 'Reverses the bytes of each item.'),
  SNIFF_EN: bit(23, RW, 'Shows this channel’s data to the checksum unit.'),
  BUSY: bit(24, RO, 'A transfer has started and not finished.'),
  WRITE_ERROR: bit(29, W1C, 'A write went to a bad address and stopped the channel. Write 1 to clear it.'),
  READ_ERROR: bit(30, W1C, 'A read came from a bad address and stopped the channel. Write 1 to clear it.'),
  AHB_ERROR: bit(31, RO, 'Either error bit is set.'),
};

/** The same four registers in three other orders. Writing the last of each starts the channel. */
const ALIASES = [
  ['CTRL', 'READ_ADDR', 'WRITE_ADDR', 'TRANS_COUNT'],
  ['CTRL', 'TRANS_COUNT', 'READ_ADDR', 'WRITE_ADDR'],
  ['CTRL', 'WRITE_ADDR', 'TRANS_COUNT', 'READ_ADDR'],
];

function channel(n: number): Registers {
  const base = 0x40 * n;
  return {
    [`CH${n}_READ_ADDR`]: word(base, RW, `The address that channel ${n} reads next.`),
    [`CH${n}_WRITE_ADDR`]: word(base + 0x4, RW, `The address that channel ${n} writes next.`),
    [`CH${n}_TRANS_COUNT`]: word(
      base + 0x8,
      RW,
      `Write how many items channel ${n} moves each time it starts. Reads give how many are left.`,
    ),
    [`CH${n}_CTRL_TRIG`]: register(
      base + 0xc,
      `Channel ${n}’s settings. Writing them with EN set starts it.`,
      CONTROL_FIELDS,
    ),
    ...each(ALIASES, (names, alias) =>
      each(names, (name, k) => {
        const [suffix, effect] =
          k === 3 ? ['_TRIG', 'Writing anything but 0 here starts the channel.'] : ['', 'Writing here starts nothing.'];
        const original = `CH${n}_${name === 'CTRL' ? 'CTRL_TRIG' : name}`;
        return {
          [`CH${n}_AL${alias + 1}_${name}${suffix}`]: word(
            base + 0x10 * (alias + 1) + 4 * k,
            RW,
            `Another address for ${original}. ${effect}`,
          ),
        };
      }),
    ),
    [`CH${n}_DBG_CTDREQ`]: word(
      0x800 + base,
      W1C,
      `Requests that channel ${n} has yet to serve. Any write zeroes it.`,
      { width: 6 },
    ),
    [`CH${n}_DBG_TCR`]: word(0x804 + base, RO, `The count that channel ${n} will load when it next starts.`),
  };
}

const PER_CHANNEL = { width: 16 };

export const DMA = block(
  'Twelve channels that copy data between memory and peripherals while the cores do other work.',
  {
    ...repeat(12, channel),
    INTR: word(0x400, W1C, 'Bit n is set when channel n finishes. Write 1 to clear it.', PER_CHANNEL),
    INTR1: word(0x410, W1C, 'Another address for INTR.', PER_CHANNEL),
    ...repeat(2, (n) => ({
      [`INTE${n}`]: word(0x404 + 0x10 * n, RW, `Which channels may raise DMA_IRQ_${n}.`, PER_CHANNEL),
      [`INTF${n}`]: word(
        0x408 + 0x10 * n,
        RW,
        `Raises DMA_IRQ_${n} by hand, as if these channels had finished.`,
        PER_CHANNEL,
      ),
      [`INTS${n}`]: word(
        0x40c + 0x10 * n,
        W1C,
        `Which channels are raising DMA_IRQ_${n}. Write 1 to clear one.`,
        PER_CHANNEL,
      ),
    })),
    ...repeat(4, (n) => ({
      [`TIMER${n}`]: register(0x420 + 4 * n, `Pacing timer ${n}, which asks for X items in every Y system cycles.`, {
        Y: field(15, 0, RW, 'The bottom of the fraction.'),
        X: field(31, 16, RW, 'The top of the fraction, at most Y.'),
      }),
    })),
    MULTI_CHAN_TRIGGER: word(0x430, SC, 'Write a bit for each channel to start, all at the same moment.', PER_CHANNEL),
    SNIFF_CTRL: register(0x434, 'Computes a checksum of one channel’s data as it passes.', {
      EN: bit(0, RW, 'Turns the checksum unit on.'),
      DMACH: field(4, 1, RW, 'The channel to watch. Set its SNIFF_EN too.'),
      CALC: field(8, 5, RW, 'The kind of checksum.', {
        CRC32: [0, 'CRC-32'],
        CRC32R: [1, 'CRC-32 of bit-reversed data'],
        CRC16: [2, 'CRC-16-CCITT'],
        CRC16R: [3, 'CRC-16-CCITT of bit-reversed data'],
        EVEN: [14, 'Parity'],
        SUM: [15, 'A 32-bit sum'],
      }),
      BSWAP: bit(9, RW, 'Reverses each item’s bytes before it is counted in.'),
      OUT_REV: bit(10, RW, 'The result reads with its bits in reverse order.'),
      OUT_INV: bit(11, RW, 'The result reads with every bit flipped.'),
    }),
    SNIFF_DATA: word(0x438, RW, 'The checksum so far. Write its starting value here first.'),
    FIFO_LEVELS: register(0x440, 'How full the controller’s internal queues are.', {
      TDF_LVL: field(7, 0, RO, 'Items read and not yet written.'),
      WAF_LVL: field(15, 8, RO, 'Queued write addresses.'),
      RAF_LVL: field(23, 16, RO, 'Queued read addresses.'),
    }),
    CHAN_ABORT: word(0x444, SC, 'Write a bit for each channel to stop, then wait until this reads 0.', PER_CHANNEL),
    N_CHANNELS: word(0x448, RO, 'How many channels there are.', { width: 5 }),
  },
);
