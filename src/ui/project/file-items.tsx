import type { ReactNode } from 'react';
import { EMPTY_BOARD } from '../../formats/board.ts';
import { showDialog } from '../app/dialogs.tsx';
import { MenuItem } from '../controls/menu.tsx';
import { askForNewFile } from '../editor/name-dialog.tsx';
import { useFirmware } from '../machine/connection.ts';
import { openFresh } from '../storage/saving.ts';
import { chooseFiles } from './open-files.ts';
import { useProject } from './store.ts';

const BLANK =
  '#include <stdio.h>\n#include "pico/stdlib.h"\n\nint main(void) {\n    stdio_init_all();\n    return 0;\n}\n';

function newProject(): void {
  const files = new Map([['main.c', new TextEncoder().encode(BLANK)]]);
  openFresh({ name: 'Untitled', files, board: EMPTY_BOARD }, { keep: true });
}

export function FileItems(): ReactNode {
  return (
    <>
      <MenuItem onSelect={() => askForNewFile()}>New file…</MenuItem>
      <MenuItem onSelect={newProject}>New project</MenuItem>
      <MenuItem note="Firmware, source or zip" onSelect={chooseFiles}>
        Open…
      </MenuItem>
      <MenuItem onSelect={async () => showDialog((await import('../storage/projects-dialog.tsx')).ProjectsDialog)}>
        Projects…
      </MenuItem>
    </>
  );
}

export function DownloadItems(): ReactNode {
  const firmware = useFirmware();
  return (
    <>
      <MenuItem
        note="Also builds with the Pico SDK"
        onSelect={async () => (await import('./export.ts')).downloadZip(useProject.getState())}
      >
        Download zip
      </MenuItem>
      {(['uf2', 'elf', 'hex'] as const).map((format) => (
        <MenuItem
          key={format}
          disabled={!firmware}
          note={firmware?.name ?? 'Run a program first'}
          onSelect={async () => (await import('./export.ts')).downloadFirmware(firmware!, format)}
        >
          Download {format.toUpperCase()}
        </MenuItem>
      ))}
    </>
  );
}
