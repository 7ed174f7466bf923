import { describe, expect, it } from 'vitest';
import { drivePin } from '../testing/edges.ts';
import { A_WHILE, createBus, drain, queue, READ, RESTART, SCL, SDA, SLAVE, STOP } from './testing/bus.ts';

const counting = (length: number) => Array.from({ length }, (_, n) => n);

describe('an I2C slave', () => {
  it('stretches the clock until software answers a read', () => {
    const bus = createBus({}, { IC_INTR_MASK: 0x20 });
    bus.send(READ | STOP);
    expect([bus.traffic(), bus.machine.nets[SCL].high, bus.irq('I2C1_IRQ')]).toEqual(['S 2f+', false, true]);
    bus.answer(0x5a);
    expect([bus.traffic(), drain(bus, 'I2C0'), bus.event('I2C1', 'RX_DONE')]).toEqual(['S 2f+ 5a- P', [0x5a], 1]);
  });

  it('asks again for each byte that it lacks', () => {
    const bus = createBus();
    bus.send(READ, READ | STOP);
    bus.answer(1);
    expect(bus.event('I2C1', 'RD_REQ')).toBe(1);
    bus.answer(2);
    expect([drain(bus, 'I2C0'), bus.event('I2C1', 'RD_REQ')]).toEqual([[1, 2], 0]);
  });

  it('throws away bytes that were queued before the read began, or that the master did not want', () => {
    const bus = createBus();
    const flushed = () => [bus.read('I2C1.IC_TX_ABRT_SOURCE.ABRT_SLVFLUSH_TXFIFO'), bus.read('I2C1.IC_CLR_TX_ABRT')];
    queue(bus, 'I2C1', 0x11);
    bus.send(READ | STOP);
    expect(flushed()).toEqual([1, 1]);
    bus.answer(0x22, 0x33);
    expect([drain(bus, 'I2C0'), flushed(), bus.read('I2C1.IC_TXFLR')]).toEqual([[0x22], [1, 1], 0]);
  });

  it('aborts if it is told to read while it should send', () => {
    const bus = createBus();
    bus.send(READ | STOP);
    bus.answer(READ);
    expect(bus.read('I2C1.IC_TX_ABRT_SOURCE.ABRT_SLVRD_INTX')).toBe(1);
  });

  it('gives up if something holds SDA low against it', () => {
    const bus = createBus();
    bus.send(READ | STOP);
    drivePin(bus, SDA, 'low');
    bus.answer(0xff);
    expect(bus.read('I2C1.IC_TX_ABRT_SOURCE') & 0xffff).toBe((1 << 14) | (1 << 12));
  });

  it.each([
    ['loses the byte', SLAVE, 1, []],
    ['holds the bus, if asked to', SLAVE | 0x200, 0, [16]],
  ])('with a full FIFO %s', (_, IC_CON, overflow, rest) => {
    const bus = createBus({}, { IC_CON });
    bus.send(...counting(16));
    bus.send(16 | STOP);
    expect([bus.event('I2C1', 'RX_OVER'), drain(bus, 'I2C1')]).toEqual([overflow, counting(16)]);
    bus.run(A_WHILE);
    expect([drain(bus, 'I2C1'), bus.traffic().slice(-5)]).toEqual([rest, '10+ P']);
  });

  it('flags RX_FULL above its threshold, and a read of an empty FIFO', () => {
    const bus = createBus({}, { IC_RX_TL: 1 });
    const full = [1, 2].map((byte) => (bus.send(byte), bus.event('I2C1', 'RX_FULL')));
    drain(bus, 'I2C1');
    expect([...full, bus.event('I2C1', 'RX_FULL'), bus.event('I2C1', 'RX_UNDER')]).toEqual([0, 1, 0, 0]);
    bus.read('I2C1.IC_DATA_CMD');
    expect(bus.event('I2C1', 'RX_UNDER')).toBe(1);
  });

  it('sees a restart, and marks the first byte after each address', () => {
    const bus = createBus();
    bus.send(1, 2, 3 | RESTART | STOP);
    expect([1, 2, 3].map(() => bus.read('I2C1.IC_DATA_CMD'))).toEqual([0x801, 2, 0x803]);
    expect(bus.event('I2C1', 'RESTART_DET')).toBe(1);
  });

  it('answers a general call', () => {
    const bus = createBus({ IC_TAR: 0x800 });
    bus.send(6 | STOP);
    expect([bus.traffic(), bus.event('I2C1', 'GEN_CALL'), drain(bus, 'I2C1')]).toEqual(['S 00+ 06+ P', 1, [6]]);
  });

  it.each([
    [0, 0x18, 1],
    [0x80, 0x18, 0],
    [0x80, 0x17, 1],
  ])('with IC_CON bits %i, after a call to %i, has STOP_DET = %i', (bits, IC_TAR, flagged) => {
    const bus = createBus({ IC_TAR }, { IC_CON: SLAVE | bits });
    bus.send(STOP);
    expect(bus.event('I2C1', 'STOP_DET')).toBe(flagged);
  });

  it('stops answering when it is disabled, and says that it was busy', () => {
    const bus = createBus();
    bus.send(1);
    bus.write('I2C1.IC_ENABLE', 0);
    bus.send(2 | STOP);
    expect([bus.traffic(), bus.read('I2C1.IC_ENABLE_STATUS'), bus.read('I2C1.IC_RXFLR')]).toEqual([
      'S 2e+ 01+ 02- P',
      6,
      0,
    ]);
  });

  it('does not answer while it is held in reset', () => {
    const bus = createBus();
    bus.write('RESETS.RESET.I2C1', 1);
    bus.send(STOP);
    expect(bus.traffic()).toBe('S 2e- P');
  });
});
