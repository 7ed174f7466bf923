import type { Arena } from '../../../sim/arena.ts';
import { lowestBit } from '../../../sim/bits.ts';
import type { LatePins } from './late-pins.ts';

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
const WATCHED = 3;
const IGNORED = 4;

/** What a port needs of the IO bank. */
export interface PortHost {
  /** Its first word holds every pin's input. */
  readonly inputs: Int32Array;
  /** Its first word holds the pins whose pads follow their function's level, inverted or not. */
  readonly following: Int32Array;
  readonly late: LatePins;
  outputsChanged(pins: number): void;
  /** Brings the chip's side of late pins up to date. Those in `pulsed` have both risen and fallen. */
  senseLate(pins: number, pulsed: number): void;
  /** A port's `heeded` has changed. */
  interestChanged(): void;
}

/**
 * Where one function meets the IO bank, a bit for each pin. This is a peripheral's only way to the world: what it
 * drives reaches a pad only if FUNCSEL picks this function there, and then through the overrides.
 */
export class FunctionPort {
  private readonly state: Int32Array;
  private readonly listeners: { pins: number; listener: () => void }[] = [];
  private listenedPins = 0;
  private watcher: (() => void) | null = null;

  constructor(
    private readonly arena: Arena,
    private readonly host: PortHost,
  ) {
    this.state = arena.i32(5);
  }

  get late(): LatePins {
    return this.host.late;
  }

  /** The pins whose inputs this function reacts to. */
  get heeded(): number {
    return (this.listenedPins & this.state[SELECTED] & ~this.state[IGNORED]) | this.state[WATCHED];
  }

  get levels(): number {
    return this.state[LEVELS];
  }

  get levelsAddress(): number {
    return this.state.byteOffset + 4 * LEVELS;
  }

  get enables(): number {
    return this.state[ENABLES];
  }

  /** The pins whose FUNCSEL is this function. */
  get selected(): number {
    return this.state[SELECTED];
  }

  /** Every pin after its pad and INOVER, selected or not, as SIO and PIO see them. Late pins may be out of date. */
  get inputs(): number {
    return this.host.inputs[0];
  }

  /** Sets the level and the output enable of each of `pins`. */
  drive(pins: number, levels: number, enables: number): void {
    const { state } = this;
    const levelChanges = (state[LEVELS] ^ levels) & pins;
    const enableChanges = (state[ENABLES] ^ enables) & pins;
    state[LEVELS] ^= levelChanges;
    state[ENABLES] ^= enableChanges;
    const visible = (levelChanges | enableChanges) & state[SELECTED];
    if (visible !== 0) this.host.outputsChanged(visible);
  }

  /** Shows observers that late `pins` took these levels at `time`. Finish with `settleLate`. */
  showEdges(time: number, pins: number, levels: number): void {
    const { state, host } = this;
    const changed = (state[LEVELS] ^ levels) & pins;
    state[LEVELS] ^= changed;
    host.late.swing(time, changed & state[SELECTED] & host.following[0]);
  }

  /** The same, for an even number of edges on one pin. */
  showTrain(pin: number, count: number, timeOf: (edge: number) => number): void {
    if (((this.state[SELECTED] & this.host.following[0]) >>> pin) & 1) this.host.late.swingMany(pin, count, timeOf);
  }

  /** Takes new levels for late pins, and tells nobody. Finish with `settleLate`. */
  noteLevels(levels: number): void {
    this.state[LEVELS] = levels;
  }

  /** Leaves late pins at these levels. The chip keeps no trace of their edges but which kinds there were. */
  settleLate(rose: number, fell: number, levels: number): void {
    const { state, host } = this;
    const pins = (rose | fell) & ALL_PINS;
    state[LEVELS] ^= (state[LEVELS] ^ levels) & pins;
    host.senseLate(pins & state[SELECTED], rose & fell & host.following[0]);
  }

  /** While `pins` are ignored, `onChange` does not hear their inputs. */
  ignore(pins: number, ignored: boolean): void {
    const { state } = this;
    if ((state[IGNORED] & pins) === (ignored ? pins : 0)) return;
    state[IGNORED] = ignored ? state[IGNORED] | pins : state[IGNORED] & ~pins;
    this.host.interestChanged();
  }

  /** Hears when one of `pins` is selected or let go, and when its input changes while it is selected. */
  onChange(pins: number, listener: () => void): void {
    this.listeners.push({ pins, listener });
    this.listenedPins |= pins;
    this.host.interestChanged();
  }

  /** Hears when the input of a watched pin changes, selected or not. */
  onWatchedChange(listener: () => void): void {
    this.watcher = listener;
  }

  watch(pins: number): void {
    if (pins === this.state[WATCHED]) return;
    this.host.late.recall(pins);
    this.state[WATCHED] = pins;
    this.host.interestChanged();
  }

  /** One signal of a peripheral, such as UART0's RX, on all the pins that can carry it. */
  signal(pins: readonly number[], idle: boolean): PinSignal {
    return new PinSignal(this.arena, this, pins, idle);
  }

  /** For the IO bank. */
  inputChanged(pin: number): void {
    if (this.state[WATCHED] & pin) this.watcher?.();
    if (this.state[SELECTED] & ~this.state[IGNORED] & pin) this.tell(pin);
  }

  /** For the IO bank. */
  select(selected: number): void {
    const changed = this.state[SELECTED] ^ selected;
    if (changed === 0) return;
    this.state[SELECTED] = selected;
    this.host.interestChanged();
    this.tell(changed);
  }

  private tell(changed: number): void {
    const { listeners } = this;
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
