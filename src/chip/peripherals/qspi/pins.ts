// IO_QSPI and PADS_QSPI: the six pins between the chip and its flash, and the BOOTSEL button on the select line.
//
// Nothing else is attached to these pins, so they are six bits of a word rather than nets.
// Not modelled: drive strength, slew rate and the Schmitt trigger.

import { IO_QSPI } from '../../../registers/rp2040/io-qspi.ts';
import { PADS_QSPI } from '../../../registers/rp2040/pads-qspi.ts';
import type { Arena } from '../../../sim/arena.ts';
import { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import type { Register } from '../../../sim/register.ts';
import type { QspiFlash } from './types.ts';

const PIN_NAMES = ['SCLK', 'SS', 'SD0', 'SD1', 'SD2', 'SD3'];
export const SCLK = 1;
export const SS = 2;
export const DATA_SHIFT = 2;
const ALL = 0x3f;
const DATA = 0x3c;
const FUNCTION_XIP = 0;
const FUNCTION_SIO = 5;

export interface PinsWiring {
  readonly arena: Arena;
  readonly flash: QspiFlash;
  /** High while the button is pressed. */
  readonly bootsel: Line;
  /** For each core, and then optionally the dormant wake-up. */
  readonly pinIrqs: readonly Line[];
}

/** One of the four two-bit overrides, for all the pins at once: its high bit forces the level and its low bit flips it. */
class Override {
  private readonly masks: Int32Array;

  constructor(
    arena: Arena,
    private readonly controls: readonly Register[],
    private readonly lsb: number,
  ) {
    this.masks = arena.i32(2);
  }

  get affected(): number {
    return this.masks[0] | this.masks[1];
  }

  load(): void {
    this.masks[0] = gather(this.controls, (control) => control & (1 << this.lsb));
    this.masks[1] = gather(this.controls, (control) => control & (2 << this.lsb));
  }

  apply(bits: number): number {
    return (bits & ~this.masks[1]) ^ this.masks[0];
  }
}

function gather(registers: readonly Register[], test: (value: number) => number | boolean): number {
  return registers.reduce((mask, register, pin) => (test(register.value) ? mask | (1 << pin) : mask), 0);
}

/** Moves bit n to bit 4n, since each pin has four bits in INTR. */
const SPREAD = Array.from({ length: ALL + 1 }, (_, bits) => parseInt(bits.toString(2), 16));

export class QspiPins {
  readonly io: Device;
  readonly pads: Device;
  /** Hears when `transparent` may have changed. */
  onSetup: () => void = () => {};
  private readonly state;
  private readonly setup;
  private readonly controls: Register[];
  private readonly padControls: Register[];
  private readonly overrides: Record<'out' | 'enable' | 'in' | 'irq', Override>;
  private readonly edges: Register;
  private readonly targets: { enable: Register; force: Register; status: Register }[];

  constructor(private readonly wiring: PinsWiring) {
    const { arena, bootsel } = wiring;
    const io = (this.io = new Device(arena, IO_QSPI));
    const pads = (this.pads = new Device(arena, PADS_QSPI));
    // prettier-ignore
    this.state = arena.struct({
      ssiLevels: 'i32', ssiEnables: 'i32', sioLevels: 'i32', sioEnables: 'i32', flashLevels: 'i32', flashEnables: 'i32',
      wires: 'i32', sensed: 'i32',
    });
    this.setup = arena.struct({ xip: 'i32', sio: 'i32', disabled: 'i32', listening: 'i32', up: 'i32', down: 'i32' });
    this.state.wires = SS;
    this.controls = PIN_NAMES.map((name) => io.register(`GPIO_QSPI_${name}_CTRL`));
    this.padControls = PIN_NAMES.map((name) => pads.register(`GPIO_QSPI_${name}`));
    const override = (name: string): Override => new Override(arena, this.controls, this.controls[0].field(name).lsb);
    this.overrides = {
      out: override('OUTOVER'),
      enable: override('OEOVER'),
      in: override('INOVER'),
      irq: override('IRQOVER'),
    };

    const reload = (): void => this.reload();
    for (const register of [...this.controls, ...this.padControls]) register.onWrite(reload);
    PIN_NAMES.forEach((name, pin) => io.register(`GPIO_QSPI_${name}_STATUS`).computed(() => this.status(pin)));
    this.edges = io.register('INTR').computed(() => this.events());
    this.edges.onWrite(() => this.updateIrqs());
    this.targets = ['PROC0', 'PROC1', 'DORMANT_WAKE'].map((name) => {
      const enable = io.register(`${name}_INTE`).onWrite(() => this.updateIrqs());
      const force = io.register(`${name}_INTF`).onWrite(() => this.updateIrqs());
      const status = io.register(`${name}_INTS`).computed(() => (this.events() & enable.value) | force.value);
      return { enable, force, status };
    });
    io.onReset(reload);
    pads.onReset(reload);
    bootsel.onChange(() => this.settle());
    this.reload();
  }

  /** What the SSI and SIO read. */
  get inputs(): number {
    return this.overrides.in.apply(this.state.wires & this.setup.listening);
  }

  /** Whether the SSI and the flash hear each other unaltered. */
  get transparent(): boolean {
    const { setup, overrides } = this;
    const altered = overrides.out.affected | overrides.enable.affected | (overrides.in.affected & DATA);
    return setup.xip === ALL && (altered | setup.disabled | (DATA & ~setup.listening)) === 0;
  }

  driveFromSsi(levels: number, enables: number): void {
    this.state.ssiLevels = levels;
    this.state.ssiEnables = enables;
    this.settle();
  }

  driveFromSio(levels: number, enables: number): void {
    this.state.sioLevels = levels;
    this.state.sioEnables = enables;
    this.settle();
  }

  private get levels(): number {
    return (this.state.ssiLevels & this.setup.xip) | (this.state.sioLevels & this.setup.sio);
  }

  private get enables(): number {
    return (this.state.ssiEnables & this.setup.xip) | (this.state.sioEnables & this.setup.sio);
  }

  private reload(): void {
    const { setup, controls, padControls } = this;
    const pad = (name: string): number => {
      const { mask } = padControls[0].field(name);
      return gather(padControls, (value) => value & mask);
    };
    setup.xip = gather(controls, (control) => (control & 31) === FUNCTION_XIP);
    setup.sio = gather(controls, (control) => (control & 31) === FUNCTION_SIO);
    setup.disabled = pad('OD');
    setup.listening = pad('IE');
    // With both pulls on, a pad keeps its level.
    setup.up = pad('PUE') & ~pad('PDE');
    setup.down = pad('PDE') & ~pad('PUE');
    for (const override of Object.values(this.overrides)) override.load();
    this.settle();
    this.updateIrqs();
    this.onSetup();
  }

  /** The chip's outputs beat the flash's and the button's resistor, and those beat the pulls. */
  private resolve(): number {
    const { state, setup, overrides } = this;
    let wires = (state.wires | setup.up) & ~setup.down;
    if (this.wiring.bootsel.high) wires &= ~SS;
    wires = (wires & ~state.flashEnables) | (state.flashLevels & state.flashEnables);
    const driven = overrides.enable.apply(this.enables) & ~setup.disabled;
    return (wires & ~driven) | (overrides.out.apply(this.levels) & driven);
  }

  private settle(): void {
    const { state } = this;
    const { flash } = this.wiring;
    const wires = this.resolve();
    const changed = wires ^ state.wires;
    state.wires = wires;
    if (changed & SS) flash.select((wires & SS) === 0);
    if (changed & wires & SCLK) flash.clock(wires >> DATA_SHIFT);
    if (changed & SS || changed & ~wires & SCLK) {
      state.flashEnables = flash.enables << DATA_SHIFT;
      state.flashLevels = flash.levels << DATA_SHIFT;
      state.wires = this.resolve();
    }

    const sensed = this.overrides.irq.apply(state.wires & this.setup.listening);
    const moved = sensed ^ state.sensed;
    if (moved === 0) return;
    state.sensed = sensed;
    if (!this.io.held) this.edges.value |= (SPREAD[moved & ~sensed] << 2) | (SPREAD[moved & sensed] << 3);
    this.updateIrqs();
  }

  private events(): number {
    const { sensed } = this.state;
    return this.edges.value | SPREAD[ALL & ~sensed] | (SPREAD[sensed] << 1);
  }

  private updateIrqs(): void {
    const { pinIrqs } = this.wiring;
    for (let i = 0; i < pinIrqs.length; i++) pinIrqs[i].set(this.targets[i].status.peek() !== 0);
  }

  private status(pin: number): number {
    const { levels, enables, overrides, state } = this;
    const fromPad = state.wires & this.setup.listening;
    const at = (bits: number, position: number): number => ((bits >> pin) & 1) << position;
    const outputs = at(levels, 8) | at(overrides.out.apply(levels), 9);
    const directions = at(enables, 12) | at(overrides.enable.apply(enables), 13);
    return outputs | directions | at(fromPad, 17) | at(this.inputs, 19) | at(fromPad, 24) | at(state.sensed, 26);
  }
}
