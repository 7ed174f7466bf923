import type { SourceLine } from '../../formats/program-info.ts';
import { debugInfoOf } from './debug-info.ts';

/** The line to blame for an instruction: the user's own, even where that inlined or called a library function. */
export function blameLine(
  elf: Uint8Array | null,
  { pc, lr }: { pc: number | null; lr?: number | null },
): SourceLine | null {
  if (pc === null || elf === null) return null;
  const debug = debugInfoOf(elf);
  return debug.ownLineAt(pc) ?? (lr ? debug.ownLineAt(lr - 3) : null) ?? debug.info.lineAt(pc);
}
