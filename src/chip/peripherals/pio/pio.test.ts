import { describe, expect, it } from 'vitest';
import { findRegister } from '../../../registers/lookup.ts';
import { addMachine, createPioRig, makeOutputs } from './testing/bench-top.ts';

describe('FIFOs', () => {
  it('start empty, hold four words, and flag overflow and underflow', () => {
    const { rig, sm } = createPioRig([]);
    expect([rig.peek('PIO0.FSTAT'), rig.peek('PIO0.DBG_CFGINFO')]).toEqual([0x0f000f00, 0x00200404]);
    sm.put(1, 2, 3, 4);
    expect([rig.peek('PIO0.FSTAT'), rig.peek('PIO0.FDEBUG')]).toEqual([0x0e010f00, 0]);
    sm.put(5);
    sm.get();
    expect([sm.txLevel(), rig.peek('PIO0.FDEBUG')]).toEqual([4, 0x00010100]);
    rig.write('PIO0.FDEBUG', 0x100);
    expect(rig.peek('PIO0.FDEBUG')).toBe(0x00010000);
  });

  it('join for transmitting, leaving the other side both full and empty', () => {
    const { rig, sm } = createPioRig([], { FJOIN_TX: 1 });
    sm.put(1, 2, 3, 4, 5, 6, 7, 8, 9);
    expect([sm.txLevel(), rig.peek('PIO0.FSTAT') & 0x01010101]).toEqual([8, 0x00010101]);
  });

  it('join for receiving, and are emptied by a change of join but by no other setting', () => {
    const { rig, sm } = createPioRig(['push block'], { FJOIN_RX: 1 });
    sm.start();
    rig.cycles(20);
    sm.stop();
    sm.configure({ PUSH_THRESH: 3 });
    expect(sm.rxLevel()).toBe(8);
    sm.configure({ FJOIN_RX: 0 });
    expect(sm.rxLevel()).toBe(0);
  });

  it('copy a byte across the word', () => {
    const { rig, sm } = createPioRig([]);
    rig.machine.apply({ kind: 'poke', address: findRegister('PIO0.TXF0').address, size: 1, value: 0xa5 });
    sm.exec('pull block');
    expect(sm.fetch('osr')).toBe(0xa5a5a5a5);
  });

  it('are not popped by looking', () => {
    const { rig, sm } = createPioRig([]);
    for (const line of ['mov isr, ~null', 'push block']) sm.exec(line);
    expect([rig.peek('PIO0.RXF0'), sm.rxLevel()]).toEqual([0xffffffff, 1]);
  });

  it('set TXSTALL again while the machine stays stalled', () => {
    const { rig, sm } = createPioRig(['pull block']);
    sm.start();
    rig.cycles(100);
    rig.write('PIO0.FDEBUG.TXSTALL', 1);
    expect(rig.peek('PIO0.FDEBUG.TXSTALL')).toBe(0);
    rig.cycles(1);
    expect(rig.peek('PIO0.FDEBUG.TXSTALL')).toBe(1);
  });
});

describe('interrupts', () => {
  it('show flags 0 to 3 and the FIFOs in INTR', () => {
    const { rig, sm } = createPioRig([]);
    expect(rig.peek('PIO0.INTR')).toBe(0x0f0);
    rig.write('PIO0.IRQ_FORCE', 0xf5);
    sm.put(1, 2, 3, 4);
    sm.exec('push block');
    expect([rig.peek('PIO0.IRQ'), rig.peek('PIO0.INTR')]).toEqual([0xf5, 0x5e1]);
  });

  it('reach the line that enables them, on the cycle of the instruction', () => {
    const { rig } = createPioRig([]);
    const sm = addMachine(rig, ['nop [9]', 'irq set 1', 'jmp 2'], {}, { block: 'PIO1' });
    rig.write('PIO1.IRQ1_INTE.SM1', 1);
    sm.start();
    rig.cycles(10);
    expect(rig.irq('PIO1_IRQ_1')).toBe(false);
    rig.cycles(1);
    expect([rig.irq('PIO1_IRQ_1'), rig.irq('PIO1_IRQ_0'), rig.irq('PIO0_IRQ_1')]).toEqual([true, false, false]);
    rig.write('PIO1.IRQ', 2);
    expect(rig.irq('PIO1_IRQ_1')).toBe(false);
  });

  it('can be forced without being enabled', () => {
    const { rig } = createPioRig([]);
    rig.write('PIO0.IRQ0_INTF', 0x100);
    expect([rig.irq('PIO0_IRQ_0'), rig.peek('PIO0.IRQ0_INTS'), rig.peek('PIO0.IRQ')]).toEqual([true, 0x100, 0]);
  });

  it('answer the atomic aliases, one flag at a time', () => {
    const { rig } = createPioRig([]);
    rig.set('PIO0.IRQ_FORCE', 0b0111);
    rig.set('PIO0.IRQ0_INTE', 0x100);
    rig.set('PIO0.IRQ0_INTE', 0x200);
    rig.clear('PIO0.IRQ0_INTE', 0x100);
    expect(rig.peek('PIO0.IRQ0_INTS')).toBe(0x200);
    rig.set('PIO0.IRQ', 0b0010);
    expect([rig.peek('PIO0.IRQ'), rig.irq('PIO0_IRQ_0')]).toEqual([0b0101, false]);
  });
});

describe('restart and reset', () => {
  it('clears the ISR, the counts, the delay and a stalled EXEC, and keeps X, the OSR and the address', () => {
    const { rig, sm } = createPioRig(['set x, 9', 'mov osr, x', 'in x, 4 [31]', 'jmp !osre, 0', 'jmp 4']);
    sm.start();
    rig.cycles(3);
    sm.exec('wait 1 irq 0');
    rig.set('PIO0.CTRL', 0x10);
    expect([rig.peek('PIO0.CTRL'), sm.pc(), rig.peek('PIO0.SM0_EXECCTRL.EXEC_STALLED')]).toEqual([1, 3, 0]);
    rig.cycles(2);
    expect([sm.pc(), sm.fetch('isr'), sm.fetch('x'), sm.fetch('osr')]).toEqual([4, 0, 9, 9]);
  });

  it('stops, lets go of its pins and forgets everything while held in reset', () => {
    const { rig, sm } = createPioRig(['set pins, 1', 'irq set 0'], { SET_BASE: 2, SET_COUNT: 1 });
    makeOutputs(rig, [2]);
    rig.write('PIO0.IRQ0_INTE', 0x100);
    sm.put(1);
    sm.start();
    rig.cycles(5);
    expect([rig.machine.nets[2].high, rig.irq('PIO0_IRQ_0')]).toEqual([true, true]);
    rig.write('RESETS.RESET.PIO0', 1);
    sm.start();
    rig.cycles(5);
    rig.write('RESETS.RESET.PIO0', 0);
    expect([rig.machine.nets[2].high, rig.irq('PIO0_IRQ_0')]).toEqual([false, false]);
    expect([rig.peek('PIO0.CTRL'), rig.peek('PIO0.FLEVEL'), rig.peek('PIO0.SM0_INSTR')]).toEqual([0, 0, 0]);
  });

  it('runs an instruction that is rewritten under it', () => {
    const { rig, sm } = createPioRig(['nop', 'nop']);
    sm.start();
    rig.run(1e6);
    rig.write('PIO0.INSTR_MEM1', 0xc002);
    rig.cycles(2);
    expect(rig.peek('PIO0.IRQ')).toBe(4);
  });
});

describe('draining the TX FIFO with forced OUTs under autopull', () => {
  // The loop is a store, a load, a test and a branch. Drivers that recover from an error with it go straight on to
  // their next word, so it must leave nothing in the OSR.
  it.each([1, 2, 3, 4].flatMap((words) => [1, 39].map((divider) => [words, divider])))(
    'leaves no old word behind: %i waiting, divider %i',
    (words, INT) => {
      const { rig, sm } = createPioRig(['irq wait 0', 'out x, 32', 'jmp 2'], { AUTOPULL: 1, INT });
      sm.start();
      sm.put(0xbad);
      rig.cycles(100);
      sm.put(...Array(words).fill(0xbad));
      for (let empty = 0; !empty; rig.cycles(5)) {
        sm.exec('out null, 32');
        rig.cycles(2);
        empty = rig.read('PIO0.FSTAT.TXEMPTY') & 1;
      }
      sm.exec('jmp 1');
      sm.put(0x600d);
      rig.cycles(200);
      expect(sm.fetch('x')).toBe(0x600d);
    },
  );
});
