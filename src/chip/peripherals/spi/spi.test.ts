import { describe, expect, it } from 'vitest';
import { createRig, type Rig } from '../../testing/rig.ts';
import { PinFunction } from '../gpio/port.ts';
import { startDma } from '../testing/dma.ts';
import { recordEdges, widths } from '../testing/edges.ts';

const [LBM, SSE, MS, SOD] = [1, 2, 4, 8];
const [TI, MICROWIRE, SPO, SPH] = [0x10, 0x20, 0x40, 0x80];
const BYTES = 7;
const [RX, CS, SCK, TX] = [4, 5, 6, 7];
/** Cycles for each bit. */
const PERIOD = 20;

function setUp(rig: Rig, name: string, cr0: number, cr1: number, pins: number[] = []) {
  rig.write(`${name}.SSPCPSR`, 10);
  rig.write(`${name}.SSPCR0`, cr0 | (1 << 8));
  rig.write(`${name}.SSPCR1`, cr1);
  for (const pin of pins) rig.route(pin, PinFunction.Spi);
  return rig;
}

const master = (cr0 = BYTES, cr1 = SSE, rig = createRig()) => setUp(rig, 'SPI0', cr0, cr1, [RX, CS, SCK, TX]);
const send = (rig: Rig, frames: number[], name = 'SPI0') =>
  frames.forEach((frame) => rig.write(`${name}.SSPDR`, frame));

function drain(rig: Rig, name = 'SPI0') {
  const frames = [];
  while (rig.read(`${name}.SSPSR.RNE`)) frames.push(rig.read(`${name}.SSPDR`));
  return frames;
}

function pair(masterFormat: number, slaveFormat = masterFormat, slaveControl = 0) {
  const rig = createRig({
    wires: [
      [RX, 11],
      [CS, 9],
      [SCK, 10],
      [TX, 8],
    ],
  });
  return setUp(master(masterFormat, SSE, rig), 'SPI1', slaveFormat, SSE | MS | slaveControl, [8, 9, 10, 11]);
}

/** The levels of `pin` at each edge of the clock to `level`, as a receiver would see them. */
function sampled(rig: Rig, pin: number, level: boolean) {
  const bits: number[] = [];
  const { nets } = rig.machine;
  nets[SCK].onChange(() => nets[SCK].high === level && bits.push(Number(nets[pin].high)));
  return bits;
}

describe('an SPI master', () => {
  it.each([
    [0, false, true],
    [SPH, false, false],
    [SPO, true, false],
    [SPO | SPH, true, true],
  ])(
    'with format bits %i idles its clock at %s, and has its data ready as the clock goes to %s',
    (mode, idle, edge) => {
      const rig = master(BYTES | mode);
      const [bits, clock] = [sampled(rig, TX, edge), recordEdges(rig, SCK)];
      send(rig, [0xc5]);
      rig.cycles(12 * PERIOD);
      expect(bits.join('')).toBe('11000101');
      expect(widths(clock, !idle)).toEqual(Array(8).fill(PERIOD / 2));
      expect([rig.machine.nets[SCK].high, rig.machine.nets[CS].high]).toEqual([idle, true]);
    },
  );

  it.each([
    [0, 3],
    [SPH, 1],
  ])('with format bits %i selects %i times for three frames', (mode, times) => {
    const rig = master(BYTES | mode);
    const select = recordEdges(rig, CS);
    send(rig, [1, 2, 3]);
    rig.cycles(40 * PERIOD);
    expect(widths(select, false)).toHaveLength(times);
  });

  it('pulses its frame line for one clock before each TI frame', () => {
    const rig = master(3 | TI);
    const [frame, data] = [sampled(rig, CS, false), sampled(rig, TX, false)];
    send(rig, [0b1011, 0b0110]);
    rig.cycles(12 * PERIOD);
    expect([frame.join(''), data.join('')]).toEqual(['100010000', '010110110']);
  });

  it('is busy for the time that the frame takes', () => {
    const rig = master();
    send(rig, [0]);
    rig.cycles(7 * PERIOD);
    expect(rig.read('SPI0.SSPSR')).toBe(0b10011);
    rig.cycles(2 * PERIOD);
    expect(rig.read('SPI0.SSPSR')).toBe(0b00111);
  });

  it.each([4, 9, 16])('loops %i-bit frames back inside the block', (bits) => {
    const rig = setUp(createRig(), 'SPI0', bits - 1, SSE | LBM);
    send(rig, [0xabcd, 0x1234]);
    rig.run(1e5);
    expect([drain(rig), rig.warnings]).toEqual([[0xabcd % 2 ** bits, 0x1234 % 2 ** bits], []]);
  });

  it('queues eight frames while off, and loses a ninth that nobody makes room for', () => {
    const rig = master(BYTES, LBM);
    send(rig, [1, 2, 3, 4, 5, 6, 7, 8, 99]);
    rig.run(1e5);
    expect([rig.read('SPI0.SSPSR'), rig.read('SPI0.SSPRIS')]).toEqual([0b10000, 0]);
    rig.set('SPI0.SSPCR1', SSE);
    rig.write('SPI0.SSPIMSC', 1);
    rig.run(1e5);
    expect([rig.read('SPI0.SSPSR.RFF'), rig.irq('SPI0_IRQ')]).toEqual([1, false]);
    send(rig, [9]);
    rig.run(1e5);
    expect([rig.read('SPI0.SSPMIS'), rig.irq('SPI0_IRQ')]).toEqual([1, true]);
    rig.write('SPI0.SSPICR', 1);
    expect([rig.irq('SPI0_IRQ'), drain(rig)]).toEqual([false, [1, 2, 3, 4, 5, 6, 7, 8]]);
  });

  it('flags a half-full receive FIFO, and one left unread for 32 bits', () => {
    const rig = master(BYTES, SSE | LBM);
    send(rig, [1]);
    rig.cycles(39 * PERIOD);
    expect(rig.read('SPI0.SSPRIS')).toBe(0b1000);
    rig.cycles(2 * PERIOD);
    expect(rig.read('SPI0.SSPRIS')).toBe(0b1010);
    send(rig, [2, 3, 4]);
    rig.cycles(30 * PERIOD);
    expect(rig.read('SPI0.SSPRIS')).toBe(0b1100);
  });

  it('finishes a long transfer by DMA at full speed, through a wire', () => {
    const rig = master(BYTES, SSE, createRig({ wires: [[RX, TX]] }));
    const { sram } = rig.machine.chip.bus;
    const data = Uint8Array.from({ length: 2000 }, (_, n) => n * 7 + (n >> 8));
    sram.set(data);
    rig.write('SPI0.SSPCPSR', 3);
    rig.write('SPI0.SSPCR0.SCR', 0);
    rig.write('SPI0.SSPDMACR', 3);
    startDma(rig, 0, 'SPI0.SSPDR', 0x20001000, data.length, 1, 'SPI0_RX');
    startDma(rig, 1, 0x20000000, 'SPI0.SSPDR', data.length, 1, 'SPI0_TX');
    rig.cycles(20 * data.length);
    expect(sram.slice(0x1000, 0x1000 + data.length)).toEqual(data);
    expect(['DMA.INTR', 'SPI0.SSPRIS.RORRIS', 'SPI0.SSPCPSR'].map((name) => rig.read(name))).toEqual([3, 0, 2]);
  });

  it('stops in mid-frame when it is put in reset', () => {
    const rig = master();
    send(rig, [1, 2]);
    rig.cycles(3 * PERIOD);
    rig.write('RESETS.RESET.SPI0', 1);
    const clock = recordEdges(rig, SCK);
    rig.run(1e5);
    expect([clock, rig.peek('SPI0.SSPSR')]).toEqual([[], 3]);
  });
});

describe('an SPI slave', () => {
  it.each([0, SPH, SPO, SPO | SPH, TI])('swaps frames with a master, with format bits %i', (format) => {
    const rig = pair(11 | format);
    send(rig, [0x9a5, 0x001, 0x800], 'SPI1');
    send(rig, [0x123, 0xfed, 0x5a5]);
    rig.run(1e5);
    expect([drain(rig), drain(rig, 'SPI1'), rig.warnings]).toEqual([[0x9a5, 0x001, 0x800], [0x123, 0xfed, 0x5a5], []]);
  });

  it('answers each Microwire control byte after one idle clock', () => {
    const rig = pair(11 | MICROWIRE);
    const [out, back] = [sampled(rig, TX, true), sampled(rig, RX, true)];
    send(rig, [0xabc, 0x123], 'SPI1');
    send(rig, [0x81, 0x7e]);
    rig.run(1e5);
    expect([drain(rig), drain(rig, 'SPI1')]).toEqual([
      [0xabc, 0x123],
      [0x81, 0x7e],
    ]);
    expect([out.length, out.slice(0, 8).join(''), back.slice(9, 21).join('')]).toEqual([
      42,
      '10000001',
      '101010111100',
    ]);
  });

  it('with SPH = 0 takes only one frame each time it is selected', () => {
    const rig = pair(15, BYTES);
    send(rig, [0x1234, 0x5678]);
    rig.run(1e5);
    expect(drain(rig, 'SPI1')).toEqual([0x12, 0x56]);
  });

  it('listens without answering when SOD is set', () => {
    const rig = pair(BYTES, BYTES, SOD);
    send(rig, [0xff], 'SPI1');
    send(rig, [0x42]);
    rig.run(1e5);
    expect([drain(rig), drain(rig, 'SPI1')]).toEqual([[0], [0x42]]);
  });

  it('cannot change role while it is on', () => {
    const rig = master();
    rig.set('SPI0.SSPCR1', MS);
    expect(rig.read('SPI0.SSPCR1')).toBe(SSE);
  });
});

describe('SPI warnings', () => {
  it.each([
    ['a master with no pins', BYTES, SSE, [], ['pin-not-routed']],
    ["a master on the other block's pins", BYTES, SSE, [10, 11], ['pin-not-routed']],
    ['a master with only its data pin', BYTES, SSE, [TX], []],
    ['a slave with no clock pin', BYTES, SSE | MS, [RX], ['pin-not-routed']],
    ['a slave with its pins', BYTES, SSE | MS, [RX, CS, SCK], []],
    ['a reserved frame size', 0, SSE, [SCK], ['not-modelled']],
  ])('%s', (_, cr0, cr1, pins, ids) => {
    const rig = setUp(createRig(), 'SPI0', cr0, cr1, pins);
    send(rig, [1]);
    rig.run(2e6);
    expect(rig.warningIds()).toEqual(ids);
  });

  it('a prescaler left at 0', () => {
    const rig = master();
    rig.write('SPI0.SSPCPSR', 0);
    send(rig, [1]);
    rig.run(1e5);
    expect([rig.warningIds(), rig.read('SPI0.SSPSR.BSY')]).toEqual([['clock-stopped'], 1]);
  });
});
