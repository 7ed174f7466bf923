import type { Input } from '../../formats/input.ts';
import type { BoardSpec } from '../../formats/board.ts';
import { act, ask, useFirmware } from '../machine/connection.ts';
import { reportError } from '../notices/store.ts';
import { setBoard, useProject } from '../project/store.ts';

const KEPT_INPUTS: readonly Input['kind'][] = ['poke', 'read', 'pin', 'reset'];

let lastChange = Promise.resolve();

/**
 * Rewires the board, which starts a new machine. A program sets that machine up again by itself. With no program the
 * set-up was done by pokes, so those are repeated.
 */
export function changeBoard(edit: (board: BoardSpec) => BoardSpec): Promise<void> {
  const change = async (): Promise<void> => {
    const inputs = useFirmware.getState() ? [] : (await ask('control.moment')).inputs;
    setBoard(edit(useProject.getState().board));
    const kept = inputs.filter(({ input }) => KEPT_INPUTS.includes(input.kind));
    if (kept.length > 0) await act('board.repeat', kept);
  };
  lastChange = lastChange.then(change).catch((error) => reportError('The board could not be changed', error));
  return lastChange;
}
