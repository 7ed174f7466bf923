// What the package exports. Its declarations are made from this file alone, so its public types are all its own.
import { createMachine, type Machine } from '../board/machine.ts';
import { collectProblems, type Problems } from '../debug/problems.ts';
import { peekRegister, pokeRegister } from '../debug/register-access.ts';
import { runToEnd } from '../debug/run-to-end.ts';
import { type Firmware, readFirmware } from '../formats/firmware.ts';
import { readProgramInfo } from '../formats/program-info.ts';
import { findRegister } from '../registers/lookup.ts';
import type { Snapshot as MachineSnapshot } from '../sim/arena.ts';
import { Level, type Net } from '../sim/net.ts';
import { MILLISECOND } from '../sim/time.ts';

const FOLDER = '/home/pi';
const PEEKED_BYTES = 4;

/**
 * Builds files, given by name, into an ELF file. `flags` are gcc's; with `-o NAME.uf2` the result is a UF2 file.
 * It rejects with the compiler's messages.
 */
export async function build(
  files: Readonly<Record<string, string | Uint8Array>>,
  flags: readonly string[] = [],
): Promise<Uint8Array> {
  const { nodeToolchain } = await import('../cli/node-toolchain.ts');
  const contents = Object.entries(files).map(([name, content]) => [`${FOLDER}/${name}`, Buffer.from(content)] as const);
  const sources = Object.keys(files).filter((name) => /\.(c|s|pio|o|a)$/i.test(name));
  const { status, stderr, outputs } = await nodeToolchain().gcc([...sources, ...flags], new Map(contents), FOLDER);
  if (status !== 0 || outputs.length === 0) throw new Error(stderr || 'These flags make no file.');
  return outputs[0].bytes;
}

export interface PicoOptions {
  /** Jumper wires, each between two GPIO numbers. */
  readonly wires?: readonly (readonly [number, number])[];
  readonly engine?: 'jit' | 'interpreter';
}

export interface RunResult {
  readonly stop: 'exit' | 'time' | 'until' | 'breakpoint' | 'lockup';
  readonly exitCode: number | null;
}

/** A moment to return to, on the Pico that it came from. */
export interface Snapshot {
  readonly milliseconds: number;
}

/** A word's address, `BLOCK.REGISTER`, `BLOCK.REGISTER.FIELD`, or a variable in an ELF file. */
export type Place = number | string;

/** A board at power-on. Time passes only within `run`. */
export class Pico {
  private readonly machine: Machine;
  private readonly firmware: Firmware | null;
  private readonly problems: Problems;
  private readonly snapshots = new WeakMap<Snapshot, { state: MachineSnapshot; heard: number[] }>();
  private heard: number[] = [];

  /** `firmware` is a UF2, ELF, HEX or BIN file. */
  constructor(firmware?: Uint8Array, { wires = [], engine }: PicoOptions = {}) {
    this.firmware = firmware ? readFirmware(firmware, 'firmware') : null;
    this.machine = createMachine({
      board: { parts: [], wires: wires.map(([from, to]) => [checkPin(from), checkPin(to)]) },
      engine,
    });
    this.problems = collectProblems(this.machine);
    this.machine.onSerial((byte) => this.heard.push(byte));
    if (this.firmware) this.machine.load(this.firmware);
  }

  get milliseconds(): number {
    return this.machine.now / MILLISECOND;
  }

  /** All that has come from the serial port. */
  get output(): string {
    return Buffer.from(this.heard).toString();
  }

  get warnings(): { id: string; message: string; fix: string }[] {
    return this.problems.list.map(({ id, message, fix }) => ({ id, message, fix }));
  }

  /** Runs for this long, or until the program stops or prints `until`. */
  run(milliseconds: number, until?: string): RunResult {
    if (!(milliseconds >= 0 && milliseconds < Infinity))
      throw new RangeError(`A run cannot last ${milliseconds} milliseconds.`);
    return runToEnd(this.machine, {
      limit: this.machine.now + Math.round(milliseconds * MILLISECOND),
      until: until || undefined,
      endAtHalt: this.firmware !== null,
    });
  }

  /** Types into the serial port, which holds 4,096 unread bytes. */
  type(text: string): void {
    this.machine.apply({ kind: 'serial', bytes: [...Buffer.from(text)] });
  }

  /** Reads without side effects. */
  peek(place: Place): number {
    if (isRegister(place)) return peekRegister(this.machine, findRegister(place));
    const { address, size } = this.locate(place);
    const value = address % size === 0 ? this.machine.peek(address, size) : -1;
    if (value < 0) throw new RangeError(`There is no word at 0x${address.toString(16)}.`);
    return value;
  }

  /** Makes a bus write, as a program would. */
  poke(place: Place, value: number): void {
    if (isRegister(place)) pokeRegister(this.machine, findRegister(place), value);
    else this.machine.apply({ kind: 'poke', ...this.locate(place), value });
  }

  pin(number: number): 'low' | 'high' | 'floating' | 'contended' | 'analog' {
    const net: Net = this.machine.nets[checkPin(number)];
    return Level[net.level].toLowerCase() as ReturnType<Pico['pin']>;
  }

  /** Holds a pin from outside. A number is a voltage. */
  drive(number: number, drive: 'high' | 'low' | 'release' | number): void {
    this.machine.apply({ kind: 'pin', pin: checkPin(number), drive });
  }

  snapshot(): Snapshot {
    const snapshot = { milliseconds: this.milliseconds };
    this.snapshots.set(snapshot, { state: this.machine.snapshot(), heard: [...this.heard] });
    return snapshot;
  }

  restore(snapshot: Snapshot): void {
    const kept = this.snapshots.get(snapshot);
    if (!kept) throw new RangeError('That is not a snapshot of this Pico.');
    this.machine.restore(kept.state);
    this.heard = [...kept.heard];
  }

  private locate(place: Place): { address: number; size: 1 | 2 | 4 } {
    if (typeof place === 'number') return { address: place, size: PEEKED_BYTES };
    const elf = this.firmware?.elf;
    const symbol = elf && readProgramInfo(elf).symbols.find(({ name }) => name === place);
    if (!symbol) throw new RangeError(`The firmware has no variable called ${place}.`);
    return { address: symbol.address, size: symbol.size === 1 || symbol.size === 2 ? symbol.size : PEEKED_BYTES };
  }
}

function isRegister(place: Place): place is `${string}.${string}` {
  return typeof place === 'string' && place.includes('.');
}

function checkPin(number: number): number {
  if (Number.isInteger(number) && number >= 0 && number <= 29) return number;
  throw new RangeError(`There is no pin ${number}: they go from 0 to 29.`);
}
