import { create } from 'zustand';
import { type BoardSpec, EMPTY_BOARD } from '../../formats/board.ts';
import type { FileChange } from '../../shell/types.ts';
import type { Project } from '../../formats/project/project.ts';

interface ProjectState extends Project {
  /** Counts the projects opened, which tells a new project from an edit. */
  readonly opened: number;
}

export const useProject = create<ProjectState>(() => ({
  name: '',
  files: new Map(),
  board: EMPTY_BOARD,
  opened: 0,
}));

const toBytes = (content: string | Uint8Array): Uint8Array =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** Replaces the files and board, and clears the board's flash. */
export function openProject({ name, files, board, lesson }: Project): void {
  useProject.setState(({ opened }) => ({ name, files, board, lesson, opened: opened + 1 }));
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
