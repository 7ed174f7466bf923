import { describe, expect, it } from 'vitest';
import { BUS_FAULT } from '../../bus-types.ts';
import { startDma } from '../testing/dma.ts';
import { BYTE_FRAMES, createFlashRig } from './testing/flash-rig.ts';
import { ACCESSES_FOLLOWED_UNASKED } from './xip.ts';

const [CACHED, NO_ALLOCATE, NO_CACHE, BYPASS, CACHE_RAM] = [0x10000000, 0x11000000, 0x12000000, 0x13000000, 0x15000000];
const [STANDARD, DUAL, QUAD] = [0, 1, 2];
const WORD_AT_16 = 0x13121110;

/** SSI registers for a read of 32-bit frames. With `instruction` false, the command's place is for mode bits. */
function reading(lines: number, command: number, addressBits: number, wait: number, type: number, instruction = true) {
  const SPI_CTRLR0 = (command << 24) | (wait << 11) | (instruction ? 2 << 8 : 0) | addressBits | type;
  return { CTRLR0: (lines << 21) | (31 << 16) | (3 << 8), SPI_CTRLR0 };
}

describe('the SSI', () => {
  it('takes BAUDR cycles for each bit', () => {
    const rig = createFlashRig();
    rig.setUpSsi({ CTRLR0: BYTE_FRAMES, BAUDR: 10 });
    rig.write('SSI.DR0', 0x9f);
    rig.cycles(79);
    expect(rig.read('SSI.SR')).toBe(0b0111);
    rig.cycles(1);
    expect(rig.read('SSI.SR')).toBe(0b1110);
  });

  it('ends a command when its FIFO runs dry, unless the select line is forced low', () => {
    const rig = createFlashRig();
    rig.setUpSsi({ CTRLR0: BYTE_FRAMES });
    const slowly = () => [0x9f, 0, 0].flatMap((byte) => rig.transfer(byte)).slice(1);
    rig.write('PADS_QSPI.GPIO_QSPI_SD1.PDE', 1);
    expect(slowly()).toEqual([0, 0]);
    rig.write('IO_QSPI.GPIO_QSPI_SS_CTRL.OUTOVER', 2);
    expect(slowly()).toEqual([0xef, 0x40]);
  });

  it('ignores a new format while it is on', () => {
    const rig = createFlashRig();
    rig.write('SSI.BAUDR', 2);
    expect(rig.read('SSI.BAUDR')).toBe(6);
  });

  it('receives NDF + 1 frames after the command, in EEPROM mode', () => {
    const rig = createFlashRig();
    rig.setUpSsi({ CTRLR0: BYTE_FRAMES | (3 << 8), CTRLR1: 2 });
    expect(rig.transfer(0x03, 0, 0, 9)).toEqual([9, 10, 11]);
  });

  it('programs on four lines, keeping nothing in send-only mode', () => {
    const rig = createFlashRig();
    rig.command([0x06]);
    rig.setUpSsi({ CTRLR0: (QUAD << 21) | BYTE_FRAMES | (1 << 8), SPI_CTRLR0: (2 << 8) | 24 });
    expect(rig.transfer(0x32, 0x1000, 0xa5, 0x3c)).toEqual([]);
    expect([...rig.bytes.subarray(0x1000, 0x1003)]).toEqual([0xa5, 0x3c, 0xff]);
  });

  it('flags each kind of FIFO mistake until it is cleared', () => {
    const rig = createFlashRig();
    rig.setUpSsi({ CTRLR0: BYTE_FRAMES | (1 << 11), IMR: 0b1110 });
    rig.read('SSI.DR0');
    expect(rig.transfer(...Array.from({ length: 18 }, (_, n) => n))).toEqual(Array.from({ length: 16 }, (_, n) => n));
    expect([rig.read('SSI.ISR'), rig.irq('XIP_IRQ')]).toEqual([0b1110, true]);
    rig.read('SSI.RXUICR');
    expect(rig.read('SSI.ISR')).toBe(0b1010);
    rig.read('SSI.ICR');
    expect(rig.irq('XIP_IRQ')).toBe(false);
  });

  it('feeds a long quad read to the DMA', () => {
    const rig = createFlashRig();
    rig.setUpSsi({ ...reading(QUAD, 0, 32, 4, 1), CTRLR1: 63, BAUDR: 2, DMACR: 1 });
    startDma(rig, 0, 'SSI.DR0', 0x20000000, 64, 4, 'XIP_SSIRX');
    rig.transfer(0xeb, 0);
    expect([rig.machine.peek(0x20000000), rig.machine.peek(0x200000fc)]).toEqual([0x00010203, 0xfcfdfeff]);
  });

  it('says that double data rate is not modelled', () => {
    const rig = createFlashRig();
    rig.setUpSsi({ SPI_CTRLR0: 1 << 16 });
    expect(rig.warningIds()).toEqual(['not-modelled']);
  });
});

describe('execute in place', () => {
  it('shows the flash at four aliases, repeating every 2 MB', () => {
    const rig = createFlashRig();
    const bases = [CACHED, NO_ALLOCATE, NO_CACHE, BYPASS, CACHED + 0x200000];
    expect(bases.map((base) => rig.load(base + 16))).toEqual(Array(5).fill(WORD_AT_16));
    expect([rig.load(CACHED + 18, 2), rig.load(CACHED + 17, 1), rig.warnings]).toEqual([0x1312, 0x11, []]);
  });

  it.each([
    ['dual output', reading(DUAL, 0x3b, 24, 8, 0)],
    ['quad output', reading(QUAD, 0x6b, 24, 8, 0)],
    ['dual I/O', reading(DUAL, 0xbb, 32, 0, 1)],
    ['quad I/O', reading(QUAD, 0xeb, 32, 4, 1)],
  ])('works by %s, and gives what the same read gives on the wires', (_, registers) => {
    const rig = createFlashRig();
    rig.setUpSsi(registers);
    expect([rig.load(CACHED + 16), rig.warnings]).toEqual([WORD_AT_16, []]);
    const modeBits = (registers.SPI_CTRLR0 & 0x3c) - 24;
    expect(rig.transfer(registers.SPI_CTRLR0 >>> 24, 16 << modeBits)).toEqual([0x10111213]);
  });

  it.each([
    ['quad', QUAD, 0xeb, 32, 4, 0xa0],
    ['dual', DUAL, 0xbb, 28, 2, 0x2],
  ])('works in %s continuous mode, once the flash is in it', (_, lines, command, addressBits, wait, mode) => {
    const rig = createFlashRig();
    rig.setUpSsi(reading(lines, 0, addressBits, wait, 1));
    rig.transfer(command, mode);
    rig.setUpSsi(reading(lines, mode, addressBits, wait, 2, false));
    expect([rig.load(CACHED + 16), rig.warnings]).toEqual([WORD_AT_16, []]);
  });

  it('gives data shifted by a nibble when the SSI waits one clock too long', () => {
    const rig = createFlashRig();
    rig.setUpSsi(reading(QUAD, 0xeb, 32, 5, 1));
    expect([rig.load(CACHED + 16), rig.warningIds()]).toEqual([0x31211101, ['flash-busy-fetch']]);
  });

  it.each([
    [1, 0, ['flash-busy-fetch']],
    [50, WORD_AT_16, []],
  ])('%i ms into an erase reads %i', (ms, word, ids) => {
    const rig = createFlashRig();
    rig.command([0x06]);
    rig.command([0x20, 1, 0, 0]);
    rig.setUpSsi(reading(STANDARD, 0x03, 24, 0, 0));
    rig.run(ms * 1e6);
    expect([rig.load(CACHED + 16), rig.warningIds()]).toEqual([word, ids]);
  });

  it('faults a fetch while the SSI is off, though looking still shows the contents', () => {
    const rig = createFlashRig();
    rig.write('SSI.SSIENR', 0);
    expect([rig.machine.peek(CACHED + 16), rig.warnings]).toEqual([WORD_AT_16, []]);
    expect([rig.machine.chip.bus.xip.fetch(CACHED, 0), rig.warningIds()]).toEqual([BUS_FAULT, ['flash-busy-fetch']]);
  });

  it('never changes the flash by a store, and faults one to an uncached alias', () => {
    const rig = createFlashRig();
    expect([rig.store(CACHED + 16, 0), rig.store(BYPASS + 16, 0)]).toEqual([true, false]);
    rig.write('XIP_CTRL.CTRL.ERR_BADWRITE', 0);
    expect([rig.store(BYPASS + 16, 0), rig.load(CACHED + 16)]).toEqual([true, WORD_AT_16]);
  });

  it('streams words into a FIFO of two, and on to the DMA', () => {
    const rig = createFlashRig();
    rig.write('XIP_CTRL.STREAM_ADDR', CACHED + 12);
    rig.write('XIP_CTRL.STREAM_CTR', 10);
    rig.run(1e5);
    expect(['STAT', 'STREAM_CTR', 'STREAM_FIFO'].map((name) => rig.read(`XIP_CTRL.${name}`))).toEqual([
      5, 8, 0x0f0e0d0c,
    ]);
    expect(rig.load(0x50400000)).toBe(WORD_AT_16);
    startDma(rig, 0, 'XIP_CTRL.STREAM_FIFO', 0x20000000, 8, 4, 'XIP_STREAM');
    rig.run(1e5);
    expect([rig.machine.peek(0x2000001c), rig.read('XIP_CTRL.STAT')]).toEqual([0x33323130, 3]);
  });
});

describe('the XIP cache', () => {
  it.each([
    ['hits within a line of eight bytes', [CACHED, CACHED + 4, CACHED + 8], 1],
    ['holds two lines of a set', [CACHED, CACHED + 0x2000, CACHED, CACHED + 0x2000], 2],
    ['has no room for a third', [CACHED, CACHED + 0x2000, CACHED + 0x4000, CACHED], 0],
    ['is looked in but not filled at 0x11', [NO_ALLOCATE, CACHED, NO_ALLOCATE], 1],
    ['is filled but not looked in at 0x12', [NO_CACHE, NO_CACHE, CACHED], 1],
    ['is left alone at 0x13', [BYPASS, CACHED, BYPASS], 0],
  ])('%s', (_, addresses, hits) => {
    const rig = createFlashRig();
    for (const address of addresses) rig.load(address);
    expect([rig.read('XIP_CTRL.CTR_HIT'), rig.read('XIP_CTRL.CTR_ACC')]).toEqual([hits, addresses.length]);
  });

  it('misses after a flush or a store', () => {
    const rig = createFlashRig();
    for (const forget of [() => rig.write('XIP_CTRL.FLUSH', 1), () => rig.store(CACHED, 0), () => {}]) {
      rig.load(CACHED);
      forget();
    }
    expect(rig.read('XIP_CTRL.CTR_HIT')).toBe(0);
  });

  it.each([
    [true, 20000, []],
    [false, ACCESSES_FOLLOWED_UNASKED, ['not-modelled']],
  ])('with counters cleared beforehand = %s, counts %i of 20000 accesses', (cleared, count, ids) => {
    const rig = createFlashRig();
    if (cleared) rig.write('XIP_CTRL.CTR_ACC', 0);
    for (let n = 0; n < 20000; n++) rig.load(CACHED);
    expect([rig.read('XIP_CTRL.CTR_ACC'), rig.warningIds()]).toEqual([count, ids]);
  });

  it('is 16 KB of RAM while it is off and powered', () => {
    const rig = createFlashRig();
    expect([rig.store(CACHE_RAM, 1), rig.load(CACHE_RAM)]).toEqual([false, BUS_FAULT]);
    rig.write('XIP_CTRL.CTRL', 0);
    rig.store(CACHE_RAM + 0x3ffc, 0x11223344);
    rig.store(CACHE_RAM + 0x3ffd, 0xaa, 1);
    expect(rig.load(CACHE_RAM + 0x3ffc)).toBe(0x1122aa44);
    rig.write('XIP_CTRL.CTRL', 9);
    expect([rig.read('XIP_CTRL.CTRL'), rig.load(CACHE_RAM)]).toEqual([8, BUS_FAULT]);
  });
});

describe('the QSPI pins', () => {
  it('show BOOTSEL on the select line only while the chip lets go of it', () => {
    const rig = createFlashRig();
    const select = () => (rig.read('SIO.GPIO_HI_IN') >> 1) & 1;
    rig.write('IO_QSPI.PROC0_INTE.GPIO_QSPI_SS_EDGE_LOW', 1);
    rig.machine.apply({ kind: 'bootsel', pressed: true });
    expect([select(), rig.irq('IO_IRQ_QSPI')]).toEqual([1, false]);
    rig.write('IO_QSPI.GPIO_QSPI_SS_CTRL.OEOVER', 2);
    expect([select(), rig.irq('IO_IRQ_QSPI'), rig.irq('IO_IRQ_QSPI', 1)]).toEqual([0, true, false]);
    rig.machine.apply({ kind: 'bootsel', pressed: false });
    expect([select(), rig.read('IO_QSPI.GPIO_QSPI_SS_STATUS.OETOPAD')]).toEqual([1, 0]);
  });

  it('let SIO talk to the flash by bit-banging', () => {
    const rig = createFlashRig();
    rig.write('SIO.GPIO_HI_OUT', 0b010);
    rig.write('SIO.GPIO_HI_OE', 0b111);
    for (const pin of ['SCLK', 'SS', 'SD0', 'SD1']) rig.write(`IO_QSPI.GPIO_QSPI_${pin}_CTRL`, 5);
    const answer = [...'1001111100000000'].map((bit) => {
      for (const clock of [0, 1]) rig.write('SIO.GPIO_HI_OUT', (Number(bit) << 2) | clock);
      return (rig.read('SIO.GPIO_HI_IN') >> 3) & 1;
    });
    expect(answer.slice(8).join('')).toBe('11101111');
  });
});
