import { type BoardSpec, EMPTY_BOARD } from '../formats/board.ts';
import { type Firmware, FormatError, MAX_FIRMWARE_FILE_SIZE, readFirmware } from '../formats/firmware.ts';
import { ROM } from '../formats/memory-layout.ts';
import { type BuildOptions, buildSources } from './build.ts';
import { readUserFile, UsageError } from './usage-error.ts';

const SOURCE = /\.(c|s|pio|o|a)$/i;

export interface Program {
  readonly firmware: Firmware;
  readonly board: BoardSpec;
}

/** What `run` was given: one firmware file, or sources. Null after a build error, which has been printed. */
export async function readInputs(inputs: readonly string[], options: BuildOptions): Promise<Program | null> {
  const files = inputs.map((path) => readUserFile(path, MAX_FIRMWARE_FILE_SIZE));
  const ready = inputs.length === 1 && !SOURCE.test(inputs[0]);
  const bytes = ready ? files[0] : await buildSources(inputs, options);
  try {
    return bytes && { firmware: readFirmware(bytes, inputs[0]), board: EMPTY_BOARD };
  } catch (error) {
    throw error instanceof FormatError ? new UsageError(error.message) : error;
  }
}

export function readRom(path: string): Uint8Array {
  const bytes = readUserFile(path, ROM.size);
  const entry = bytes.length < 8 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(4, true);
  if (entry % 2 === 1 && entry < bytes.length) return bytes;
  throw new UsageError(`${path} is not a boot ROM: it must be a plain binary image that starts with a vector table`);
}
