import { create } from 'zustand';
import { isText } from '../project/files.ts';
import type { Files } from '../../formats/project/project.ts';
import { useProject } from '../project/store.ts';

const MOST_TABS_AT_FIRST = 5;

interface EditorState {
  /** The project's files by their relative paths, and the libraries' by absolute ones. */
  readonly tabs: readonly string[];
  readonly current: string | null;
  readonly showsFiles: boolean;
  readonly showsAssembly: boolean;
}

export const useEditor = create<EditorState>(() => ({
  tabs: [],
  current: null,
  showsFiles: false,
  showsAssembly: false,
}));

export const isLibraryFile = (path: string): boolean => path.startsWith('/');

export function openTab(path: string): void {
  useEditor.setState(({ tabs }) => ({ tabs: tabs.includes(path) ? tabs : [...tabs, path], current: path }));
}

export function closeTab(path: string): void {
  useEditor.setState(({ tabs, current }) => {
    const rest = tabs.filter((tab) => tab !== path);
    return { tabs: rest, current: current === path ? (rest[Math.max(0, tabs.indexOf(path) - 1)] ?? null) : current };
  });
}

function openFirstTabs(files: Files): void {
  const paths = [...files].filter(([path, bytes]) => isText(path, bytes)).map(([path]) => path);
  const rank = (path: string): number => Number(!path.endsWith('.c'));
  const tabs = paths.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_TABS_AT_FIRST);
  useEditor.setState({ tabs, current: tabs[0] ?? null, showsFiles: paths.length > tabs.length });
}

useProject.subscribe(({ files, opened }, before) => {
  if (opened !== before.opened) return openFirstTabs(files);
  for (const path of useEditor.getState().tabs) if (!isLibraryFile(path) && !files.has(path)) closeTab(path);
});
