// Opens what someone has shared. It is a stranger's data: nothing in it runs but firmware, on the emulated chip.
import { checkParts } from '../../board/parts/catalogue.ts';
import { readLink, type Shared } from '../../formats/project/link.ts';
import { readZip } from '../../formats/project/zip.ts';
import { sortSources } from '../../shell/run-line.ts';
import { runCommand } from '../../shell/run-command.ts';
import { showPanel } from '../layout/store.ts';
import { act, powerOn } from '../machine/connection.ts';
import { watchOnly } from '../registers/store.ts';
import { openFresh } from '../storage/saving.ts';
import { typeCommand } from '../terminal/shell.ts';

async function start({ files, firmware, moment, run }: Shared): Promise<void> {
  if (firmware || moment) await powerOn(firmware ?? null, { start: run === true && !moment });
  if (moment) await act('control.replay', moment);
  else if (run && !firmware) {
    // Not by make, since a Makefile is a script.
    const { programs, shared } = sortSources(files);
    await typeCommand(runCommand([...programs.slice(0, 1), ...shared]));
  }
}

/** Throws before anything has changed if the link is refused. */
export function openLink(link: string): void {
  const shared = readLink(link);
  checkParts(shared.board.parts);
  openFresh(shared);
  if (shared.watched) watchOnly(shared.watched);
  void start(shared);
  shared.panels?.forEach(showPanel);
}

export function openZip(name: string, bytes: Uint8Array): void {
  const project = readZip(bytes, name);
  checkParts(project.board.parts);
  openFresh(project, { keep: true });
}
