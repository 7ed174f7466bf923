// What the page is made of, apart from its panels. A new feature adds a line here.
import { type ComponentType, lazy } from 'react';
import { startDebugging } from '../debug/commands.ts';
import { Timeline } from '../debug/timeline.tsx';
import { NameDialog } from '../editor/name-dialog.tsx';
import { ViewItems } from '../layout/view-items.tsx';
import { startMachine } from '../machine/status.ts';
import { Notices } from '../notices/notices.tsx';
import { DropZone } from '../project/drop-zone.tsx';
import { DownloadItems, FileItems } from '../project/file-items.tsx';
import { openFirstProject } from '../project/first-project.ts';
import { ShareButton } from '../share/button.tsx';
import { startSaving } from '../storage/saving.ts';
import { startShell } from '../terminal/shell.ts';
import { Clock } from '../toolbar/clock.tsx';
import { BackButton, PauseButton, ResetButton, RunButton, StepButton } from '../toolbar/transport.tsx';
import { Dialogs } from './dialogs.tsx';
import { keepForOffline } from './offline.ts';

const LessonItems = lazy(async () => ({ default: (await import('../tutorial/menus.tsx')).LessonItems }));
const ExampleItems = lazy(async () => ({ default: (await import('../tutorial/menus.tsx')).ExampleItems }));
const LessonProgress = lazy(async () => ({ default: (await import('../tutorial/progress.tsx')).LessonProgress }));

/** Awaited in turn, once the page has drawn. */
export const START_UP: readonly (() => void | Promise<void>)[] = [
  startMachine,
  startDebugging,
  startShell,
  startSaving,
  openFirstProject,
  keepForOffline,
];

/** Each section is a component that renders menu items. A line is drawn between sections. */
export const MENUS: readonly { readonly title: string; readonly sections: readonly ComponentType[] }[] = [
  { title: 'Lessons', sections: [LessonItems] },
  { title: 'Examples', sections: [ExampleItems] },
  { title: 'File', sections: [FileItems, DownloadItems] },
  { title: 'View', sections: [ViewItems] },
];

export const TRANSPORT: readonly ComponentType[] = [RunButton, PauseButton, StepButton, BackButton, ResetButton];

/** At the right of the toolbar. */
export const TOOLBAR_END: readonly ComponentType[] = [Clock, ShareButton];

/** Below the panels. */
export const FOOTERS: readonly ComponentType[] = [Timeline];

/** Dialogs and other things that lie over the page. */
export const OVERLAYS: readonly ComponentType[] = [LessonProgress, NameDialog, Dialogs, DropZone, Notices];
