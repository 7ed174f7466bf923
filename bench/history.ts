// What going backwards costs, and whether memory grows with the length of a run.
import assert from 'node:assert';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createMachine, type Machine } from '../src/board/machine.ts';
import { Debugger } from '../src/debug/debugger.ts';
import { finish, History } from '../src/debug/history.ts';
import { stepLineBack } from '../src/debug/line-steps.ts';
import { readFirmware } from '../src/formats/firmware.ts';
import { SECOND } from '../src/sim/time.ts';
import { buildWorkload } from './workloads.ts';

const MINUTE = 60 * SECOND;
const MEGABYTE = 2 ** 20;

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

function milliseconds(work: () => unknown): number {
  const started = performance.now();
  work();
  return performance.now() - started;
}

/** V8 gives back WebAssembly's memory some time after the collection that finds it unused. */
async function megabytesInUse(): Promise<number> {
  for (let round = 0; round < 4; round++) {
    collectGarbage();
    await setTimeout(500);
  }
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / MEGABYTE;
}

export async function benchHistory(): Promise<void> {
  const elf = await buildWorkload('calls', ['-DSCALE=1000']);
  const before = await megabytesInUse();
  const start = (): Machine => {
    const machine = createMachine();
    machine.load(readFirmware(elf, 'calls'));
    machine.runFor(2 * SECOND);
    return machine;
  };
  const figures: Record<string, number> = {};
  const plain = start();
  figures['MB for the emulator after 2 s'] = (await megabytesInUse()) - before;
  plain.runUntil(20 * SECOND);
  figures['MB for the emulator after 20 s'] = (await megabytesInUse()) - before;

  const machine = start();
  const history = new History(machine, () => performance.now());
  const debug = new Debugger(machine, history, elf);
  const record = (time: number): number => milliseconds(() => finish(history.advance(machine.now + time)));
  // They take turns, so that a change in the computer's speed falls on both.
  let [without, withHistory] = [0, 0];
  while (machine.now < MINUTE) {
    without += milliseconds(() => plain.runFor(2 * SECOND));
    withHistory += record(2 * SECOND);
  }
  assert.equal(machine.cores[0].status, 'running');
  figures['% more time with history'] = 100 * (withHistory / without - 1);
  figures['ms for the first instruction back, after a minute'] = milliseconds(() =>
    finish(debug.stepInstructionBack(0)),
  );
  figures['ms for a line back, worst of 10'] = Math.max(
    ...Array.from({ length: 10 }, () => milliseconds(() => finish(stepLineBack(debug, 0)))),
  );

  debug.setBreakpoints([{ address: debug.info!.info.addressOf('_exit')! }]);
  figures['% more time with a breakpoint as well'] =
    100 * (record(20 * SECOND) / milliseconds(() => plain.runFor(20 * SECOND)) - 1);
  figures['MB of history after a minute'] = history.bytes / MEGABYTE;
  record(9 * MINUTE);
  figures['MB of history after ten'] = history.bytes / MEGABYTE;
  console.table(Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, +value.toPrecision(3)])));
}
