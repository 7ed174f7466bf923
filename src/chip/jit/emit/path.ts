import { PC, SP } from '../../../isa/thumb.ts';
import type { MemoryPort } from '../../cpu/memory-port.ts';
import type { CycleProfile } from '../../cpu/profile.ts';
import { costOf } from '../budget.ts';
import { ALL_FLAGS } from '../flag-use.ts';
import type { Exit } from '../graph.ts';
import { type Link, LinkWord } from '../link.ts';
import type { Assumptions, Source } from '../source.ts';
import { addToDouble, br, type Code, get, int, type Label, loadWord, set, storeWord, sub } from '../wasm/code.ts';
import { Flags } from './flags.ts';
import { Local } from './locals.ts';

/** The machine that code is compiled for. The numbers are addresses in the arena. */
export interface Target {
  readonly words: number;
  readonly sram: number;
  readonly flash: number;
  readonly guards: number;
  readonly link: Link;
  readonly port: MemoryPort;
  readonly profile: CycleProfile;
  readonly assumptions: Assumptions;
  readonly source: Source;
}

/** What all the paths through a region share. */
export interface RegionScope extends Target {
  /** The block whose end stores the registers and returns. */
  readonly epilogue: Label;
  /** A bit for each register in a local that is used, and for each that is written. */
  used: number;
  written: number;
}

/** A register is known to point into SRAM, aligned to `alignment`, with `bytes` or more of it ahead. */
export interface Extent {
  readonly bytes: number;
  readonly alignment: number;
}

/** A host has too few registers for more. The rest stay in the arena. */
const IN_LOCALS = 0xff | (1 << SP);

/** What is known at one point of a region, having come there by one way. */
export class Path {
  flags: Flags;
  /** By register. */
  constants: (number | undefined)[] = [];
  extents: (Extent | undefined)[] = [];
  /** The instruction being compiled. */
  pc = 0;
  /** The most cycles that can pass from its start to the next check. */
  need = 0;
  /** What has been run, but not yet taken from the budget. */
  owed = 0;

  constructor(readonly scope: RegionScope) {
    this.flags = new Flags(scope.words);
  }

  get budget(): Code {
    return this.owed === 0 ? get(Local.Budget) : sub(get(Local.Budget), int(this.owed));
  }

  copy(): Path {
    const { flags, constants, extents } = this;
    return Object.assign(new Path(this.scope), this, {
      flags: flags.copy(),
      constants: [...constants],
      extents: [...extents],
    });
  }

  /** One of the words of `CoreState`. */
  word(index: number): Code {
    return loadWord(this.scope.words + 4 * index);
  }

  setWord(index: number, value: Code): Code {
    return storeWord(this.scope.words + 4 * index, value);
  }

  constant(register: number): number | undefined {
    return register === PC ? this.pc + 4 : this.constants[register];
  }

  read(register: number): Code {
    const constant = this.constant(register);
    if (constant !== undefined) return int(constant);
    if (!(IN_LOCALS & (1 << register))) return this.word(register);
    this.scope.used |= 1 << register;
    return get(Local.Registers + register);
  }

  write(register: number, value: Code, constant?: number): Code {
    this.constants[register] = constant;
    this.extents[register] = undefined;
    if (!(IN_LOCALS & (1 << register))) return this.setWord(register, value);
    this.scope.used |= 1 << register;
    this.scope.written |= 1 << register;
    return set(Local.Registers + register, value);
  }

  /** Ends the instruction. */
  retire(cycles: number): Code {
    const { assumptions, profile } = this.scope;
    this.owed += costOf(cycles, 1);
    return assumptions.profiling ? addToDouble(profile.addressOf(this.pc), int(cycles)) : [];
  }

  /** Leaves the region, with the core's state complete. The path itself is not changed. */
  leave(exit: Exit, pc: Code = int(this.pc)): Code {
    const { link, epilogue } = this.scope;
    return [
      this.flags.store(ALL_FLAGS),
      this.setWord(PC, pc),
      storeWord(link.addressOf(LinkWord.Budget), this.budget),
      set(Local.Exit, int(exit)),
      br(epilogue),
    ];
  }
}
