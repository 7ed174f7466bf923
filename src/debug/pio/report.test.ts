import { describe, expect, it } from 'vitest';
import { createPioRig, drivePin, makeOutputs } from '../../chip/peripherals/pio/testing/bench-top.ts';
import type { Rig } from '../../chip/testing/rig.ts';
import { executeLine } from './pokes.ts';
import { reportStateMachine } from './report.ts';
import { planStep } from './step.ts';

const report = (rig: Rig) => reportStateMachine(rig.machine, 0, 0);

function step({ machine }: Rig) {
  const plan = planStep(machine, 0, 0);
  for (let looks = 0; looks < 100 && !plan.reached(); looks++) machine.runUntil(plan.nextLook(machine.scheduler.next));
}

describe("a state machine's report", () => {
  it.each([
    ['pull block', {}, { on: 'tx', over: false }],
    ['out x, 1', { AUTOPULL: 1 }, { on: 'tx', over: false }],
    ['push block', {}, { on: 'rx', over: false }],
    ['wait 1 pin 2', { IN_BASE: 5 }, { on: 'pin', index: 7, level: 1 }],
    ['wait 1 irq 3', {}, { on: 'flag', index: 3, level: 1 }],
    ['irq wait 6', {}, { on: 'flag', index: 6, level: 0 }],
  ])('says why %s stalls', (line, fields, stall) => {
    const { rig, sm } = createPioRig([line], fields);
    sm.start();
    rig.cycles(20);
    expect(report(rig)).toMatchObject({ activity: 'stalled', stall });
  });

  it('says why a pin that it writes stays as it is', () => {
    const { rig } = createPioRig(['set pins, 7'], { SET_BASE: 2, SET_COUNT: 3 });
    makeOutputs(rig, [2]);
    rig.route(3, 6);
    expect(report(rig).pins.map(({ blocked }) => blocked)).toEqual([null, 'direction', 'function']);
  });
});

describe('a step', () => {
  it.each([{ INT: 1 }, { INT: 3, FRAC: 77 }])('issues one instruction, through any delay, at %o', (divider) => {
    const { rig, sm } = createPioRig(['set x, 2 [5]', 'jmp x--, 1 [2]', 'nop'], divider);
    sm.start();
    const path = Array.from({ length: 6 }, () => (step(rig), `${report(rig).pc}:${report(rig).x | 0}`));
    expect(path).toEqual(['1:2', '1:1', '1:0', '2:-1', '0:-1', '1:2']);
  });

  it('ends with the stall, and not after it', () => {
    const { rig, sm } = createPioRig(['wait 1 gpio 4', 'set x, 1', 'set x, 2', 'jmp 3']);
    sm.start();
    rig.cycles(20);
    drivePin(rig, 4, true);
    step(rig);
    expect(report(rig)).toMatchObject({ activity: 'running', pc: 1, x: 0 });
  });
});

it("executes a typed line with the machine's side-set, and explains a wrong one", () => {
  const { rig } = createPioRig(['nop'], { SIDESET_COUNT: 2, SIDE_EN: 1, SIDESET_BASE: 9 });
  makeOutputs(rig, [9]);
  executeLine(rig.machine, 0, 0, 'jmp 31 side 1');
  expect([report(rig).pc, rig.machine.nets[9].high]).toEqual([31, true]);
  expect(() => executeLine(rig.machine, 0, 0, 'set x, 32')).toThrow('31');
  for (const line of ['', 'label:', '; remark']) expect(() => executeLine(rig.machine, 0, 0, line)).toThrow('one');
});
