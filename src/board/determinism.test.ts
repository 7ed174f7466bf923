import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { BUSY_PROGRAM, BUSY_WIRES } from '../chip/testing/busy-program.ts';
import { readFirmware } from '../formats/firmware.ts';
import { RP2040_BLOCKS } from '../registers/rp2040.ts';
import { MILLISECOND } from '../sim/time.ts';
import { compileProgram } from '../toolchain/testing/compile-program.ts';
import { createMachine } from './machine.ts';
import { observableState } from './testing/observable-state.ts';

const END = 8 * MILLISECOND;
const moment = fc.integer({ min: 0, max: END });
const moments = (most: number) =>
  fc.array(moment, { minLength: 1, maxLength: most, size: 'max' }).map((times) => times.toSorted((a, b) => a - b));
const runs = { seed: 2040, numRuns: 8, endOnFailure: true };

describe.each(['interpreter', 'jit'] as const)('under the %s', (engine) => {
  let firmware;
  let expected;

  function start() {
    const machine = createMachine({ board: { wires: BUSY_WIRES, parts: [] }, engine });
    machine.load(firmware);
    return machine;
  }

  function finish(machine) {
    machine.runUntil(END);
    return observableState(machine);
  }

  beforeAll(async () => {
    firmware = readFirmware(await compileProgram(BUSY_PROGRAM), 'busy.elf');
    expected = finish(start());
  });

  test('the program keeps both cores, the DMA and the serial port busy', () => {
    const machine = start();
    let printed = 0;
    machine.onSerial(() => printed++);
    machine.runUntil(END);
    expect(printed).toBeGreaterThan(10);
    expect(machine.cores.map((core) => core.instructions > 10_000)).toEqual([true, true]);
    expect(expected.registers['DMA.INTR']).toBe(0b11);
  });

  test('the result does not depend on how the run is sliced', () => {
    const sliced = (times: number[]) => {
      const machine = start();
      for (const time of times) machine.runUntil(time);
      expect(finish(machine)).toEqual(expected);
    };
    fc.assert(fc.property(moments(400), sliced), runs);
  });

  test('a snapshot from any moment continues identically, on the same machine or a new one', () => {
    const restored = (time: number) => {
      const machine = start();
      machine.runUntil(time);
      const snapshot = machine.snapshot();
      finish(machine);
      for (const target of [machine, createMachine({ board: machine.board, engine })]) {
        target.restore(snapshot);
        expect(finish(target)).toEqual(expected);
      }
    };
    fc.assert(fc.property(moment, restored), runs);
  });

  test('peeking every register, as either core, changes nothing', () => {
    const peeked = (times: number[]) => {
      const machine = start();
      for (const time of times) {
        machine.runUntil(time);
        expect(observableState(machine).registers).toEqual(observableState(machine).registers);
      }
      expect(finish(machine)).toEqual(expected);
    };
    expect(Object.keys(expected.registers)).toHaveLength(2 * RP2040_BLOCKS.flatMap((block) => block.registers).length);
    fc.assert(fc.property(moments(12), peeked), { ...runs, numRuns: 4 });
  });
});
