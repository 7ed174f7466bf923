import { useEditor } from '../editor/store.ts';
import { runLineFor } from '../../shell/run-line.ts';
import { useProject } from '../project/store.ts';
import { typeCommand } from './shell.ts';

/** What the Run button does. Resolves when the program has ended, or its build has failed. */
export function runProject(): Promise<number> {
  return typeCommand(runLineFor(useProject.getState().files, useEditor.getState().current));
}
