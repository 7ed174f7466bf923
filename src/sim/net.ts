import type { Arena } from './arena.ts';

export const SUPPLY_VOLTS = 3.3;
/** The RP2040's input thresholds at 3.3 V. Between them an input keeps its last value. */
const LOW_BELOW = 0.8;
const HIGH_ABOVE = 2.0;
const STRONG = Infinity;

export enum Level {
  Floating,
  Low,
  High,
  /** Two outputs disagree. */
  Contended,
  /** A voltage between the two thresholds. */
  Analog,
}

const VOLTS = 0;
const SIEMENS = 1;
const LEVEL = 0;
const BIT = 1;
const DRIVEN = 2;

/** Hears of an even number of edges at once, which leave the net as it was. `timeOf` counts them from 0. */
export type TrainObserver = (count: number, timeOf: (edge: number) => number) => void;

/** One thing's hold on a net: an output, a resistor to some voltage, or nothing. */
export class Driver {
  readonly state: Float64Array;

  constructor(
    arena: Arena,
    readonly net: Net,
    /** For explanations: "GP3", "button 1". */
    readonly name: string,
  ) {
    this.state = arena.f64(2);
  }

  get volts(): number {
    return this.state[VOLTS];
  }

  /** 0 for an output, Infinity when released. */
  get ohms(): number {
    return 1 / this.state[SIEMENS];
  }

  drive(high: boolean): void {
    this.set(high ? SUPPLY_VOLTS : 0, STRONG);
  }

  driveVolts(volts: number): void {
    this.set(volts, STRONG);
  }

  pull(volts: number, ohms: number): void {
    this.set(volts, 1 / ohms);
  }

  release(): void {
    this.set(0, 0);
  }

  private set(volts: number, siemens: number): void {
    const { state } = this;
    if (state[VOLTS] === volts && state[SIEMENS] === siemens) return;
    this.net.beforeChangeBy(this);
    state[VOLTS] = volts;
    state[SIEMENS] = siemens;
    this.net.resolve();
  }
}

/**
 * A piece of copper and all that touches it. Outputs beat resistors, resistors divide the voltage among them, and a
 * net that nothing holds keeps its charge.
 *
 * Not modelled: rise times, current limits and noise.
 */
export class Net {
  readonly drivers: Driver[] = [];
  private readonly digital: Uint8Array;
  private readonly analog: Float64Array;
  private listeners: readonly (() => void)[] = [];
  private observers: readonly (() => void)[] = [];
  private readonly trainObservers = new WeakMap<() => void, TrainObserver>();
  private keeper: Driver | null = null;
  private warnKeeper: (() => void) | null = null;
  private announcing = false;
  private changedAgain = false;

  constructor(private readonly arena: Arena) {
    this.digital = arena.u8(3);
    this.analog = arena.f64(1);
  }

  get level(): Level {
    return this.digital[LEVEL];
  }

  get volts(): number {
    return this.analog[0];
  }

  /** What a digital input reads. Low wins a fight between outputs. */
  get high(): boolean {
    return this.digital[BIT] !== 0;
  }

  /** Call it only while the machine is being built. */
  addDriver(name: string): Driver {
    const driver = new Driver(this.arena, this, name);
    this.drivers.push(driver);
    return driver;
  }

  /**
   * Hears of every change of level or voltage, and may itself drive any net. Returns the way to stop.
   * Whatever samples a net during a run must listen to it in this way, or a fast pin's level may be out of date.
   */
  onChange(listener: () => void): () => void {
    this.warnKeeper?.();
    this.listeners = [...this.listeners, listener];
    return () => (this.listeners = this.listeners.filter((other) => other !== listener));
  }

  /**
   * Like `onChange`, for a listener that only takes notes: it drives nothing, schedules nothing and reads no other net.
   * It may hear a change late, though in order, with the scheduler showing the change's own time, and always before
   * the run ends. Observing never alters a run, and costs far less than listening.
   * It also hears when an output takes over from a resistor at the same voltage, or gives way to one.
   * If every observer of a net can take a `train` of edges at once, they are told in that way instead.
   */
  observe(observer: () => void, train?: TrainObserver): () => void {
    if (train) this.trainObservers.set(observer, train);
    this.observers = [...this.observers, observer];
    return () => (this.observers = this.observers.filter((other) => other !== observer));
  }

  get observed(): boolean {
    return this.observers.length > 0;
  }

  /** Whether only `driver` and the one listener that goes with it, a pad, have a part in this net. */
  isPrivateTo(driver: Driver): boolean {
    if (this.listeners.length > 1) return false;
    for (const other of this.drivers) if (other !== driver && other.state[SIEMENS] === STRONG) return false;
    return true;
  }

  /** The output that the net is private to goes to the other rail. Only observers hear of it. */
  swing(output: Driver): void {
    const { digital, observers } = this;
    const high = (digital[BIT] ^= 1);
    digital[LEVEL] = high ? Level.High : Level.Low;
    this.analog[0] = output.state[VOLTS] = high * SUPPLY_VOLTS;
    for (let i = 0; i < observers.length; i++) observers[i]();
  }

  /** False, having told nobody, if some observer needs the edges one at a time. */
  tellTrain(count: number, timeOf: (edge: number) => number): boolean {
    const { observers, trainObservers } = this;
    if (!observers.every((observer) => trainObservers.has(observer))) return false;
    for (const observer of observers) trainObservers.get(observer)!(count, timeOf);
    return true;
  }

  /** Calls `warn` before any driver but `keeper` changes, and before a listener is added. */
  guard(keeper: Driver, warn: () => void): void {
    this.keeper = keeper;
    this.warnKeeper = warn;
  }

  /** A Driver calls this before it changes. */
  beforeChangeBy(driver: Driver): void {
    if (driver !== this.keeper) this.warnKeeper?.();
  }

  /** Hears when `high` changes. Call it only while the machine is being built. */
  onEdge(listener: (high: boolean) => void): void {
    const heard = this.arena.u8(1).fill(this.digital[BIT]);
    this.onChange(() => {
      if (heard[0] === this.digital[BIT]) return;
      heard[0] = this.digital[BIT];
      listener(this.high);
    });
  }

  /** A Driver calls this when it changes. */
  resolve(): void {
    const { drivers, digital, analog } = this;
    let lowest = Infinity;
    let highest = -Infinity;
    let siemens = 0;
    let amps = 0;
    for (let i = 0; i < drivers.length; i++) {
      const { state } = drivers[i];
      if (state[SIEMENS] === STRONG) {
        if (state[VOLTS] < lowest) lowest = state[VOLTS];
        if (state[VOLTS] > highest) highest = state[VOLTS];
      } else {
        siemens += state[SIEMENS];
        amps += state[VOLTS] * state[SIEMENS];
      }
    }

    let volts = analog[0];
    let level = Level.Floating;
    if (lowest < highest) {
      volts = (lowest + highest) / 2;
      level = Level.Contended;
    } else if (lowest === highest || siemens > 0) {
      volts = lowest === highest ? lowest : amps / siemens;
      level = volts <= LOW_BELOW ? Level.Low : volts >= HIGH_ABOVE ? Level.High : Level.Analog;
    }
    const changed = level !== digital[LEVEL] || volts !== analog[0];
    const driven = lowest <= highest ? 1 : 0;
    const handedOver = driven !== digital[DRIVEN];
    digital[DRIVEN] = driven;
    digital[LEVEL] = level;
    analog[0] = volts;
    if (level === Level.High) digital[BIT] = 1;
    else if (level === Level.Low || level === Level.Contended) digital[BIT] = 0;
    if (changed) this.announce();
    else if (handedOver) for (const observer of this.observers) observer();
  }

  /** A listener that changes this net is heard only after the rest have heard the change before it. */
  private announce(): void {
    this.changedAgain = true;
    if (this.announcing) return;
    this.announcing = true;
    const { listeners, observers } = this;
    // Parts wired to invert their own input would go round for ever.
    for (let round = 0; this.changedAgain && round < 16; round++) {
      this.changedAgain = false;
      for (let i = 0; i < observers.length; i++) observers[i]();
      for (let i = 0; i < listeners.length; i++) listeners[i]();
    }
    this.announcing = false;
  }
}
