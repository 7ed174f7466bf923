import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createMachine, type Machine } from '../board/machine.ts';
import { observableState } from '../board/testing/observable-state.ts';
import { BUSY_PROGRAM, BUSY_WIRES } from '../chip/testing/busy-program.ts';
import { readFirmware } from '../formats/firmware.ts';
import { MILLISECOND } from '../sim/time.ts';
import { compileProgram } from '../toolchain/testing/compile-program.ts';
import { finish, History, MOST_HISTORY_BYTES } from './history.ts';
import { createWriteLog } from './write-log.ts';

const SCRATCH = 0x4005800c;
const STOPS = 12;
/** By this clock each emulated millisecond is long enough to earn a snapshot. */
const historyOf = (machine: Machine) => new History(machine, () => (20 * machine.now) / MILLISECOND);

test.each(['interpreter', 'jit'] as const)(
  'any moment can be returned to, from before or after, under the %s',
  async (engine) => {
    const firmware = readFirmware(await compileProgram(BUSY_PROGRAM), 'busy.elf');
    const run = fc.array(
      fc.record({ wait: fc.integer({ min: 0, max: MILLISECOND }), poke: fc.option(fc.nat(), { freq: 2 }) }),
      { minLength: STOPS, maxLength: STOPS },
    );
    const visits = fc.array(fc.nat(STOPS - 1), { minLength: 8, maxLength: 8 });
    const property = fc.property(run, visits, (stops, order) => {
      const machine = createMachine({ board: { wires: BUSY_WIRES, parts: [] }, engine });
      machine.load(firmware);
      const history = historyOf(machine);
      const log = createWriteLog(machine);
      const look = () => ({ ...observableState(machine), writes: log.of(SCRATCH), printed: machine.serialLength });
      const seen = stops.map(({ wait, poke }) => {
        if (poke !== null) machine.apply({ kind: 'poke', address: SCRATCH, value: poke });
        if (poke !== null) machine.apply({ kind: 'pin', pin: 22, drive: poke % 2 ? 'high' : 'low' });
        history.runUntil(machine.now + wait + 2);
        const moment = { position: history.position, state: look() };
        history.runUntil(machine.now + 1);
        return moment;
      });
      for (const index of order) {
        finish(history.seek(seen[index].position));
        expect(look()).toEqual(seen[index].state);
      }
      expect(history.forks).toBe(0);
    });
    fc.assert(property, { seed: 8, numRuns: 6, endOnFailure: true });
  },
);

test('an input in the past starts a new future', () => {
  const machine = createMachine();
  const history = historyOf(machine);
  history.runUntil(2 * MILLISECOND);
  machine.apply({ kind: 'poke', address: SCRATCH, value: 1 });
  history.runUntil(3 * MILLISECOND);
  finish(history.seekTime(MILLISECOND));
  machine.apply({ kind: 'poke', address: SCRATCH + 4, value: 2 });
  expect([history.forks, history.end.time]).toEqual([1, MILLISECOND]);
  history.runUntil(3 * MILLISECOND);
  expect([machine.peek(SCRATCH), machine.peek(SCRATCH + 4)]).toEqual([0, 2]);
});

test('old snapshots are thinned, and the start can still be reached', () => {
  const machine = createMachine();
  const history = historyOf(machine);
  for (let n = 1; n <= 2000; n++) history.runUntil(n * MILLISECOND);
  expect(history.bytes).toBeGreaterThan(MOST_HISTORY_BYTES / 2);
  expect(history.bytes).toBeLessThan(1.1 * MOST_HISTORY_BYTES);
  finish(history.seekTime(5));
  expect(machine.now).toBe(5);
});
