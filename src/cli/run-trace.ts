import type { Machine } from '../board/machine.ts';
import { streamVcd } from '../debug/signals/export.ts';
import { writeUserFile } from './usage-error.ts';

/** Writes every pin's changes as they happen, so a long run needs no memory. Returns the way to finish the file. */
export function traceToFile(machine: Machine, path: string): () => void {
  writeUserFile(path, '');
  return streamVcd(machine, (text) => writeUserFile(path, text, { append: true }));
}
