import { OctagonPause } from 'lucide-react';
import type { ReactNode } from 'react';
import { exceptionName } from '../../chip/cpu/explain-fault.ts';
import type { Trap } from '../../debug/traps.ts';
import { sameData } from '../../workers/emulator/same-data.ts';
import { IconButton } from '../controls/button.tsx';
import { toggle, useDebug } from './store.ts';

const ACCESSES = { write: 'written', read: 'read', access: 'read or written' };

/** Finishes the sentence "Stop when". */
export function describeTrap(trap: Trap): string {
  if ('target' in trap) return `${trap.target} is ${ACCESSES[trap.kind]}`;
  if (!('number' in trap)) return trap.kind === 'fault' ? 'a core faults' : 'there is a warning';
  if (trap.kind === 'pin') return `GP${trap.number} changes`;
  return trap.kind === 'dma' ? `DMA channel ${trap.number} finishes` : `${exceptionName(trap.number)} is taken`;
}

export function TrapButton({ trap }: { readonly trap: Trap }): ReactNode {
  const set = useDebug(({ traps }) => traps.some((other) => sameData(other, trap)));
  return (
    <IconButton
      icon={OctagonPause}
      label={`Stop when ${describeTrap(trap)}`}
      aria-pressed={set}
      onClick={() => toggle('traps', trap)}
    />
  );
}
