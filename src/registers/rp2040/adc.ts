import {
  bit,
  block,
  field,
  flags,
  interruptControls,
  rawInterrupts,
  register,
  RO,
  RW,
  SC,
  W1C,
  word,
} from '../declare.ts';

const EVENTS = { FIFO: 'the FIFO holds at least THRESH samples' };

export const ADC = block('Measures the voltage on GP26 to GP29 or the temperature sensor, as a 12-bit number.', {
  CS: register(0x0, 'Chooses an input and starts conversions.', {
    EN: bit(0, RW, 'Powers the converter.'),
    TS_EN: bit(1, RW, 'Powers the temperature sensor.'),
    START_ONCE: bit(2, SC, 'Write 1 to take one sample. It takes 96 ADC clock cycles.'),
    START_MANY: bit(3, RW, 'Keeps sampling, at the pace set in DIV.'),
    READY: bit(8, RO, 'The converter is on and idle, so RESULT is complete.'),
    ERR: bit(9, RO, 'The last conversion went wrong.'),
    ERR_STICKY: bit(10, W1C, 'Some conversion has gone wrong. Write 1 to clear it.'),
    AINSEL: field(14, 12, RW, 'The input: 0 to 3 are GP26 to GP29, and 4 is the temperature sensor.'),
    RROBIN: field(20, 16, RW, 'Inputs to take turns between, one bit each. 0 stays on AINSEL.'),
  }),
  RESULT: word(0x4, RO, 'The last sample: 0 at ground, 4095 at the reference voltage.', { width: 12 }),
  FCS: register(0x8, 'Controls the FIFO that queues samples.', {
    ...flags(RW, {
      EN: 'Puts each sample in the FIFO.',
      SHIFT: 'Keeps only each sample’s top 8 bits.',
      ERR: 'Marks bad samples in the FIFO.',
      DREQ_EN: 'Asks DMA to collect samples.',
    }),
    EMPTY: bit(8, RO, 'The FIFO is empty.'),
    FULL: bit(9, RO, 'The FIFO is full.'),
    UNDER: bit(10, W1C, 'The FIFO was read while empty. Write 1 to clear it.'),
    OVER: bit(11, W1C, 'A sample was lost to a full FIFO. Write 1 to clear it.'),
    LEVEL: field(19, 16, RO, 'How many samples are waiting.'),
    THRESH: field(27, 24, RW, 'How many samples it takes to interrupt or call DMA.'),
  }),
  FIFO: register(
    0xc,
    'Read to take the oldest sample.',
    { VAL: field(11, 0, RO, 'The sample.'), ERR: bit(15, RO, 'This sample’s conversion went wrong.') },
    { readChanges: true },
  ),
  DIV: register(0x10, 'Free-running samples start every 1 + INT + FRAC / 256 ADC cycles, or back to back with 0.', {
    FRAC: field(7, 0, RW, 'The fraction, in 256ths.'),
    INT: field(23, 8, RW, 'The whole part.'),
  }),
  ...rawInterrupts(0x14, RO, EVENTS),
  ...interruptControls(0x18, EVENTS),
});
