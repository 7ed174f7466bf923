// Making, renaming and deleting files and folders. A folder exists for as long as a file is in it.
import { notify } from '../notices/store.ts';
import type { Files } from '../../formats/project/project.ts';
import { changeFiles, useProject } from '../project/store.ts';
import { useEditor } from './store.ts';

const MOST_FILES = 1000;

const within = (path: string, target: string): boolean => path === target || path.startsWith(`${target}/`);

/** The tidied path, if a file or folder may be made there. Otherwise it throws the reason. */
export function checkNewPath(typed: string, files: Files): string {
  const parts = typed
    .replaceAll('\\', '/')
    .split('/')
    .map((part) => part.trim());
  const path = parts.join('/');
  if (path === '') throw new Error('Type a name, such as blink.c.');
  if (path.endsWith('/')) throw new Error(`Add the name of a file in that folder, such as ${path}main.c.`);
  if (parts.some((part) => /^\.{0,2}$/.test(part)))
    throw new Error('The name must lead to a place inside the project, such as src/main.c.');
  if (/^-|[<>:"|?*\p{Cc}]/u.test(path)) throw new Error('A name cannot start with - or hold any of < > : " | ? *.');
  const clash = [...files.keys()].find((other) => within(other, path) || within(path, other));
  if (clash)
    throw new Error(
      `There is already a ${clash.length > path.length ? `folder called ${path}` : `file called ${clash}`}.`,
    );
  return path;
}

export function createFile(typed: string): string {
  const { files } = useProject.getState();
  if (files.size >= MOST_FILES) throw new Error('A project can hold 1,000 files at most.');
  const path = checkNewPath(typed, files);
  changeFiles([{ path, bytes: new Uint8Array() }]);
  return path;
}

export function renamePath(from: string, typed: string): void {
  const { files } = useProject.getState();
  const to = checkNewPath(typed, new Map([...files].filter(([path]) => !within(path, from))));
  const moved = (path: string): string => (within(path, from) ? to + path.slice(from.length) : path);
  const { tabs, current } = useEditor.getState();
  const moving = [...files].filter(([path]) => within(path, from));
  changeFiles([
    ...moving.map(([path]) => ({ path, bytes: null })),
    ...moving.map(([path, bytes]) => ({ path: moved(path), bytes })),
  ]);
  useEditor.setState({ tabs: tabs.map(moved), current: current && moved(current) });
}

export function deletePath(target: string): void {
  const { files, opened } = useProject.getState();
  const removed = [...files].filter(([path]) => within(path, target)).map(([path, bytes]) => ({ path, bytes }));
  changeFiles(removed.map(({ path }) => ({ path, bytes: null })));
  const undo = (): void => {
    const now = useProject.getState();
    if (now.opened === opened) changeFiles(removed.filter(({ path }) => !now.files.has(path)));
  };
  notify({ kind: 'info', title: `Deleted ${target}`, action: { label: 'Undo', run: undo } });
}
