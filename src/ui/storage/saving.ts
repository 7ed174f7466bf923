// Saves the open project as it changes, and switches between projects. No save ever replaces work that it has not seen.
import type { Project } from '../../formats/project/project.ts';
import { EMBEDDED } from '../app/embedded.ts';
import { loadPreference, savePreference } from '../app/preferences.ts';
import { dismiss, notify } from '../notices/store.ts';
import { openProject, useProject } from '../project/store.ts';
import { loadProject, saveProject } from './database.ts';

const TROUBLE = 'not-saved';

/** Where a project is kept, and what of it has yet to be. */
interface Place {
  id: string;
  revision: number;
  unsaved: Project | null;
}

/** Every project opened in this tab that storage has refused, besides the present one. */
const refused = new Map<string, Place>();
let place: Place = { id: newId(), revision: 0, unsaved: null };
let saving = Promise.resolve();

function newId(): string {
  return [...crypto.getRandomValues(new Uint32Array(2))].map((word) => word.toString(36)).join('');
}

export const openId = (): string => place.id;

/** A reload finds the project by the tab's own history entry, and a new tab by the preference. */
function remember(): void {
  history.replaceState({ project: place.id }, '', location.pathname + location.search);
  savePreference('last-project', place.id);
}

export function lastOpened(): string | null {
  const id: unknown = history.state?.project ?? loadPreference('last-project');
  return typeof id === 'string' ? id : null;
}

async function flush(target: Place): Promise<void> {
  const project = target.unsaved;
  if (!project) return;
  try {
    if (!(await saveProject(target.id, target.revision, project))) return await saveAsCopy(target);
    target.revision++;
    if (target.unsaved === project) target.unsaved = null;
    refused.delete(target.id);
    if (refused.size === 0) dismiss(TROUBLE);
    if (target === place) remember();
  } catch (error) {
    refused.set(target.id, target);
    const cause = (error as Error).name === 'QuotaExceededError' ? 'is full' : 'is blocked';
    notify({
      id: TROUBLE,
      kind: 'error',
      title: 'Your work is not being saved',
      detail: `This browser's storage ${cause}. Download ${project.name} before you close the page.`,
      action: {
        label: 'Download',
        run: () => void import('../project/export.ts').then(({ downloadZip }) => downloadZip(project)),
      },
    });
  }
}

async function saveAsCopy(target: Place): Promise<void> {
  const name = `${target.unsaved!.name} (other tab)`;
  Object.assign(target, { id: newId(), revision: 0, unsaved: { ...target.unsaved!, name } });
  if (target === place) useProject.setState({ name });
  await flush(target);
  if (refused.has(target.id)) return;
  const detail = `Another tab has changed it too, so both are kept. This one is now "${name}", under File, Projects.`;
  notify({ kind: 'error', title: 'This project has been split in two', detail });
}

/** Opens a project that is not stored yet. It is saved at its first change, or with `keep` at once. */
export function openFresh(project: Project, { id = newId(), keep = false } = {}): void {
  place = { id, revision: 0, unsaved: null };
  openProject(project);
  if (keep) noteChange();
}

/** False if there is no such project. */
export async function openSaved(id: string): Promise<boolean> {
  if (EMBEDDED) return false;
  await saving;
  const waiting = refused.get(id);
  const stored = waiting ? null : await loadProject(id).catch(() => undefined);
  if (!waiting && !stored) return false;
  place = waiting ?? { id, revision: stored!.revision, unsaved: null };
  openProject(place.unsaved ?? stored!);
  remember();
  return true;
}

function noteChange(): void {
  if (EMBEDDED) return;
  const target = place;
  target.unsaved = useProject.getState();
  saving = saving.then(() => flush(target));
}

export function startSaving(): void {
  useProject.subscribe((project, before) => project.opened === before.opened && noteChange());
  window.addEventListener('beforeunload', (event) => (place.unsaved || refused.size > 0) && event.preventDefault());
  // Coming back to a tab takes up what was done in another, so that the two seldom have to part.
  window.addEventListener('focus', async () => {
    const { id, revision } = place;
    const stored = EMBEDDED ? undefined : await loadProject(id).catch(() => undefined);
    if (stored && stored.revision > revision && place.id === id && place.revision === revision && !place.unsaved)
      await openSaved(id);
  });
}
