// Edges that nothing reacts to are passed on late. Each test here starts to care in the middle of a run.
import { describe, expect, it } from 'vitest';
import { findRegister } from '../../../registers/lookup.ts';
import { Master } from '../../bus-types.ts';
import { addMachine, createPioRig, makeOutputs } from './testing/bench-top.ts';

/** GP2 rises in cycles 1, 11, 21... and falls five later. `act` runs inside the run, at the end of cycle `cycle`. */
function squareWave(cycle, act) {
  const { rig, sm } = createPioRig(['set pins, 1 [4]', 'set pins, 0 [4]'], { SET_BASE: 2, SET_COUNT: 1 });
  const { bus, clocks } = rig.machine.chip;
  makeOutputs(rig, [2]);
  sm.start();
  const start = rig.machine.now;
  const read = (name) => bus.read(findRegister(name).address, 4, Master.PokeCore0);
  const write = (name, value) => bus.write(findRegister(name).address, 4, value, Master.PokeCore0);
  clocks.sys.event(() => act({ rig, read, write })).after(cycle);
  const edges = [];
  const observe = () => rig.machine.nets[2].observe(() => edges.push(rig.machine.now - start));
  return { rig, edges, observe };
}

describe('a pin that nothing reacts to', () => {
  it.each([
    [1_000_005, 4],
    [1_000_006, 0],
  ])('is up to date in GPIO_IN in cycle %i', (cycle, expected) => {
    let level;
    squareWave(cycle, ({ read }) => (level = read('SIO.GPIO_IN') & 4)).rig.run(1e9);
    expect(level).toBe(expected);
  });

  it('latches both edges, and only those since they were cleared', () => {
    const { rig } = squareWave(1002, ({ write }) => write('IO_BANK0.INTR0', 0xc00));
    rig.cycles(1000);
    expect(rig.peek('IO_BANK0.INTR0') & 0xf00).toBe(0xd00);
    rig.cycles(7);
    expect(rig.peek('IO_BANK0.INTR0') & 0xf00).toBe(0x500);
  });

  it('interrupts on the very cycle once an edge is enabled', () => {
    let raisedAt;
    const { rig } = squareWave(1002, ({ write }) => {
      write('IO_BANK0.INTR0', 0xc00);
      write('IO_BANK0.PROC0_INTE0', 0x800);
    });
    const { signals, clocks } = rig.machine.chip;
    const start = clocks.sys.cycles;
    signals.irq('IO_IRQ_BANK0', 0).onChange(() => (raisedAt = clocks.sys.cycles - start));
    rig.cycles(5000);
    expect(raisedAt).toBe(1011);
  });

  it('fights an output that is put on its net', () => {
    const { rig } = squareWave(1007, ({ rig }) => rig.machine.probes[2].drive(false));
    rig.cycles(1500);
    expect(rig.warningIds()).toEqual(['pin-contention']);
  });

  it('is seen by the other block once that starts to wait for it', () => {
    const { rig } = squareWave(1007, ({ write }) => write('PIO1.CTRL', 1));
    addMachine(rig, ['wait 1 gpio 2', 'set x, 31', 'jmp x--, 2', 'irq set 0', 'jmp 4'], {}, { block: 'PIO1' });
    rig.cycles(1011 + 3 + 33);
    expect(rig.peek('PIO1.IRQ')).toBe(0);
    rig.cycles(1);
    expect(rig.peek('PIO1.IRQ')).toBe(1);
  });

  it('gives an observer the true times across a change of clock', () => {
    const { rig, edges, observe } = squareWave(20, ({ write }) => write('CLOCKS.CLK_SYS_DIV', 2 << 8));
    observe();
    rig.run(350);
    expect(edges).toEqual([8, 48, 88, 128, 176, 256, 336]);
  });

  it.each(['PIO0', 'IO_BANK0'])('gives an observer every edge up to a reset of %s', (block) => {
    const { mask } = findRegister(`RESETS.RESET.${block}`).field;
    const { rig, edges, observe } = squareWave(23, ({ write }) => write('RESETS.RESET', mask));
    observe();
    rig.run(1000);
    expect(edges).toEqual([8, 48, 88, 128, 168, 184]);
  });
});

describe('a WS2812 strip', () => {
  it('shows the colours that a state machine shifts out', () => {
    const parts = [{ id: 'strip', kind: 'ws2812', pins: { data: 2 }, options: { count: 3 } }];
    const program = ['out x, 1', 'mov pins, ~null [2]', 'mov pins, x [2]', 'mov pins, null [2]'];
    const fields = { OUT_BASE: 2, OUT_COUNT: 1, OUT_SHIFTDIR: 0, AUTOPULL: 1, PULL_THRESH: 24, INT: 15, FRAC: 160 };
    const { rig, sm } = createPioRig(program, fields, { parts });
    makeOutputs(rig, [2]);
    sm.put(0x12345600, 0xff000000, 0x0000a500);
    sm.start();
    rig.run(200_000);
    expect(rig.machine.parts.get('strip').state()).toEqual({ colours: [0x341256, 0x00ff00, 0x0000a5] });
  });
});
