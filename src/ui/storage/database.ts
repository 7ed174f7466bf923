// The browser's store of projects. docs/formats.md describes it.
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Project } from '../../formats/project/project.ts';

const VERSION = 1;

export interface Summary {
  readonly id: string;
  /** Counts the saves, by which a tab notices that another has saved since. */
  readonly revision: number;
  readonly savedAt: number;
  readonly name: string;
  readonly lesson?: Project['lesson'];
}

interface Schema extends DBSchema {
  summaries: { key: string; value: Summary };
  contents: { key: string; value: Pick<Project, 'files' | 'board'> };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;

function database(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => void (opening = undefined);
  opening ??= openDB<Schema>('picopoke', VERSION, {
    upgrade(fresh) {
      fresh.createObjectStore('summaries', { keyPath: 'id' });
      fresh.createObjectStore('contents');
    },
    // A newer release in another tab is waiting to migrate it.
    blocking: () => void opening?.then((open) => open.close()).then(forget),
    terminated: forget,
  });
  opening.catch(forget);
  return opening;
}

/** Newest first. */
export async function listProjects(): Promise<Summary[]> {
  return (await (await database()).getAll('summaries')).sort((a, b) => b.savedAt - a.savedAt);
}

export async function loadProject(id: string): Promise<(Summary & Project) | undefined> {
  const reading = (await database()).transaction(['summaries', 'contents']);
  const [summary, content] = await Promise.all([
    reading.objectStore('summaries').get(id),
    reading.objectStore('contents').get(id),
  ]);
  return summary && content && { ...summary, ...content };
}

/** Stores the revision after `revision`. False, having stored nothing, if that is not the latest. */
export async function saveProject(
  id: string,
  revision: number,
  { name, lesson, files, board }: Project,
): Promise<boolean> {
  const writing = (await database()).transaction(['summaries', 'contents'], 'readwrite');
  const summaries = writing.objectStore('summaries');
  const write = async (): Promise<boolean> => {
    if (((await summaries.get(id))?.revision ?? revision) !== revision) return false;
    await writing.objectStore('contents').put({ files, board }, id);
    await summaries.put({ id, revision: revision + 1, savedAt: Date.now(), name, lesson });
    return true;
  };
  return (await Promise.all([write(), writing.done]))[0];
}

export async function deleteProject(id: string): Promise<void> {
  const writing = (await database()).transaction(['summaries', 'contents'], 'readwrite');
  await Promise.all([
    writing.objectStore('summaries').delete(id),
    writing.objectStore('contents').delete(id),
    writing.done,
  ]);
}
