import { describe, expect, it } from 'vitest';
import { createRig } from '../../testing/rig.ts';
import { PinFunction } from '../gpio/port.ts';
import { startDma } from '../testing/dma.ts';
import { drivePin, recordEdges, widths } from '../testing/edges.ts';
import {
  A_WHILE,
  configure,
  createBus,
  drain,
  MASTER,
  PULLED_UP,
  queue,
  READ,
  RESTART,
  SCL,
  SDA,
  SLAVE,
  STOP,
} from './testing/bus.ts';

const NO_RESTARTS = MASTER & ~0x20;
const [TEN_BIT_MASTER, TEN_BIT_SLAVE] = [0x10, 0x08];
const [GENERAL_CALL, START_BYTE] = [0x800, 0xc00];

describe('an I2C master', () => {
  it('writes bytes between a start and a stop', () => {
    const bus = createBus();
    bus.send(0x12, 0xab | STOP);
    expect([bus.traffic(), drain(bus, 'I2C1'), bus.warnings]).toEqual(['S 2e+ 12+ ab+ P', [0x12, 0xab], []]);
    expect([bus.event('I2C0', 'STOP_DET'), bus.read('I2C0.IC_STATUS')]).toEqual([1, 6]);
  });

  it.each([
    ['fast', {}, 50 + 4 + 7, 75 + 1],
    ['standard', { IC_CON: 0x63, IC_SS_SCL_HCNT: 400, IC_SS_SCL_LCNT: 470 }, 400 + 4 + 7, 470 + 1],
  ])('holds SCL high for HCNT + SPKLEN + 7 and low for LCNT + 1 in %s mode', (_, registers, high, low) => {
    const bus = createBus(registers);
    const clock = recordEdges(bus, SCL);
    bus.send(STOP);
    expect([new Set(widths(clock, true)), new Set(widths(clock, false))]).toEqual([new Set([high]), new Set([low])]);
  });

  it.each([
    ['a restart', MASTER, 'S 2e+ 05+ S 2f+ c1+ 3c- P'],
    ['a stop and a start, if restarts are off', NO_RESTARTS, 'S 2e+ 05+ P S 2f+ c1+ 3c- P'],
  ])('turns round with %s, and refuses the last byte that it reads', (_, IC_CON, traffic) => {
    const bus = createBus({ IC_CON });
    bus.send(5, READ, READ | STOP);
    bus.answer(0xc1, 0x3c);
    expect(bus.traffic()).toBe(traffic);
    expect([bus.read('I2C0.IC_DATA_CMD'), bus.read('I2C0.IC_DATA_CMD')]).toEqual([0x8c1, 0x3c]);
  });

  it('holds the bus without a STOP, even while IC_TAR is changed', () => {
    const bus = createBus();
    bus.send(1);
    expect([bus.machine.nets[SCL].high, bus.read('I2C0.IC_STATUS.MST_ACTIVITY')]).toEqual([false, 1]);
    bus.write('I2C0.IC_ENABLE', 0);
    expect(bus.read('I2C0.IC_ENABLE_STATUS')).toBe(1);
    configure(bus, 'I2C0', { IC_TAR: 0x18 });
    bus.send(2 | RESTART);
    expect(bus.traffic()).toBe('S 2e+ 01+ S 30- P');
  });

  it('hands over a byte before it knows whether to acknowledge it', () => {
    const bus = createBus();
    bus.send(READ);
    bus.answer(0x55);
    expect([drain(bus, 'I2C0'), bus.traffic()]).toEqual([[0x55], 'S 2f+']);
    bus.send(9 | STOP);
    expect(bus.traffic()).toBe('S 2f+ 55- S 2e+ 09+ P');
  });

  it('sends a 10-bit address in two bytes, and only the first again for a read', () => {
    const bus = createBus(
      { IC_CON: MASTER | TEN_BIT_MASTER, IC_TAR: 0x2a5 },
      { IC_CON: SLAVE | TEN_BIT_SLAVE, IC_SAR: 0x2a5 },
    );
    bus.send(READ | STOP);
    bus.answer(0x77);
    bus.send(1 | STOP);
    expect(bus.traffic()).toBe('S f4+ a5+ S f5+ 77- P S f4+ a5+ 01+ P');
  });

  it('can begin with a START byte', () => {
    const bus = createBus({ IC_TAR: START_BYTE | 0x17 });
    bus.send(1 | STOP);
    expect(bus.traffic()).toBe('S 01- S 2e+ 01+ P');
  });

  it('with TX_EMPTY_CTRL reports empty only once the byte is on the wire', () => {
    const bus = createBus({ IC_CON: MASTER | 0x100 });
    queue(bus, 'I2C0', 1);
    bus.cycles(1000);
    expect([bus.read('I2C0.IC_TXFLR'), bus.event('I2C0', 'TX_EMPTY')]).toEqual([0, 0]);
    bus.run(A_WHILE);
    expect(bus.event('I2C0', 'TX_EMPTY')).toBe(1);
  });

  it('keeps 16 commands while blocked, and flags a seventeenth', () => {
    const bus = createBus();
    bus.write('I2C0.IC_ENABLE.TX_CMD_BLOCK', 1);
    bus.send(...Array(17).fill(0));
    expect([bus.traffic(), bus.read('I2C0.IC_TXFLR'), bus.event('I2C0', 'TX_OVER')]).toEqual(['', 16, 1]);
  });

  it('ignores new settings while it is on, and raises counts to their least', () => {
    const bus = createBus({ IC_FS_SCL_HCNT: 1, IC_FS_SCL_LCNT: 1, IC_CON: 0x67 });
    bus.write('I2C0.IC_TAR', 0x40);
    const names = ['IC_TAR', 'IC_FS_SCL_HCNT', 'IC_FS_SCL_LCNT', 'IC_CON.SPEED'];
    expect(names.map((name) => bus.read(`I2C0.${name}`))).toEqual([0x17, 6, 8, 2]);
  });

  it('is fed by DMA, as the slave is emptied by it', () => {
    const bus = createBus({ IC_DMA_CR: 3 }, { IC_DMA_CR: 3 });
    const { sram } = bus.machine.chip.bus;
    const bytes = Array.from({ length: 40 }, (_, n) => 3 * n);
    sram.set(bytes.flatMap((byte, n) => [byte, n === 39 ? STOP >> 8 : 0]));
    startDma(bus, 0, 'I2C1.IC_DATA_CMD', 0x20001000, 40, 1, 'I2C1_RX');
    startDma(bus, 1, 0x20000000, 'I2C0.IC_DATA_CMD', 40, 2, 'I2C0_TX');
    bus.run(2 * A_WHILE);
    expect([...sram.subarray(0x1000, 0x1000 + 40)]).toEqual(bytes);
  });
});

describe('an I2C abort', () => {
  const tenBit = (IC_TAR: number, IC_CON = MASTER) => ({ IC_CON: IC_CON | TEN_BIT_MASTER, IC_TAR });
  const tenBitSlave = { IC_CON: SLAVE | TEN_BIT_SLAVE, IC_SAR: 0x2a5 };

  it.each([
    ['ABRT_7B_ADDR_NOACK', { IC_TAR: 0x18 }, {}, 1, 'S 30- P'],
    ['ABRT_10ADDR1_NOACK', tenBit(0x1a5), tenBitSlave, 1, 'S f2- P'],
    ['ABRT_10ADDR2_NOACK', tenBit(0x2a6), tenBitSlave, 1, 'S f4+ a6- P'],
    ['ABRT_TXDATA_NOACK', {}, { IC_SLV_DATA_NACK_ONLY: 1 }, 1, 'S 2e+ 01- P'],
    ['ABRT_GCALL_NOACK', { IC_TAR: GENERAL_CALL }, { IC_ACK_GENERAL_CALL: 0 }, 1, 'S 00- P'],
    ['ABRT_GCALL_READ', { IC_TAR: GENERAL_CALL }, {}, READ, ''],
    ['ABRT_SBYTE_NORSTRT', { IC_TAR: START_BYTE, IC_CON: NO_RESTARTS }, {}, 1, ''],
    ['ABRT_10B_RD_NORSTRT', tenBit(0x2a5, NO_RESTARTS), {}, READ, ''],
    ['ABRT_MASTER_DIS', { IC_CON: MASTER & ~1 }, {}, 1, ''],
  ])('gives the cause %s', (cause, master, slave, command, traffic) => {
    const bus = createBus(master, slave);
    bus.send(command);
    expect([bus.traffic(), bus.event('I2C0', 'TX_ABRT')]).toEqual([traffic, 1]);
    expect(bus.read(`I2C0.IC_TX_ABRT_SOURCE.${cause}`)).toBe(1);
  });

  it('drops the queue, and takes nothing more until it is cleared', () => {
    const bus = createBus({ IC_TAR: 0x18, IC_INTR_MASK: 0x40 });
    bus.send(1, 2, 3 | STOP);
    bus.send(4 | STOP);
    expect([bus.traffic(), bus.read('I2C0.IC_TX_ABRT_SOURCE'), bus.irq('I2C0_IRQ')]).toEqual([
      'S 30- P',
      (2 << 23) | 1,
      true,
    ]);
    bus.read('I2C0.IC_CLR_TX_ABRT');
    expect([bus.read('I2C0.IC_TX_ABRT_SOURCE'), bus.irq('I2C0_IRQ')]).toEqual([0, false]);
    bus.send(4 | STOP);
    expect(bus.traffic()).toBe('S 30- P S 30- P');
  });

  it('can be asked for, and comes after the byte in progress', () => {
    const bus = createBus();
    queue(bus, 'I2C0', 1, 2, 3);
    bus.cycles(1800);
    bus.write('I2C0.IC_ENABLE.ABORT', 1);
    bus.run(A_WHILE);
    expect([bus.traffic(), bus.read('I2C0.IC_ENABLE')]).toEqual(['S 2e+ 01+ P', 1]);
    expect(bus.read('I2C0.IC_TX_ABRT_SOURCE.ABRT_USER_ABRT')).toBe(1);
  });
});

describe('two I2C masters', () => {
  it('that start together leave the bus to the lower address', () => {
    const bus = createBus({ IC_TAR: 0x31 }, { IC_CON: MASTER, IC_TAR: 0x2f, IC_FS_SCL_HCNT: 90 });
    queue(bus, 'I2C1', STOP);
    bus.send(STOP);
    expect([bus.traffic(), bus.warnings]).toEqual(['S 5e- P', []]);
    expect(['I2C0', 'I2C1'].map((name) => bus.read(`${name}.IC_TX_ABRT_SOURCE`))).toEqual([1 << 12, 1]);
  });

  it('take turns when one finds the bus busy', () => {
    const bus = createBus({ IC_TAR: 0x10 }, { IC_CON: MASTER, IC_TAR: 0x2f });
    queue(bus, 'I2C1', STOP);
    bus.cycles(200);
    bus.send(STOP);
    expect(bus.traffic()).toBe('S 5e- P S 20- P');
  });
});

describe('the I2C pins', () => {
  it.each([
    [3, 0],
    [5, 1],
  ])('treat SDA low for %i cycles as %i starts, with SPKLEN = 4', (cycles, starts) => {
    const bus = createBus();
    drivePin(bus, SDA, 'low');
    bus.cycles(cycles);
    drivePin(bus, SDA, 'release');
    bus.cycles(20);
    expect(bus.event('I2C1', 'START_DET')).toBe(starts);
  });

  it.each([
    ['no pins', [], PULLED_UP, ['pin-not-routed'], 1],
    ["the other block's pins", [6, 7], PULLED_UP, ['pin-not-routed'], 1],
    ['the pull-downs that pads start with', [SDA, SCL], 0x56, ['i2c-no-pullup'], 0],
    ['no pulls', [SDA, SCL], 0x52, ['i2c-no-pullup'], 0],
    ['pull-ups', [SDA, SCL], PULLED_UP, [], 1],
  ])('with %s', (_, pins, pad, ids, finished) => {
    const rig = createRig();
    configure(rig, 'I2C0', {});
    for (const pin of pins) {
      rig.route(pin, PinFunction.I2c);
      rig.write(`PADS_BANK0.GPIO${pin}`, pad);
    }
    queue(rig, 'I2C0', STOP);
    rig.run(A_WHILE);
    expect([rig.warningIds(), rig.read('I2C0.IC_RAW_INTR_STAT.TX_ABRT')]).toEqual([ids, finished]);
  });
});
