// Hardware breakpoints: things in the machine, rather than places in the code, that stop a run.
import type { Machine } from '../board/machine.ts';
import type { Watchpoint, WatchpointHit } from '../chip/bus.ts';
import { Master } from '../chip/bus-types.ts';
import { exceptionName } from '../chip/cpu/explain-fault.ts';
import { hexDigits } from '../formats/memory-layout.ts';
import { LR, PC } from '../isa/thumb.ts';
import { findRegister } from '../registers/lookup.ts';
import { peekRegister } from './register-access.ts';
import { ValueError } from './source/values.ts';

const HARD_FAULT = 3;
/** SIO changes these through the three registers that follow each. */
const HAS_OWN_ALIASES = /^SIO\.GPIO_(HI_)?(OUT|OE)(\.|$)/i;

export type Trap =
  /** `target` is a register, a field, a variable or `START..END`. A write to a field counts only if it changes it. */
  | { readonly kind: 'write' | 'read' | 'access'; readonly target: string }
  | { readonly kind: 'pin' | 'interrupt' | 'dma'; readonly number: number }
  | { readonly kind: 'fault' | 'warning' };

export interface Sprung {
  readonly message: string;
  readonly core?: number;
  /** For an access by a core, which has been made. */
  readonly access?: { readonly trap: Trap; readonly address: number; readonly pc: number; readonly lr: number };
}

export interface Place {
  readonly start: number;
  readonly end: number;
  /** For a field: its present value. */
  readonly read?: () => number;
}

export function registerPlace(machine: Machine, name: string): Place {
  const found = findRegister(name);
  if (machine.usb.registerAt(found.address)) throw new ValueError('it is the USB host’s, which the Pico cannot reach');
  const read = found.field ? (): number => peekRegister(machine, found) : undefined;
  return { start: found.address, end: found.address + (HAS_OWN_ALIASES.test(name) ? 16 : 4), read };
}

/** Sets traps, and gives the way to remove them. `placeOf` gives null for a target that this program does not have. */
export function setTraps(
  machine: Machine,
  traps: readonly Trap[],
  placeOf: (target: string) => Place | null,
  spring: (sprung: Sprung) => void,
): () => void {
  const { dma, processors } = machine.chip;
  const undo: (() => void)[] = [];
  const watches = new Map<Watchpoint, (hit: WatchpointHit) => void>();

  function watch(trap: Trap & { target: string }, { start, end, read }: Place): void {
    let before = read?.();
    watches.set(
      { start, end, read: trap.kind !== 'write', write: trap.kind !== 'read' },
      ({ write, value, master, address }) => {
        const unchanged = write && read !== undefined && before === read();
        before = read?.();
        if (unchanged || (master >= Master.PokeCore0 && master < Master.Dma)) return;
        const who = master >= Master.Dma ? `DMA channel ${master - Master.Dma}` : `Core ${master}`;
        const message = `${who} ${write ? 'wrote' : 'read'} 0x${hexDigits(before ?? value, 1)} ${write ? 'to' : 'from'} ${trap.target}.`;
        const registers = machine.cores[master]?.registers;
        spring(
          registers
            ? { message, core: master, access: { trap, address, pc: registers[PC] >>> 0, lr: registers[LR] >>> 0 } }
            : { message },
        );
      },
    );
    if (read) undo.push(machine.arena.onRestore(() => (before = read())));
  }

  for (const trap of traps) {
    if ('target' in trap) {
      const place = placeOf(trap.target);
      if (place) watch(trap, place);
    } else if (!('number' in trap) && trap.kind === 'warning') {
      undo.push(machine.onWarning(({ message }) => spring({ message })));
    } else if (trap.kind === 'pin') {
      const net = machine.nets[trap.number];
      let { high } = net;
      undo.push(machine.arena.onRestore(() => (high = net.high)));
      undo.push(
        net.onChange(
          () => high !== (high = net.high) && spring({ message: `GP${trap.number} went ${high ? 'high' : 'low'}.` }),
        ),
      );
    } else if (trap.kind === 'dma') {
      const event = (kind: string, channel: number): void =>
        void (kind === 'done' && channel === trap.number && spring({ message: `DMA channel ${channel} finished.` }));
      undo.push(dma.observe({ event }));
    } else {
      const wanted = 'number' in trap ? trap.number : HARD_FAULT;
      undo.push(
        processors.debug.onException(
          ({ index }, exception) =>
            exception === wanted && spring({ message: `Core ${index} took ${exceptionName(exception)}.`, core: index }),
        ),
      );
    }
  }
  processors.debug.setWatchpoints([...watches.keys()], (hit) => watches.get(hit.watchpoint)!(hit));
  return () => undo.forEach((remove) => remove());
}
