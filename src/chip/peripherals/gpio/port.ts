import type { Arena } from '../../../sim/arena.ts';
import { lowestBit } from '../../../sim/bits.ts';

export const PIN_COUNT = 30;
export const ALL_PINS = 0x3fffffff;

/** The values of GPIOn_CTRL.FUNCSEL. */
export enum PinFunction {
  Spi = 1,
  Uart,
  I2c,
  Pwm,
  Sio,
  Pio0,
  Pio1,
  Clock,
  Usb,
  Null = 31,
}

const LEVELS = 0;
const ENABLES = 1;
const SELECTED = 2;
const INPUTS = 3;
const WATCHED = 4;

/**
 * Where one function meets the IO bank, a bit for each pin. This is a peripheral's only way to the world: what it
 * drives reaches a pad only if FUNCSEL picks this function there, and then through the overrides.
 */
export class FunctionPort {
  private readonly state: Int32Array;
  private readonly listeners: { pins: number; listener: () => void }[] = [];

  constructor(
    private readonly arena: Arena,
    private readonly outputsChanged: (pins: number) => void,
  ) {
    this.state = arena.i32(5);
    this.state[WATCHED] = ALL_PINS;
  }

  get levels(): number {
    return this.state[LEVELS];
  }

  get enables(): number {
    return this.state[ENABLES];
  }

  /** The pins whose FUNCSEL is this function. */
  get selected(): number {
    return this.state[SELECTED];
  }

  /** Every pin after its pad and INOVER, selected or not, which is how SIO and PIO see them. */
  get inputs(): number {
    return this.state[INPUTS];
  }

  /** Sets the level and the output enable of each of `pins`. */
  drive(pins: number, levels: number, enables: number): void {
    const { state } = this;
    const levelChanges = (state[LEVELS] ^ levels) & pins;
    const enableChanges = (state[ENABLES] ^ enables) & pins;
    state[LEVELS] ^= levelChanges;
    state[ENABLES] ^= enableChanges;
    const visible = (levelChanges | enableChanges) & state[SELECTED];
    if (visible !== 0) this.outputsChanged(visible);
  }

  /** Hears when the input or the selection of one of `pins` changes. */
  onChange(pins: number, listener: () => void): void {
    this.listeners.push({ pins, listener });
  }

  /** Narrows the pins that any listener hears of, for a block that usually cares about few. All, at first. */
  watch(pins: number): void {
    this.state[WATCHED] = pins;
  }

  /** One signal of a peripheral, such as UART0's RX, on all the pins that can carry it. */
  signal(pins: readonly number[], idle: boolean): PinSignal {
    return new PinSignal(this.arena, this, pins, idle);
  }

  /** For the IO bank. */
  update(inputs: number, selected: number): void {
    const { state, listeners } = this;
    const changed = ((state[INPUTS] ^ inputs) | (state[SELECTED] ^ selected)) & state[WATCHED];
    state[INPUTS] = inputs;
    state[SELECTED] = selected;
    if (changed === 0) return;
    for (let i = 0; i < listeners.length; i++) if (listeners[i].pins & changed) listeners[i].listener();
  }
}

/** As an output it reaches every pin that selects it. As an input it is the OR of those pins, or `idle` with none. */
export class PinSignal {
  readonly mask: number;

  constructor(
    private readonly arena: Arena,
    private readonly port: FunctionPort,
    readonly pins: readonly number[],
    private readonly idle: boolean,
  ) {
    this.mask = pins.reduce((mask, pin) => mask | (1 << pin), 0);
  }

  /** Whether any pin selects it. */
  get routed(): boolean {
    return (this.port.selected & this.mask) !== 0;
  }

  /** Whether this pin selects it. */
  isOn(pin: number): boolean {
    return (this.port.selected & this.mask & (1 << pin)) !== 0;
  }

  /** The lowest pin that selects it, or -1. */
  get pin(): number {
    return lowestBit(this.port.selected & this.mask);
  }

  get high(): boolean {
    const selected = this.port.selected & this.mask;
    return selected === 0 ? this.idle : (this.port.inputs & selected) !== 0;
  }

  drive(high: boolean): void {
    this.port.drive(this.mask, high ? ALL_PINS : 0, ALL_PINS);
  }

  release(): void {
    this.port.drive(this.mask, 0, 0);
  }

  /** Hears when `high` changes. Call it only while the machine is being built. */
  onEdge(listener: (high: boolean) => void): void {
    const heard = this.arena.struct({ high: 'bool' });
    heard.high = this.high;
    this.port.onChange(this.mask, () => {
      if (heard.high === this.high) return;
      heard.high = this.high;
      listener(heard.high);
    });
  }
}
