import { describe, expect, it } from 'vitest';
import { addMachine, createPioRig, drivePin, makeOutputs, waveform } from './testing/bench-top.ts';

describe('JMP', () => {
  it.each([
    ['!x, 9', 0, 0, true],
    ['!x, 9', 1, 0, false],
    ['x--, 9', 1, 0, true],
    ['x--, 9', 0, 0, false],
    ['!y, 9', 1, 0, true],
    ['!y, 9', 0, 1, false],
    ['y--, 9', 0, 2, true],
    ['y--, 9', 2, 0, false],
    ['x!=y, 9', 3, 4, true],
    ['x!=y, 9', 4, 4, false],
  ])('%s with X = %i and Y = %i is taken: %s', (operands, x, y, taken) => {
    const { rig, sm } = createPioRig([`jmp ${operands}`, 'nop']);
    sm.exec(`set x, ${x}`);
    sm.exec(`set y, ${y}`);
    sm.start();
    rig.cycles(1);
    expect(sm.pc()).toBe(taken ? 9 : 1);
  });

  it('decrements even when it falls through', () => {
    const { sm } = createPioRig([]);
    sm.exec('jmp x--, 3');
    expect(sm.fetch('x')).toBe(0xffffffff);
  });

  it('tests JMP_PIN, whatever IN_BASE is', () => {
    const { rig, sm } = createPioRig([], { JMP_PIN: 7, IN_BASE: 3 });
    sm.exec('jmp pin, 5');
    expect(sm.pc()).toBe(0);
    drivePin(rig, 7, true);
    sm.exec('jmp pin, 5');
    expect(sm.pc()).toBe(5);
  });

  it('compares the OSR count with PULL_THRESH for !OSRE', () => {
    const { sm } = createPioRig([], { PULL_THRESH: 8 });
    for (const line of ['mov osr, null', 'out null, 7', 'jmp !osre, 4', 'out null, 1', 'jmp !osre, 9']) sm.exec(line);
    expect(sm.pc()).toBe(4);
  });

  it('spends X + 1 laps in a count-down, however long', () => {
    const { rig, sm } = createPioRig(['pull block', 'mov x, osr', 'jmp x--, 2 [2]', 'irq set 0']);
    sm.put(3_000_000_000);
    sm.start();
    rig.cycles(2 + 3 * 3_000_000_001);
    expect(rig.peek('PIO0.IRQ')).toBe(0);
    rig.cycles(1);
    expect(rig.peek('PIO0.IRQ')).toBe(1);
  });
});

describe('shifts and moves', () => {
  it.each([
    [1, 0x78, 0x00123456],
    [0, 0x12, 0x34567800],
  ])('OUT with OUT_SHIFTDIR = %i takes from that end', (direction, taken, left) => {
    const { sm } = createPioRig([], { OUT_SHIFTDIR: direction });
    sm.put(0x12345678);
    sm.exec('pull block');
    sm.exec('out x, 8');
    expect([sm.fetch('x'), sm.fetch('osr')]).toEqual([taken, left]);
  });

  it.each([
    [1, 0x3a000000],
    [0, 0x000000a3],
  ])('IN with IN_SHIFTDIR = %i always takes the low bits of its source', (direction, word) => {
    const { sm } = createPioRig([], { IN_SHIFTDIR: direction });
    for (const line of ['set x, 26', 'set y, 19', 'in x, 4', 'in y, 4', 'push block']) sm.exec(line);
    expect(sm.get()).toBe(word);
  });

  it('inverts and reverses in a MOV', () => {
    const { sm } = createPioRig([]);
    sm.exec('set x, 11');
    expect([sm.fetch('~x'), sm.fetch('::x'), sm.fetch('~null')]).toEqual([0xfffffff4, 0xd0000000, 0xffffffff]);
  });

  it('compares a FIFO level with STATUS_N', () => {
    const { sm } = createPioRig([], { STATUS_N: 2 });
    sm.put(1);
    expect(sm.fetch('status')).toBe(0xffffffff);
    sm.put(2);
    expect(sm.fetch('status')).toBe(0);
    sm.configure({ STATUS_SEL: 1 });
    expect(sm.fetch('status')).toBe(0xffffffff);
  });

  it('reads pins from IN_BASE upwards, round from 31 to 0', () => {
    const { rig, sm } = createPioRig([], { IN_BASE: 28 });
    for (const pin of [28, 2]) drivePin(rig, pin, true);
    expect(sm.fetch('pins') & 0xcf).toBe(0b100_0001);
  });

  it('sets the ISR count with OUT ISR, and clears it with MOV ISR', () => {
    const { sm } = createPioRig([], { PUSH_THRESH: 8 });
    for (const line of ['out isr, 8', 'mov isr, isr', 'push iffull block']) sm.exec(line);
    expect(sm.rxLevel()).toBe(0);
    for (const line of ['out isr, 8', 'push iffull block']) sm.exec(line);
    expect(sm.rxLevel()).toBe(1);
  });

  it('jumps with OUT PC and MOV PC', () => {
    const { sm } = createPioRig([]);
    sm.put(0x20 | 17);
    sm.exec('pull block');
    sm.exec('out pc, 8');
    expect(sm.pc()).toBe(17);
    sm.exec('mov pc, ~null');
    expect(sm.pc()).toBe(31);
  });
});

describe('PUSH and PULL', () => {
  it('copies X when PULL NOBLOCK finds nothing', () => {
    const { rig, sm } = createPioRig([]);
    sm.exec('set x, 21');
    sm.exec('pull noblock');
    expect([sm.fetch('osr'), rig.peek('PIO0.FDEBUG')]).toEqual([21, 0]);
  });

  it('drops the word, clears the ISR and flags it when PUSH NOBLOCK finds no room', () => {
    const { rig, sm } = createPioRig([]);
    for (let n = 1; n <= 5; n++) for (const line of [`set x, ${n}`, 'mov isr, x', 'push noblock']) sm.exec(line);
    expect([sm.get(), sm.get(), sm.get(), sm.get(), sm.fetch('isr')]).toEqual([1, 2, 3, 4, 0]);
    expect(rig.peek('PIO0.FDEBUG')).toBe(1);
  });

  it('does nothing for PULL IFEMPTY until the threshold', () => {
    const { sm } = createPioRig([], { PULL_THRESH: 4 });
    sm.put(1, 2);
    for (const line of ['pull block', 'out null, 3', 'pull ifempty block']) sm.exec(line);
    expect(sm.txLevel()).toBe(1);
    for (const line of ['out null, 1', 'pull ifempty block']) sm.exec(line);
    expect(sm.txLevel()).toBe(0);
  });

  it('loops a word through in two cycles with autopull and autopush, after one to fill the OSR', () => {
    const { rig, sm } = createPioRig(['out x, 32', 'in x, 32'], { AUTOPULL: 1, AUTOPUSH: 1 });
    sm.put(5, 6, 7);
    sm.start();
    const levels = Array.from({ length: 8 }, () => (rig.cycles(1), sm.rxLevel()));
    expect(levels).toEqual([0, 0, 1, 1, 2, 2, 3, 3]);
    expect([sm.get(), sm.get(), sm.get(), rig.peek('PIO0.FDEBUG.TXSTALL')]).toEqual([5, 6, 7, 1]);
  });

  it('streams bits with no gap between autopulled words', () => {
    const { rig, sm } = createPioRig(['out pins, 1'], { AUTOPULL: 1, PULL_THRESH: 4, OUT_BASE: 2, OUT_COUNT: 1 });
    makeOutputs(rig, [2]);
    sm.put(0b0101, 0b1011, 0b0110);
    sm.start();
    expect(waveform(rig, 2, 15)).toBe('0' + '1010' + '1101' + '0110' + '00');
  });

  it('autopulls during a delay, so that the next OUT does not stall', () => {
    const { rig, sm } = createPioRig(['out pins, 1 [7]'], { AUTOPULL: 1, PULL_THRESH: 1, OUT_BASE: 2, OUT_COUNT: 1 });
    makeOutputs(rig, [2]);
    sm.put(1);
    sm.start();
    expect(waveform(rig, 2, 4)).toBe('0111');
    sm.put(0);
    expect(waveform(rig, 2, 7)).toBe('1111100');
  });

  it('ignores a PULL of a full OSR under autopull', () => {
    const { sm } = createPioRig([], { AUTOPULL: 1 });
    sm.put(1, 2);
    sm.exec('pull block');
    sm.exec('pull block');
    expect([sm.txLevel(), sm.fetch('osr')]).toEqual([1, 1]);
  });

  it('stalls an autopush on a full FIFO without losing a bit', () => {
    const { rig, sm } = createPioRig(['in x, 8', 'jmp x--, 0'], { AUTOPUSH: 1, PUSH_THRESH: 8, IN_SHIFTDIR: 0 });
    sm.exec('set x, 20');
    sm.start();
    rig.cycles(100);
    expect(rig.peek('PIO0.FDEBUG.RXSTALL')).toBe(1);
    expect(Array.from({ length: 6 }, () => (rig.cycles(5), sm.get()))).toEqual([20, 19, 18, 17, 16, 15]);
  });
});

describe('WAIT and IRQ', () => {
  it.each([
    ['wait 1 pin 2', { IN_BASE: 3 }],
    ['wait 1 gpio 5', { IN_BASE: 3 }],
  ])('%s wakes when the pin rises, long after', (line, fields) => {
    const { rig, sm } = createPioRig([line, 'jmp 1'], fields);
    sm.start();
    rig.run(1e9);
    expect(sm.pc()).toBe(0);
    drivePin(rig, 5, true);
    rig.cycles(3);
    expect(sm.pc()).toBe(1);
  });

  it('holds IRQ WAIT until a core clears the flag, and only then counts its delay', () => {
    const { rig, sm } = createPioRig(['irq wait 3 [4]', 'irq set 0', 'jmp 2']);
    sm.start();
    rig.cycles(50);
    expect([rig.peek('PIO0.IRQ'), sm.pc()]).toEqual([8, 0]);
    rig.write('PIO0.IRQ', 8);
    rig.cycles(5);
    expect(rig.peek('PIO0.IRQ')).toBe(0);
    rig.cycles(1);
    expect(rig.peek('PIO0.IRQ')).toBe(1);
  });

  it('releases every machine that waits for a flag in the next cycle, and clears the flag', () => {
    const { rig, sm } = createPioRig(['wait 1 irq 6', 'jmp 1']);
    addMachine(rig, ['nop [3]', 'irq set 6', 'jmp 6'], {}, { sm: 1, origin: 4 });
    const later = addMachine(rig, ['wait 1 irq 6', 'jmp 9'], {}, { sm: 2, origin: 8 });
    rig.write('PIO0.CTRL', 7);
    rig.cycles(5);
    expect([rig.peek('PIO0.IRQ'), sm.pc(), later.pc()]).toEqual([0x40, 0, 8]);
    rig.cycles(1);
    expect([rig.peek('PIO0.IRQ'), sm.pc(), later.pc()]).toEqual([0, 1, 9]);
  });

  it('numbers a relative flag from the machine, and clears one', () => {
    const { rig } = createPioRig([]);
    const sm = addMachine(rig, [], {}, { sm: 3 });
    sm.exec('irq set 6 rel');
    expect(rig.peek('PIO0.IRQ')).toBe(1 << 5);
    sm.exec('irq clear 5');
    expect(rig.peek('PIO0.IRQ')).toBe(0);
  });
});

describe('EXEC', () => {
  it("runs OUT EXEC's word on the next tick with the word's own delay, and leaves the program counter", () => {
    const { rig, sm } = createPioRig(['pull block', 'out exec, 16 [9]', 'set pins, 0', 'jmp 3'], {
      SET_BASE: 2,
      SET_COUNT: 1,
    });
    makeOutputs(rig, [2]);
    sm.put(0xe201); // set pins, 1 [2]
    sm.start();
    expect(waveform(rig, 2, 7)).toBe('0011100');
  });

  it('runs a jump from MOV EXEC', () => {
    const { rig, sm } = createPioRig(['set x, 12', 'mov exec, x', 'nop']);
    sm.start();
    rig.cycles(3);
    expect(sm.pc()).toBe(12);
  });

  it('latches a stalled instruction from INSTR, and holds the program until it completes', () => {
    const { rig, sm } = createPioRig(['irq set 0', 'jmp 1']);
    sm.exec('wait 1 gpio 4');
    sm.start();
    rig.cycles(100);
    expect([rig.peek('PIO0.SM0_EXECCTRL.EXEC_STALLED'), rig.peek('PIO0.IRQ')]).toEqual([1, 0]);
    drivePin(rig, 4, true);
    rig.cycles(3);
    expect([rig.peek('PIO0.SM0_EXECCTRL.EXEC_STALLED'), rig.peek('PIO0.IRQ')]).toEqual([0, 0]);
    rig.cycles(1);
    expect(rig.peek('PIO0.IRQ')).toBe(1);
  });

  it('completes a stalled instruction while disabled, and replaces one with the next write', () => {
    const { rig, sm } = createPioRig([]);
    sm.exec('pull block');
    sm.put(42);
    rig.cycles(1);
    expect([sm.txLevel(), rig.peek('PIO0.SM0_EXECCTRL.EXEC_STALLED')]).toEqual([0, 0]);
    sm.exec('pull block');
    sm.exec('nop');
    expect([rig.peek('PIO0.SM0_EXECCTRL.EXEC_STALLED'), sm.fetch('osr')]).toEqual([0, 42]);
  });

  it('breaks a stalled program out with a jump', () => {
    const { rig, sm } = createPioRig(['pull block', 'nop', 'irq set 1', 'jmp 3']);
    sm.start();
    rig.cycles(10);
    expect(rig.peek('PIO0.SM0_INSTR')).toBe(0x80a0);
    sm.exec('jmp 2');
    rig.cycles(2);
    expect(rig.peek('PIO0.IRQ')).toBe(2);
  });

  it('warns of a reserved encoding', () => {
    const { rig } = createPioRig([]);
    expect(rig.warningIds()).toEqual([]);
    rig.write('PIO0.SM0_INSTR', 0xa063);
    expect(rig.warningIds()).toEqual(['not-modelled']);
  });
});
