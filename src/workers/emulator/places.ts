// Names for addresses, and for whoever made an access.
import type { Origin } from '../../board/machine.ts';
import { Master } from '../../chip/bus-types.ts';
import type { SourceLine } from '../../formats/program-info.ts';
import { registerAt } from '../../registers/lookup.ts';
import type { Program } from './program.ts';
import { blameLine } from '../../debug/source/blame.ts';

export interface Author {
  /** `core 0`, `DMA channel 3` or `poke`. Null when the hardware acted by itself. */
  readonly who: string | null;
  readonly pc: number | null;
  /** The function that holds `pc`. */
  readonly routine: string | null;
  readonly source: SourceLine | null;
}

/** As `UART0.UARTDR` or `samples+0x10`. */
export function nameAddress(address: number, program: Program | null): string | null {
  const found = registerAt(address);
  if (found) return `${found.block.name}.${found.register.name}`;
  const symbol = program?.info?.symbolAt(address);
  if (!symbol) return null;
  return address === symbol.address ? symbol.name : `${symbol.name}+0x${(address - symbol.address).toString(16)}`;
}

function nameMaster(master: Master): string {
  if (master === Master.UsbDriver) return 'the host’s driver';
  if (master >= Master.Dma) return `DMA channel ${master - Master.Dma}`;
  return master >= Master.PokeCore0 ? 'poke' : `core ${master}`;
}

export function describeOrigin(
  { master, pc, lr }: Pick<Origin, 'master' | 'pc'> & Partial<Origin>,
  program: Program | null,
): Author {
  const info = pc === null ? null : program?.info;
  return {
    who: master === null ? null : nameMaster(master),
    pc,
    routine: info?.symbolAt(pc!)?.name ?? null,
    source: blameLine(program?.firmware.elf ?? null, { pc, lr }),
  };
}
