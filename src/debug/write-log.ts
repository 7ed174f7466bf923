import type { Machine, Origin } from '../board/machine.ts';
import { Master } from '../chip/bus-types.ts';
import { Alias, type Register } from '../sim/register.ts';
import { LR } from '../isa/thumb.ts';

const KEPT = 16;
const [TIME, MASTER, PC, VALUE, ALIAS, LINK, SIZE] = [0, 1, 2, 3, 4, 5, 6];
/** SIO has registers of its own where other blocks have aliases. A write to one is a write to the register it changes. */
const SIO_VIEW = /^GPIO_(?:HI_)?(?:OUT|OE)(?=_(?:SET|CLR|XOR)$)/;
const SIO_ALIASES = ['', 'XOR', 'SET', 'CLR'];

export interface Write extends Origin {
  readonly master: Master;
  /** The word on the bus, which through an alias is the bits to change. */
  readonly value: number;
  readonly alias: Alias;
}

export interface WriteLog {
  /** The last writes to the register at `address`, as `core` sees it, newest first. */
  of(address: number, core?: number): Write[];
}

interface RingNotes {
  readonly entries: Float64Array;
  readonly count: number;
}

const NO_WRITES: RingNotes = { entries: new Float64Array(KEPT * SIZE), count: 0 };

/** The last writes to one register, kept as numbers so that a busy one makes no garbage. */
class Ring {
  private readonly entries = new Float64Array(KEPT * SIZE);
  private count = 0;
  private saved: RingNotes | null = NO_WRITES;

  add(time: number, master: Master, pc: number, lr: number, value: number, alias: Alias): void {
    const { entries } = this;
    const at = this.count * SIZE;
    this.count = (this.count + 1) % KEPT;
    this.saved = null;
    entries[at + TIME] = time + 1;
    entries[at + MASTER] = master;
    entries[at + PC] = pc;
    entries[at + LINK] = lr;
    entries[at + VALUE] = value;
    entries[at + ALIAS] = alias;
  }

  /** Times are stored plus one, so that 0 marks an empty place. */
  list(): Write[] {
    return Array.from({ length: KEPT }, (_, age) => {
      const at = ((this.count + KEPT - 1 - age) % KEPT) * SIZE;
      const [time, master, pc, value, alias, lr] = this.entries.subarray(at, at + SIZE);
      return { time: time - 1, master, pc: pc < 0 ? null : pc, lr: lr >>> 0, value, alias };
    }).filter(({ time }) => time >= 0);
  }

  save(): RingNotes {
    return (this.saved ??= { entries: this.entries.slice(), count: this.count });
  }

  load(notes: RingNotes = NO_WRITES): void {
    this.entries.set(notes.entries);
    [this.count, this.saved] = [notes.count, notes];
  }
}

export function createWriteLog(machine: Machine): WriteLog {
  const { bus } = machine.chip;
  const rings = new Map<Register, Ring>();

  function ringOf(register: Register): Ring {
    if (!rings.has(register)) rings.set(register, new Ring());
    return rings.get(register)!;
  }
  /** The two cores' views of a shared register have one history. */
  function canonical(block: string, register: Register, name = register.def.name): Register {
    return register.def.perCore || block === 'PPB' ? register : machine.chip.device(block).register(name);
  }

  bus.watch(({ name }, register) => {
    if (register === undefined) return {};
    const own = ringOf(canonical(name, register));
    const target = name === 'SIO' ? SIO_VIEW.exec(register.def.name)?.[0] : undefined;
    const changed = target ? ringOf(canonical(name, register, target)) : null;
    const ownAlias = SIO_ALIASES.indexOf(register.def.name.slice(-3));
    return {
      write(value, alias, master) {
        const { now, chip } = machine;
        const pc = chip.blame() ?? -1;
        const lr = machine.cores[master & 1].registers[LR];
        own.add(now, master, pc, lr, value, changed ? ownAlias : alias);
        changed?.add(now, master, pc, lr, value, ownAlias);
      },
    };
  });
  machine.usb.controller.writes.add((register, value, byDriver) =>
    ringOf(register).add(machine.now, byDriver ? Master.UsbDriver : Master.PokeCore0, -1, 0, value, Alias.Plain),
  );
  machine.arena.keepNotes<Map<Ring, RingNotes>>({
    save: () =>
      new Map([...rings.values()].filter((ring) => ring.save() !== NO_WRITES).map((ring) => [ring, ring.save()])),
    load: (notes) => rings.forEach((ring) => ring.load(notes?.get(ring))),
  });

  return {
    of(address, core = 0) {
      const ofHost = machine.usb.registerAt(address);
      if (ofHost) return rings.get(ofHost)?.list() ?? [];
      const mapping = bus.mappingAt(address, core);
      const register = mapping?.device.at(address - mapping.base);
      return (mapping && register && rings.get(canonical(mapping.name, register))?.list()) ?? [];
    },
  };
}
