import { describe, expect, it } from 'vitest';
import { PinFunction } from '../gpio/port.ts';
import { addMachine, createPioRig, drivePin, makeOutputs, waveform } from './testing/bench-top.ts';

const SET_PIN_2 = { SET_BASE: 2, SET_COUNT: 1 };
const TOGGLE = ['set pins, 1', 'set pins, 0'];

function trace(lines, fields, cycles, pin = 2) {
  const { rig, sm } = createPioRig(lines, fields);
  makeOutputs(rig, [pin]);
  sm.start();
  return waveform(rig, pin, cycles);
}

describe('timing', () => {
  it('wraps for free, and pays a cycle for a jump and for each of a delay', () => {
    expect(trace(TOGGLE, SET_PIN_2, 6)).toBe('101010');
    expect(trace(['set pins, 1 [2]', 'set pins, 0', 'jmp 0'], SET_PIN_2, 10)).toBe('1110011100');
  });

  it('lets a taken jump beat the wrap', () => {
    expect(trace(['set pins, 1', 'set pins, 0', 'jmp 1'], SET_PIN_2, 6)).toBe('100000');
  });

  it('divides by a whole number', () => {
    expect(trace(TOGGLE, { ...SET_PIN_2, INT: 3 }, 12)).toBe('111000111000');
  });

  it('alternates periods of 2 and 3 cycles to divide by 2.5', () => {
    expect(trace(TOGGLE, { ...SET_PIN_2, INT: 2, FRAC: 128 }, 15)).toBe('110001100011000');
  });

  it('takes a divisor of 0 as 65536', () => {
    const { rig, sm } = createPioRig(['nop', 'nop', 'nop'], { INT: 0 });
    sm.start();
    rig.cycles(65536);
    expect(sm.pc()).toBe(1);
    rig.cycles(1);
    expect(sm.pc()).toBe(2);
  });

  it('is still in phase after a day with a fractional divisor', () => {
    const { rig, sm } = createPioRig(['nop', 'nop', 'nop', 'nop', 'nop', 'nop', 'nop'], { INT: 1, FRAC: 1 });
    sm.start();
    const laps = 42_000_000_001;
    rig.cycles(257 * laps);
    expect(sm.pc()).toBe((256 * laps) % 7);
  });

  it('keeps the divider running while the machine is disabled', () => {
    const { rig, sm } = createPioRig(TOGGLE, { ...SET_PIN_2, INT: 10 });
    makeOutputs(rig, [2]);
    rig.write('PIO0.CTRL', 0x100);
    rig.cycles(1007);
    rig.write('PIO0.CTRL', 1);
    expect([waveform(rig, 2, 5), sm.pc()]).toEqual(['00011', 1]);
  });

  it('follows a change of clk_sys', () => {
    const { rig, sm } = createPioRig(['nop [31]', 'nop [31]', 'nop [31]', 'nop [3]', 'irq set 0']);
    sm.start();
    rig.cycles(50);
    rig.write('CLOCKS.CLK_SYS_DIV', 5 << 8);
    rig.run(50 * 40);
    expect(rig.peek('PIO0.IRQ')).toBe(0);
    rig.run(40);
    expect(rig.peek('PIO0.IRQ')).toBe(1);
  });
});

describe('side-set', () => {
  const SIDE = { SIDESET_BASE: 2, SIDESET_COUNT: 1 };

  it('acts at the start of an instruction, even one that stalls', () => {
    expect(trace(['nop side 0 [1]', 'pull block side 1'], SIDE, 6)).toBe('001111');
  });

  it('leaves the pin alone when optional and absent', () => {
    const fields = { ...SIDE, SIDESET_COUNT: 2, SIDE_EN: 1 };
    expect(trace(['nop side 1', 'nop [1]', 'nop side 0', 'nop'], fields, 7)).toBe('1110011');
  });

  it('beats a SET of the same pin', () => {
    expect(trace(['set pins, 0 side 1', 'set pins, 1 side 0'], { ...SIDE, ...SET_PIN_2 }, 4)).toBe('1010');
  });

  it('can work directions, as an open drain', () => {
    const { rig, sm } = createPioRig(['nop side 1 [1]', 'nop side 0'], { ...SIDE, SIDE_PINDIR: 1 });
    rig.route(2, PinFunction.Pio0);
    rig.write('PADS_BANK0.GPIO2', 0x48);
    sm.start();
    expect(waveform(rig, 2, 6)).toBe('001001');
  });
});

describe('output mapping', () => {
  it('writes OUT_COUNT pins from OUT_BASE, padding with zeros and wrapping past 31', () => {
    const { rig, sm } = createPioRig([], { OUT_BASE: 28, OUT_COUNT: 8 });
    sm.exec('mov pins, ~null');
    expect(rig.peek('PIO0.DBG_PADOUT')).toBe(0x3000000f);
    for (const line of ['mov osr, ~null', 'out pins, 5', 'out pindirs, 1']) sm.exec(line);
    expect([rig.peek('PIO0.DBG_PADOUT'), rig.peek('PIO0.DBG_PADOE')]).toEqual([0x30000001, 0x10000000]);
  });

  it('gives a pin written in one cycle to the highest machine, and otherwise to the latest', () => {
    const { rig } = createPioRig(['set pins, 1'], SET_PIN_2);
    addMachine(rig, ['set pins, 0 [2]'], SET_PIN_2, { sm: 1, origin: 4 });
    makeOutputs(rig, [2]);
    rig.write('PIO0.CTRL', 3);
    expect(waveform(rig, 2, 7)).toBe('0110110');
  });

  it('keeps asserting a sticky write, until the inline enable lets go', () => {
    const { rig } = createPioRig(['set pins, 1'], SET_PIN_2);
    const fields = { OUT_BASE: 2, OUT_COUNT: 1, OUT_STICKY: 1, INLINE_OUT_EN: 1, OUT_EN_SEL: 1 };
    const masker = addMachine(rig, ['pull block', 'out pins, 2'], fields, { sm: 1, origin: 4 });
    makeOutputs(rig, [2]);
    masker.put(0b10);
    rig.write('PIO0.CTRL', 3);
    expect(waveform(rig, 2, 6)).toBe('100000');
    masker.put(0b00);
    expect(waveform(rig, 2, 4)).toBe('0111');
  });

  it('gives a pin back to a sticky write after a higher machine has had its cycle', () => {
    const { rig } = createPioRig(['set pins, 1', 'jmp 1'], { ...SET_PIN_2, OUT_STICKY: 1 });
    addMachine(rig, ['nop [1]', 'set pins, 0'], SET_PIN_2, { sm: 1, origin: 4 });
    makeOutputs(rig, [2]);
    rig.write('PIO0.CTRL', 3);
    expect(waveform(rig, 2, 7)).toBe('1101101');
  });
});

describe('input synchronisers', () => {
  const FOLLOW = { IN_BASE: 5, OUT_BASE: 2, OUT_COUNT: 1 };

  it.each([
    [0, '0011'],
    [1 << 5, '1111'],
  ])('add two cycles unless bypassed (INPUT_SYNC_BYPASS = %i)', (bypass, expected) => {
    const { rig, sm } = createPioRig(['mov pins, pins'], FOLLOW);
    makeOutputs(rig, [2]);
    rig.write('PIO0.INPUT_SYNC_BYPASS', bypass);
    sm.start();
    rig.cycles(1000);
    drivePin(rig, 5, true);
    expect(waveform(rig, 2, 4)).toBe(expected);
  });

  it('pass pulses one cycle wide, from the other block', () => {
    const { rig, sm } = createPioRig(['mov pins, pins'], FOLLOW);
    const source = addMachine(
      rig,
      ['set pins, 1', 'set pins, 0 [1]'],
      { SET_BASE: 5, SET_COUNT: 1 },
      { block: 'PIO1' },
    );
    makeOutputs(rig, [2]);
    makeOutputs(rig, [5], 'PIO1');
    sm.start();
    source.start();
    expect(waveform(rig, 2, 10)).toBe('0001001001');
  });
});

describe('pin-not-routed', () => {
  function run(prepare, fields = SET_PIN_2) {
    const { rig, sm } = createPioRig(['set pindirs, 1', ...TOGGLE], fields);
    sm.start();
    rig.cycles(100);
    prepare(rig);
    rig.run(1e6);
    return rig.warnings.map(({ id, pin }) => [id, pin]);
  }

  it('is raised once for a pin that the block does not have', () => {
    expect(run(() => {})).toEqual([['pin-not-routed', 2]]);
    expect(run((rig) => rig.route(2, PinFunction.Pio1))).toEqual([['pin-not-routed', 2]]);
  });

  it('is not raised when the pin is routed, even just after the start', () => {
    expect(run((rig) => rig.route(2, PinFunction.Pio0))).toEqual([]);
  });

  it('is not raised for a group that is routed in part', () => {
    expect(run((rig) => rig.route(3, PinFunction.Pio0), { SET_BASE: 2, SET_COUNT: 2 })).toEqual([]);
  });

  it('is not raised by setting pins up through INSTR', () => {
    const { rig, sm } = createPioRig([], SET_PIN_2);
    sm.exec('set pindirs, 1');
    rig.run(1e6);
    expect(rig.warnings).toEqual([]);
  });
});
