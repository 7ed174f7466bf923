// Times one program on one emulator. It runs unchanged in Node and in Chromium.
import { ConsoleLogger, LogLevel, Simulator } from 'rp2040js';
import { createMachine } from '../src/board/machine.ts';
import { collectProblems } from '../src/debug/problems.ts';
import { runToEnd } from '../src/debug/run-to-end.ts';
import type { PartSpec } from '../src/formats/board.ts';
import { readFirmware } from '../src/formats/firmware.ts';
import { FLASH } from '../src/formats/memory-layout.ts';
import { SECOND } from '../src/sim/time.ts';

export interface Trial {
  readonly emulator: 'jit' | 'interpreter' | 'rp2040js';
  readonly file: ArrayLike<number>;
  readonly parts?: PartSpec[];
}

export interface Timing {
  readonly output: string;
  readonly wallSeconds: number;
  readonly seconds: number;
  readonly parts?: unknown[];
}

/** A program has finished when it prints this. */
const END = ';';
const LIMIT = 10_000 * SECOND;
const VECTORS = 0x100;
const CYCLE_NANOSECONDS = 8;

export function measure({ emulator, file, parts = [] }: Trial): Timing {
  const firmware = readFirmware(Uint8Array.from(file), 'workload');
  let output = '';
  const hear = (byte: number): void => void (output += String.fromCharCode(byte));

  if (emulator !== 'rp2040js') {
    const machine = createMachine({ engine: emulator, board: { wires: [], parts } });
    collectProblems(machine, () => {});
    machine.onSerial(hear);
    machine.load(firmware);
    const started = performance.now();
    runToEnd(machine, { limit: LIMIT, until: END, endAtHalt: true });
    const wallSeconds = (performance.now() - started) / 1000;
    const states = [...machine.parts.values()].map((part) => part.state());
    return { output, wallSeconds, seconds: machine.now / SECOND, parts: states };
  }

  // It comes without a boot ROM, so it starts from the program's own vectors. The loop is its Simulator's.
  const { rp2040, clock } = new Simulator();
  const { core } = rp2040;
  rp2040.logger = new ConsoleLogger(LogLevel.Error, false);
  for (const { address, bytes } of firmware.segments) rp2040.flash.set(bytes, address - FLASH.start);
  core.VTOR = FLASH.start + VECTORS;
  core.SP = rp2040.readUint32(core.VTOR);
  core.PC = rp2040.readUint32(core.VTOR + 4) & ~1;
  let running = true;
  rp2040.uart[0].onByte = (byte) => {
    hear(byte);
    running = !output.endsWith(END);
  };
  const started = performance.now();
  while (running) clock.tick(core.waiting ? clock.nanosToNextAlarm : core.executeInstruction() * CYCLE_NANOSECONDS);
  return { output, wallSeconds: (performance.now() - started) / 1000, seconds: clock.nanos / SECOND };
}
