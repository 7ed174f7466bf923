import { createMachine } from '../../board/machine.ts';
import { runToEnd } from '../../debug/run-to-end.ts';
import { readFirmware } from '../../formats/firmware.ts';
import { SECOND } from '../../sim/time.ts';
import type { Warning } from '../../sim/warning.ts';
import { compileProgram } from '../../toolchain/testing/compile-program.ts';
import type { RigOptions } from './rig.ts';

export interface ProgramOptions extends Omit<RigOptions, 'cold'> {
  flags?: string[];
  until?: string;
  forNs?: number;
  input?: string;
}

/** Runs firmware until core 0 stops, `until` is printed or the time is up. `output` has plain line feeds. */
export function runFirmware(
  file: Uint8Array,
  { wires = [], parts = [], engine, until, forNs = 10 * SECOND, input }: ProgramOptions = {},
) {
  const machine = createMachine({ board: { wires, parts }, engine });
  const warnings: Warning[] = [];
  let output = '';
  machine.onWarning((warning) => warnings.length < 1000 && warnings.push(warning));
  machine.onSerial((byte) => (output += String.fromCharCode(byte)));
  machine.load(readFirmware(file, 'program'));
  if (input) machine.apply({ kind: 'serial', bytes: [...new TextEncoder().encode(input)] });
  const { stop, exitCode } = runToEnd(machine, { limit: forNs, until, endAtHalt: true });
  return { output: output.replaceAll('\r\n', '\n'), stop, exitCode, warnings, machine };
}

/** The same, for C built with our toolchain. */
export async function runProgram(source: string | Record<string, string>, options: ProgramOptions = {}) {
  return runFirmware(await compileProgram(source, options.flags), options);
}
