import { type AccessSize, Master } from '../chip/bus-types.ts';
import type { Core, Engine } from '../chip/cpu/types.ts';
import { PinFunction } from '../chip/peripherals/gpio/port.ts';
import type { QspiFlash } from '../chip/peripherals/qspi/types.ts';
import { createRp2040, type Rp2040 } from '../chip/rp2040.ts';
import { ROM_IMAGE } from '../firmware/built/rom.ts';
import { type BoardSpec, EMPTY_BOARD } from '../formats/board.ts';
import type { Firmware } from '../formats/firmware.ts';
import { Arena, type Snapshot } from '../sim/arena.ts';
import { Fifo } from '../sim/fifo.ts';
import { MILLISECOND } from '../sim/time.ts';
import { Line } from '../sim/line.ts';
import { Listeners } from '../sim/listeners.ts';
import type { Driver, Net } from '../sim/net.ts';
import { Scheduler } from '../sim/scheduler.ts';
import type { Warning } from '../sim/warning.ts';
import { createFlash } from './flash.ts';
import type { Input } from '../formats/input.ts';
import { loadFirmware } from './load-firmware.ts';
import { createNets } from './nets.ts';
import { createParts } from './parts/catalogue.ts';
import type { Part } from './parts/types.ts';
import { createSerialConsole, type SerialConsole } from './serial-console.ts';
import { checkUartLinks } from './uart-links.ts';
import { LR, PC } from '../isa/thumb.ts';
import { UsbHost } from './usb/host.ts';

const XPSR = 16;
const TYPED_BYTES = 4096;
/** Long enough for the boot ROM to see it. */
const BOOTSEL_TOUCH = 20 * MILLISECOND;

export interface MachineOptions {
  readonly board?: BoardSpec;
  readonly engine?: Engine;
  /** A boot ROM image to use in place of ours. */
  readonly rom?: Uint8Array;
}

/** Who did something, and when. */
export interface Origin {
  readonly time: number;
  /** Null outside a bus access. */
  readonly master: Master | null;
  /** The instruction to blame. */
  readonly pc: number | null;
  /** The link register at the time, which in a library's function tells who called it. */
  readonly lr: number | null;
}

/** A Pico on a desk, with whatever is wired to it. It starts powered on, with an empty flash. */
export class Machine {
  readonly arena = new Arena();
  readonly scheduler = new Scheduler(this.arena);
  readonly board: BoardSpec;
  /** By pin. */
  readonly nets: readonly Net[];
  readonly flash: QspiFlash;
  readonly chip: Rp2040;
  readonly console: SerialConsole;
  readonly usb: UsbHost;
  /** By id. */
  readonly parts: ReadonlyMap<string, Part>;
  readonly bootsel = new Line(this.arena);
  /** For each pin, the probe with which a person touches it. */
  readonly probes: readonly Driver[];
  private readonly bootselRelease = this.scheduler.event(() => this.bootsel.set(false));
  private readonly heard = this.arena.f64(1);
  private readonly serialListeners = new Listeners<[byte: number]>();
  private readonly warningListeners = new Listeners<[Warning, Origin]>();
  private readonly inputListeners = new Listeners<[Input]>();

  constructor({ board = EMPTY_BOARD, engine = 'jit', rom }: MachineOptions = {}) {
    const { arena, scheduler, bootsel } = this;
    const warn = (warning: Warning): void => this.warn(warning);
    const nets = createNets(arena, board.wires);
    const common = { arena, scheduler, nets, warn };
    this.board = board;
    this.nets = nets;
    this.probes = nets.map((net) => net.addDriver('your probe'));
    this.flash = createFlash(common);
    this.chip = createRp2040({ ...common, flash: this.flash, bootsel, rom: rom ?? ROM_IMAGE, ownRom: !rom, engine });
    const typed = new Fifo(arena, TYPED_BYTES);
    const received = (byte: number): void => this.hear(byte);
    this.usb = new UsbHost(
      { ...common, pico: this.chip.usb.port },
      { typed, received, released: () => this.console.reconsider() },
    );
    this.console = createSerialConsole({
      ...common,
      uart: this.chip.uarts[0],
      onRouting: (listener) => this.chip.gpio.port(PinFunction.Uart).onChange(0b10, listener),
      received,
      queue: typed,
      diverted: () => {
        this.usb.serial.sendTyped();
        return this.usb.wantsTyping;
      },
    });
    checkUartLinks(this.chip.uarts, nets, warn);
    this.parts = createParts(board.parts, common);
  }

  /** Nanoseconds since power-on. */
  get now(): number {
    return this.scheduler.now;
  }

  /** How many bytes of serial output there have been, by which an observer follows a return to the past. */
  get serialLength(): number {
    return this.heard[0];
  }

  get cores(): readonly Core[] {
    return this.chip.processors.cores;
  }

  /** Writes the firmware to flash or SRAM, and starts it. */
  load(firmware: Firmware): void {
    loadFirmware(firmware, this.chip, this.flash);
  }

  runUntil(time: number): void {
    this.chip.processors.runUntil(time);
  }

  runFor(nanoseconds: number): void {
    this.runUntil(this.now + nanoseconds);
  }

  /** For listeners: ends the run in progress. */
  stop(): void {
    this.chip.processors.stop();
  }

  /** The value, or BUS_FAULT. Looking changes nothing. */
  peek(address: number, size: AccessSize = 4, core = 0): number {
    const ofHost = size === 4 ? this.usb.registerAt(address) : undefined;
    return ofHost ? ofHost.peek() : this.chip.bus.peek(address, size, core);
  }

  /** Throws, having changed nothing, if the input cannot be applied. Gives the value of a read. */
  apply(input: Input): number | undefined {
    const value = this.perform(input);
    this.scheduler.advanceTo(this.now);
    this.scheduler.settle();
    this.inputListeners.emit(input);
    return value;
  }

  snapshot(): Snapshot {
    return this.arena.snapshot();
  }

  restore(snapshot: Snapshot): void {
    this.arena.restore(snapshot);
  }

  /** Each of these returns the way to stop listening. */
  onSerial(listener: (byte: number) => void): () => void {
    return this.serialListeners.add(listener);
  }

  onWarning(listener: (warning: Warning, origin: Origin) => void): () => void {
    return this.warningListeners.add(listener);
  }

  onInput(listener: (input: Input) => void): () => void {
    return this.inputListeners.add(listener);
  }

  private hear(byte: number): void {
    this.heard[0]++;
    this.serialListeners.emit(byte);
  }

  private warn(warning: Warning): void {
    // Blocks are briefly out of step with each other while the chip is being built.
    if (this.chip === undefined) return;
    const { master } = this.chip.bus;
    const pc = warning.pc === undefined ? this.chip.blame() : warning.pc;
    const blamed = this.cores.find(({ registers }) => registers[PC] >>> 0 === pc);
    const lr = blamed ? blamed.registers[LR] >>> 0 : null;
    this.warningListeners.emit(warning, { time: this.now, master: master === -1 ? null : master, pc, lr });
  }

  private perform(input: Input): number | undefined {
    const { bus } = this.chip;
    switch (input.kind) {
      case 'poke':
      case 'read': {
        const { address, core = 0 } = input;
        const size = (input.kind === 'poke' && input.size) || 4;
        const where = `0x${address.toString(16).padStart(8, '0')}`;
        if (address % size !== 0) throw new RangeError(`${where} is not a multiple of ${size}, so the bus refuses it.`);
        const ofHost = size === 4 && this.usb.registerAt(address);
        if (ofHost)
          return input.kind === 'read' ? ofHost.read() : void this.usb.controller.write(ofHost, input.value, false);
        if (bus.peek(address, size, core) < 0) throw new RangeError(`Nothing answers at ${where}.`);
        if (input.kind === 'read') return bus.read(address, size, Master.PokeCore0 + core);
        if (!bus.write(address, size, input.value, Master.PokeCore0 + core))
          throw new RangeError(`${where} cannot be written.`);
        return;
      }
      case 'register': {
        const core = this.cores[input.core];
        if (input.number === XPSR) core.writeSpecial('xpsr', input.value);
        else core.writeRegister(input.number, input.value);
        return;
      }
      case 'pin': {
        const probe = this.probes[input.pin];
        if (input.drive === 'release') probe.release();
        else if (typeof input.drive === 'number') probe.driveVolts(input.drive);
        else probe.drive(input.drive === 'high');
        return;
      }
      case 'serial':
        return void this.console.type(input.bytes);
      case 'baud':
        return void this.console.setBaud(input.baud);
      case 'part': {
        const control = this.parts.get(input.id)?.controls;
        if (!control || !Object.hasOwn(control, input.control))
          throw new RangeError(`No part "${input.id}" has a control "${input.control}".`);
        return void control[input.control](input.value);
      }
      case 'bootsel':
        return void this.bootsel.set(input.pressed);
      case 'reset':
        if (input.bootsel) {
          this.bootsel.set(true);
          this.bootselRelease.after(BOOTSEL_TOUCH);
        }
        return void this.chip.reset('run');
      default:
        return void this.usb.perform(input);
    }
  }
}

export function createMachine(options?: MachineOptions): Machine {
  return new Machine(options);
}
