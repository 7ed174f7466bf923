import { create } from 'zustand';
import { type BoardSpec, EMPTY_BOARD } from '../../formats/board.ts';
import type { FileChange } from '../../shell/types.ts';

/** By path from the project's top folder, as in `src/main.c`. A file that changes gets a new array. */
export type Files = ReadonlyMap<string, Uint8Array>;

export interface Project {
  readonly name: string;
  /** Built programs and objects are here too, as they would be on a disk. */
  readonly files: Files;
  readonly board: BoardSpec;
  /** What Run types into the terminal. When null, that is worked out from the files. */
  readonly runLine: string | null;
}

export interface ProjectToOpen extends Partial<Omit<Project, 'files'>> {
  readonly name: string;
  readonly files: Iterable<readonly [string, string | Uint8Array]>;
}

interface ProjectState extends Project {
  /** Counts the projects opened, which tells a new project from an edit. */
  readonly opened: number;
}

export const useProject = create<ProjectState>(() => ({
  name: '',
  files: new Map(),
  board: EMPTY_BOARD,
  runLine: null,
  opened: 0,
}));

const toBytes = (content: string | Uint8Array): Uint8Array =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** Replaces the files and board, and clears the board's flash. */
export function openProject({ name, files, board = EMPTY_BOARD, runLine = null }: ProjectToOpen): void {
  const contents = new Map([...files].map(([path, content]) => [path, toBytes(content)]));
  useProject.setState(({ opened }) => ({ name, files: contents, board, runLine, opened: opened + 1 }));
}

export function changeFiles(changes: readonly FileChange[]): void {
  const files = new Map(useProject.getState().files);
  for (const { path, bytes } of changes) {
    if (bytes) files.set(path, bytes);
    else files.delete(path);
  }
  useProject.setState({ files });
}

export function writeFile(path: string, content: string | Uint8Array): void {
  changeFiles([{ path, bytes: toBytes(content) }]);
}

/** The program starts again on the new board. */
export function setBoard(board: BoardSpec): void {
  useProject.setState({ board });
}
