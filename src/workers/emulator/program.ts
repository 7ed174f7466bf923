import { type Firmware, readFirmware } from '../../formats/firmware.ts';
import { type ProgramInfo, readProgramInfo } from '../../formats/program-info.ts';
import type { FirmwareFile } from './protocol.ts';

export interface Program {
  readonly name: string;
  readonly firmware: Firmware;
  /** Symbols and lines, which only an ELF file has. */
  readonly info: ProgramInfo | null;
}

export function openProgram({ name, bytes }: FirmwareFile): Program {
  const firmware = readFirmware(bytes, name);
  return { name, firmware, info: firmware.elf && readProgramInfo(firmware.elf) };
}
