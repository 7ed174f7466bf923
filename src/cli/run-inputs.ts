import { type BoardSpec, EMPTY_BOARD } from '../formats/board.ts';
import { type Firmware, MAX_FIRMWARE_FILE_SIZE, readFirmware } from '../formats/firmware.ts';
import { ROM } from '../formats/memory-layout.ts';
import { type BuildOptions, buildSources } from './build.ts';
import { readUserFile, UsageError } from './usage-error.ts';
import { stripVTControlCharacters } from 'node:util';
import type { Shared } from '../formats/project/link.ts';
import { readProject } from './read-project.ts';

const SOURCE = /\.(c|s|pio|o|a)$/i;

export interface Program {
  readonly firmware: Firmware;
  readonly board: BoardSpec;
}

/** Builds a project as the Run button would, unless it brings its firmware. */
async function buildProject(project: Shared): Promise<Program | null> {
  let file = project.firmware ?? null;
  if (!file) {
    const { Workbench } = await import('./workbench.ts');
    const bench = new Workbench(project, 0);
    await bench.attempt([{ kind: 'run' }]);
    file = bench.flashed;
    if (!file) process.stderr.write(`${stripVTControlCharacters(bench.screen).replaceAll('\r', '')}\n`);
  }
  return file && { firmware: readFirmware(file.bytes, file.name), board: project.board };
}

/** What `run` was given: one firmware file or project, or sources. Null after a build error, which has been printed. */
export async function readInputs(inputs: readonly string[], options: BuildOptions): Promise<Program | null> {
  const ready = inputs.length === 1 && !SOURCE.test(inputs[0]);
  const project = ready ? readProject(inputs[0]) : null;
  if (project) return buildProject(project);
  const files = inputs.map((path) => readUserFile(path, MAX_FIRMWARE_FILE_SIZE));
  const bytes = ready ? files[0] : await buildSources(inputs, options);
  return bytes && { firmware: readFirmware(bytes, inputs[0]), board: EMPTY_BOARD };
}

export function readRom(path: string): Uint8Array {
  const bytes = readUserFile(path, ROM.size);
  const entry = bytes.length < 8 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(4, true);
  if (entry % 2 === 1 && entry < bytes.length) return bytes;
  throw new UsageError(`${path} is not a boot ROM: it must be a plain binary image that starts with a vector table`);
}
