import type { ReactNode } from 'react';
import { MenuItem } from '../controls/menu.tsx';
import { askForNewFile } from '../editor/name-dialog.tsx';
import { chooseFiles } from './open-files.ts';

export function FileItems(): ReactNode {
  return (
    <>
      <MenuItem onSelect={() => askForNewFile()}>New file…</MenuItem>
      <MenuItem note="UF2, ELF, HEX, BIN or source" onSelect={chooseFiles}>
        Open…
      </MenuItem>
    </>
  );
}
