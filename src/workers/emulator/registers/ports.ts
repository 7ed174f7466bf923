// How the Registers panel reaches the machine.
import type { Machine } from '../../../board/machine.ts';
import { createWriteLog, type Write } from '../../../debug/write-log.ts';
import type { MappedBlock } from '../../../registers/types.ts';

export interface RegisterPort {
  /** Changes nothing. */
  peek(address: number, core: number): number;
  read(address: number, core: number): number;
  write(address: number, value: number, core: number): void;
  /** Newest first. */
  writes(address: number, core: number): Write[];
  /** The `BLOCK.REGISTER.FIELD` whose 1 is holding this block in reset, if there is one. */
  heldBy(block: MappedBlock): string | null;
}

export function connectRegisters(machine: Machine): RegisterPort {
  const log = createWriteLog(machine);
  const resets = machine.chip.device('RESETS').register('RESET');
  return {
    peek: (address, core) => machine.peek(address, 4, core),
    read: (address, core) => machine.apply({ kind: 'read', address, core })!,
    write: (address, value, core) => void machine.apply({ kind: 'poke', address, value, core }),
    writes: (address, core) => log.of(address, core),
    heldBy({ name }) {
      const field = resets.def.fields.find((bit) => bit.name === (name === 'USB' ? 'USBCTRL' : name));
      return field && resets.value & field.mask ? `RESETS.RESET.${field.name}` : null;
    },
  };
}
