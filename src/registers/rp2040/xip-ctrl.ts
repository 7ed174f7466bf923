import { bit, block, flags, register, RO, RW, SC, W1C, word } from '../declare.ts';

export const XIP_CTRL = block('The 16 KB cache that lets code run straight from flash.', {
  CTRL: register(
    0x0,
    'Turns the cache on and off.',
    {
      EN: bit(0, RW, '1 caches flash. With 0 the cache’s memory serves as extra RAM.'),
      ERR_BADWRITE: bit(1, RW, 'Makes a write to the uncached or non-allocating flash addresses fault.'),
      POWER_DOWN: bit(3, RW, 'Powers the cache’s memory down. It keeps its contents but cannot be used.'),
    },
    { reset: 0x3 },
  ),
  FLUSH: word(0x4, SC, 'Write 1 to empty the cache, as needed after flash changes.', { width: 1 }),
  STAT: register(
    0x8,
    'The state of the cache and the streaming FIFO.',
    flags(RO, {
      FLUSH_READY: '0 while the cache is being emptied.',
      FIFO_EMPTY: 'The streaming FIFO is empty.',
      FIFO_FULL: 'The streaming FIFO is full.',
    }),
    { reset: 0x2 },
  ),
  CTR_HIT: word(0xc, W1C, 'Counts flash accesses that the cache answered. Any write zeroes it.'),
  CTR_ACC: word(0x10, W1C, 'Counts all flash accesses. Any write zeroes it.'),
  STREAM_ADDR: word(0x14, RW, 'The flash address that a background read will fetch next.', { lsb: 2 }),
  STREAM_CTR: word(0x18, RW, 'Words left in the background read. Write a count to start one, or 0 to stop.', {
    width: 22,
  }),
  STREAM_FIFO: word(0x1c, RO, 'Read to take the next word of the background read.', { readChanges: true }),
});
