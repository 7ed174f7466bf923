import { setImmediate, setTimeout } from 'node:timers/promises';
import { createMachine, type Machine, type Origin } from '../board/machine.ts';
import { collectProblems } from '../debug/problems.ts';
import { peekRegister, pokeRegister } from '../debug/register-access.ts';
import { Run, type RunResult } from '../debug/run-to-end.ts';
import { blameLine } from '../debug/source/blame.ts';
import { hexDigits } from '../formats/memory-layout.ts';
import { MILLISECOND, NEVER, SECOND } from '../sim/time.ts';
import { captureToFile } from './run-capture.ts';
import { readInputs, readRom } from './run-inputs.ts';
import type { RunOptions } from './run-options.ts';
import { connectSerial } from './run-serial.ts';
import { traceToFile } from './run-trace.ts';
import { writeUserFile } from './usage-error.ts';
import { baseName } from '../toolchain/paths.ts';
import { serveGdb } from './run-gdb.ts';

const FAILED = 1;
/** Output and input are passed on about this often, in real milliseconds. */
const SLICE_WALL_TIME = 20;

/** Gives the exit status. */
export async function run(inputs: readonly string[], options: RunOptions): Promise<number> {
  const rom = options.rom === undefined ? undefined : readRom(options.rom);
  const program = await readInputs(inputs, options);
  if (program === null) return FAILED;
  const { firmware, board } = program;
  const machine = createMachine({
    board: { ...board, wires: [...board.wires, ...(options.wire ?? [])] },
    engine: options.engine,
    rom,
  });
  const sourceOf = (origin: Origin): string | null => {
    const place = blameLine(firmware.elf, origin);
    return place && `${baseName(place.file)}:${place.line}`;
  };
  const problems = collectProblems(machine, (problem) => {
    const source = sourceOf(problem);
    process.stderr.write(
      `${source ? `${source}: ` : ''}warning: ${problem.message} [${problem.id}]\n  ${problem.fix}\n`,
    );
  });
  if (options.report !== undefined) writeUserFile(options.report, '');
  machine.load(firmware);
  if (options.baud) machine.apply({ kind: 'baud', baud: options.baud });

  const finishTrace = options.vcd === undefined ? null : traceToFile(machine, options.vcd);
  const finishCapture = options.pcap === undefined ? null : captureToFile(machine, options.pcap);
  const { stop, exitCode, wallSeconds } = await emulate(machine, options);
  finishTrace?.();
  finishCapture?.();

  const peeks = Object.fromEntries(
    (options.peek ?? []).map(({ name, target }) => [name, peekRegister(machine, target)]),
  );
  for (const [name, value] of Object.entries(peeks)) process.stderr.write(`${name} = 0x${hexDigits(value)}\n`);
  for (const { id, count } of problems.list)
    if (count > 1) process.stderr.write(`note: ${id} happened ${count} times\n`);
  if (options.report !== undefined) {
    const warnings = problems.list.map((problem) => {
      const { id, message, fix, count } = problem;
      return { id, message, source: sourceOf(problem), fix, count };
    });
    const instructions = machine.cores.map((core) => core.instructions);
    const report = { stop, exitCode, seconds: machine.now / SECOND, wallSeconds, instructions, peeks, warnings };
    writeUserFile(options.report, `${JSON.stringify(report, null, 2)}\n`);
  }

  if (stop === 'until') return 0;
  if (options.until !== undefined) {
    process.stderr.write(`picopoke: the output never contained ${JSON.stringify(options.until)}\n`);
    return FAILED;
  }
  return stop === 'lockup' ? FAILED : (exitCode ?? 0) & 0xff;
}

async function emulate(machine: Machine, options: RunOptions): Promise<RunResult & { wallSeconds: number }> {
  const serial = await connectSerial(machine);
  if (options.gdb !== undefined && !(await serveGdb(machine, options.gdb, serial))) {
    serial.close();
    const [{ status, exitCode }] = machine.cores;
    return status === 'exited'
      ? { stop: 'exit', exitCode, wallSeconds: 0 }
      : { stop: 'breakpoint', exitCode: null, wallSeconds: 0 };
  }
  const pokes = (options.poke ?? []).toSorted((a, b) => a.time - b.time);
  const session = new Run(machine, { limit: options.for, until: options.until, endAtHalt: options.for === undefined });
  // With nothing to wait for, a person is watching, so time passes as it does for them.
  const paced = options.for === undefined && options.until === undefined && process.stdout.isTTY;
  const started = performance.now();
  let slice = MILLISECOND;
  let result: RunResult | null = null;

  while (result === null) {
    while (pokes[0]?.time <= machine.now) pokeRegister(machine, pokes[0].target, pokes.shift()!.value);
    const before = performance.now();
    result = session.advanceTo(Math.min(machine.now + slice, pokes[0]?.time ?? NEVER, serial.feed()));
    const longest = paced ? SLICE_WALL_TIME * MILLISECOND : 60 * SECOND;
    slice = performance.now() - before < SLICE_WALL_TIME ? Math.min(2 * slice, longest) : Math.ceil(slice / 2);
    await serial.flush();
    const ahead = machine.now / MILLISECOND - (performance.now() - started);
    await (paced && ahead > 0 ? setTimeout(ahead) : setImmediate());
  }
  while (pokes[0]?.time <= machine.now) pokeRegister(machine, pokes[0].target, pokes.shift()!.value);
  serial.close();
  return { ...result, wallSeconds: (performance.now() - started) / 1000 };
}
