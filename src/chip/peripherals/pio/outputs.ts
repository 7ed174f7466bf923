import type { Arena } from '../../../sim/arena.ts';
import { lowestBit } from '../../../sim/bits.ts';
import type { Clock, ClockEvent } from '../../../sim/clock.ts';
import type { Warn } from '../../../sim/warning.ts';
import { ALL_PINS, type FunctionPort, PinFunction } from '../gpio/port.ts';
import type { Settings } from './settings.ts';

/** A program may start a machine first and route its pins just afterwards. */
const ROUTING_GRACE_CYCLES = 10_000;

export interface OutputWiring {
  readonly arena: Arena;
  readonly name: 'PIO0' | 'PIO1';
  readonly clock: Clock;
  readonly port: FunctionPort;
  readonly warn: Warn;
}

/** The block's 32 output levels and directions. The top two of each lead nowhere. */
export class Outputs {
  private readonly clock: Clock;
  private readonly port: FunctionPort;
  private readonly routing;
  private readonly routingCheck: ClockEvent;

  constructor({ arena, name, clock, port, warn }: OutputWiring) {
    this.clock = clock;
    this.port = port;
    // `judged` pins have been found driven while not routed, and `suspects` are the groups that they belong to.
    const routing = (this.routing = arena.struct({ judged: 'i32', suspects: 'i32' }));
    this.routingCheck = clock.event(() => {
      const { suspects } = routing;
      routing.suspects = 0;
      if ((suspects & port.selected) !== 0) return;
      const pin = lowestBit(suspects);
      const funcsel = name === 'PIO0' ? PinFunction.Pio0 : PinFunction.Pio1;
      warn({
        id: 'pin-not-routed',
        message: `A state machine of ${name} is driving GP${pin}, but that pin's function is not ${name}, so nothing comes out.`,
        fix: `Call pio_gpio_init(${name.toLowerCase()}, ${pin}), or write ${funcsel} to FUNCSEL.`,
        register: `IO_BANK0.GPIO${pin}_CTRL`,
        pin,
        pc: null,
      });
    });
  }

  get levels(): number {
    return this.port.levels;
  }

  get directions(): number {
    return this.port.enables;
  }

  /** Those of `pins` whose changes of level may be passed on late, because nothing would react to them. */
  unheeded(pins: number): number {
    const { selected, late } = this.port;
    return late.unheeded(pins & selected) | (pins & ~selected & (this.routing.judged | ~ALL_PINS));
  }

  /** Those of `pins` whose late edges must be passed on one by one. */
  observed(pins: number): number {
    return this.port.late.observed(pins & this.port.selected);
  }

  /** Shows observers one late change, at its own time. */
  showAt(cycle: number, pins: number, levels: number): void {
    this.port.showEdges(this.clock.timeOf(cycle), pins, levels);
  }

  /** The same, for an even number of edges on one pin. */
  showTrain(pin: number, count: number, cycleOf: (edge: number) => number): void {
    this.port.showTrain(pin, count, (edge) => this.clock.timeOf(cycleOf(edge)));
  }

  reset(): void {
    this.routing.zero();
    this.routingCheck.cancel();
    this.drive(0, 0);
  }

  drive(levels: number, directions: number): void {
    this.port.drive(ALL_PINS, levels, directions);
  }

  /** Lets the chip know of the changes that were kept back. */
  showLate(rose: number, fell: number, levels: number): void {
    this.port.settleLate(rose, fell, levels);
  }

  /** Hears of the pins that a running program writes. Leaving out some pins of a group is a choice, not a mistake. */
  checkRouting(pins: number, settings: Settings): void {
    const { routing, port } = this;
    const fresh = pins & ALL_PINS & ~port.selected & ~routing.judged;
    if (fresh === 0) return;
    routing.judged |= fresh;
    const groups = [settings.side, settings.set, settings.out].filter(({ mask }) => mask & fresh);
    if (groups.length === 0 || groups.some(({ mask }) => mask & port.selected) || this.routingCheck.pending) return;
    routing.suspects = groups[0].mask & ALL_PINS;
    this.routingCheck.after(ROUTING_GRACE_CYCLES);
  }
}
