// Looking at and poking registers by name, in any of the register maps.
import { type Author, describeOrigin } from '../places.ts';
import { REGISTER_MAPS, registerNamed, WRITE_MODES, type WriteMode } from '../registers/maps.ts';
import { addressOfPoke, type Poke, wordOfPoke } from '../registers/poke.ts';
import { connectRegisters } from '../registers/ports.ts';
import type { Session } from '../session.ts';

export interface LoggedWrite {
  readonly time: number;
  readonly mode: WriteMode;
  readonly value: number;
  readonly author: Author;
}

export interface Reading {
  readonly value: number;
  /** Newest first. */
  readonly writes: readonly LoggedWrite[];
}

export interface Registers {
  readonly views: {
    /** By `BLOCK.REGISTER`, each with that many of its last writes at most. */
    readings(names: readonly string[], core: number, writes: number): Record<string, Reading | undefined>;
    /** For each block in reset, the `BLOCK.REGISTER.FIELD` that holds it there. */
    held(): Record<string, string | undefined>;
  };
  readonly actions: {
    poke(poke: Poke, core: number): void;
    /** A bus read, with its effects. */
    read(name: string, core: number): number;
  };
}

export function createRegisters({ machine, program }: Session): Registers {
  const port = connectRegisters(machine);

  function reading(name: string, core: number, most: number): Reading {
    const { address } = registerNamed(name);
    const writes = most === 0 ? [] : port.writes(address, core).slice(0, most);
    return {
      value: port.peek(address, core),
      writes: writes.map((write) => ({
        time: write.time,
        mode: WRITE_MODES[write.alias],
        value: write.value,
        author: describeOrigin(write, program),
      })),
    };
  }

  return {
    views: {
      readings: (names, core, writes) => Object.fromEntries(names.map((name) => [name, reading(name, core, writes)])),
      held: () =>
        Object.fromEntries(
          REGISTER_MAPS.flatMap(({ blocks }) => blocks.map((block) => [block.name, port.heldBy(block) ?? undefined])),
        ),
    },
    actions: {
      poke(poke, core) {
        const { address } = registerNamed(poke.name);
        port.write(addressOfPoke(poke), wordOfPoke(poke, port.peek(address, core)), core);
      },
      read(name, core) {
        const { address } = registerNamed(name);
        return port.read(address, core);
      },
    },
  };
}
