// What the page is made of, apart from its panels. A new feature adds a line here.
import type { ComponentType } from 'react';
import { NameDialog } from '../editor/name-dialog.tsx';
import { ViewItems } from '../layout/view-items.tsx';
import { startMachine } from '../machine/status.ts';
import { Notices } from '../notices/notices.tsx';
import { DropZone } from '../project/drop-zone.tsx';
import { FileItems } from '../project/file-items.tsx';
import { STARTER } from '../project/starter.ts';
import { openProject } from '../project/store.ts';
import { startShell } from '../terminal/shell.ts';
import { Clock } from '../toolbar/clock.tsx';
import { PauseButton, ResetButton, RunButton, StepButton } from '../toolbar/transport.tsx';

/** Awaited in turn, once the page has drawn. */
export const START_UP: readonly (() => void | Promise<void>)[] = [() => openProject(STARTER), startMachine, startShell];

/** Each section is a component that renders menu items. A line is drawn between sections. */
export const MENUS: readonly { readonly title: string; readonly sections: readonly ComponentType[] }[] = [
  { title: 'File', sections: [FileItems] },
  { title: 'View', sections: [ViewItems] },
];

export const TRANSPORT: readonly ComponentType[] = [RunButton, PauseButton, StepButton, ResetButton];

/** At the right of the toolbar. */
export const TOOLBAR_END: readonly ComponentType[] = [Clock];

/** Below the panels. */
export const FOOTERS: readonly ComponentType[] = [];

/** Dialogs and other things that lie over the page. */
export const OVERLAYS: readonly ComponentType[] = [NameDialog, DropZone, Notices];
