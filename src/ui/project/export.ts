// The project and its firmware, as files to take away.
import { isArchive } from '../../formats/archive.ts';
import { isElf } from '../../formats/elf/read.ts';
import { type FirmwareFormat, readFirmware, writeFirmware } from '../../formats/firmware.ts';
import type { Project } from '../../formats/project/project.ts';
import { writeZip } from '../../formats/project/zip.ts';
import { isUf2 } from '../../formats/uf2.ts';
import { cmakeLists } from '../../shell/cmake-lists.ts';
import { withEnding } from '../../toolchain/paths.ts';
import type { FirmwareFile } from '../../workers/emulator/protocol.ts';
import { saveFile } from './download.ts';

/** Leaves out what the compiler has made, which is large and can be made again. */
export function sourcesOf({ name, board, lesson, files }: Project): Project {
  const kept = [...files].filter(([, bytes]) => !isElf(bytes) && !isUf2(bytes) && !isArchive(bytes));
  return { name, board, lesson, files: new Map(kept) };
}

export function downloadZip(project: Project): void {
  const extras = new Map([['CMakeLists.txt', new TextEncoder().encode(cmakeLists(project.files))]]);
  saveFile(`${project.name || 'project'}.zip`, writeZip(project, extras));
}

export function downloadFirmware({ name, bytes }: FirmwareFile, format: FirmwareFormat | 'elf'): void {
  const firmware = readFirmware(bytes, name);
  if (format === 'elf' && !firmware.elf) throw new Error(`${name} has no symbols, so no ELF file can be made from it.`);
  saveFile(withEnding(name, `.${format}`), format === 'elf' ? bytes : writeFirmware(firmware, format));
}
