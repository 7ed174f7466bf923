import { isRamImage, readFirmware, writeFirmware } from '../../formats/firmware.ts';
import { type Shared, writeLink } from '../../formats/project/link.ts';
import type { FirmwareFile } from '../../workers/emulator/protocol.ts';
import { useLayout } from '../layout/store.ts';
import { ask, useFirmware } from '../machine/connection.ts';
import { sourcesOf } from '../project/export.ts';
import { useProject } from '../project/store.ts';
import { useRegisters } from '../registers/store.ts';

export interface ShareOptions {
  readonly run: boolean;
  readonly firmware: boolean;
  readonly moment: boolean;
}

/** Symbols and lines would make a link several times as long. Only an ELF file can say where a RAM image starts. */
function compact(file: FirmwareFile): FirmwareFile {
  const firmware = readFirmware(file.bytes, file.name);
  return isRamImage(firmware)
    ? file
    : { name: file.name, bytes: writeFirmware(firmware, firmware.elf ? 'bin' : 'uf2') };
}

/** The fragment of a link to the page as it is now. */
export async function makeLink({ run, firmware, moment }: ShareOptions): Promise<string> {
  const flashed = useFirmware.getState();
  const shared: Shared = {
    ...sourcesOf(useProject.getState()),
    panels: useLayout.getState().visible.filter((id) => id !== 'editor'),
    watched: useRegisters.getState().watched,
    run: run || undefined,
    firmware: flashed && (firmware || moment) ? compact(flashed) : undefined,
    moment: moment ? await ask('control.moment') : undefined,
  };
  return writeLink(shared);
}
