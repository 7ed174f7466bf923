import type { Arena } from '../../../sim/arena.ts';
import { lowestBit } from '../../../sim/bits.ts';
import type { Clock, ClockEvent } from '../../../sim/clock.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import type { Warn } from '../../../sim/warning.ts';
import { ALL_PINS, type FunctionPort, PinFunction } from '../gpio/port.ts';
import type { Settings } from './settings.ts';

/** A program may start a machine first and route its pins just afterwards. */
const ROUTING_GRACE_CYCLES = 10_000;

export interface OutputWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly name: 'PIO0' | 'PIO1';
  readonly clock: Clock;
  readonly port: FunctionPort;
  readonly warn: Warn;
}

/** The block's 32 output levels and directions. The top two of each lead nowhere. */
export class Outputs {
  private readonly scheduler: Scheduler;
  private readonly clock: Clock;
  private readonly port: FunctionPort;
  private readonly routing;
  private readonly routingCheck: ClockEvent;

  constructor({ arena, scheduler, name, clock, port, warn }: OutputWiring) {
    this.scheduler = scheduler;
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

  /** Passes on one late change, at its own time. */
  showAt(cycle: number, pins: number, levels: number): void {
    const { scheduler, port } = this;
    const { now } = scheduler;
    scheduler.pretend(this.clock.timeOf(cycle));
    port.drive(pins, levels, port.enables);
    scheduler.pretend(now);
  }

  reset(): void {
    this.routing.zero();
    this.routingCheck.cancel();
    this.drive(0, 0);
  }

  drive(levels: number, directions: number): void {
    this.port.drive(ALL_PINS, levels, directions);
  }

  /** Passes on changes that were kept back: one edge of each kind that there was, which is all that leaves a trace. */
  showLate(rose: number, fell: number, levels: number): void {
    const { port } = this;
    const both = rose & fell & ALL_PINS;
    if (both !== 0) {
      port.drive(both, ~port.levels, port.enables);
      port.drive(both, ~port.levels, port.enables);
    }
    port.drive((rose | fell) & ALL_PINS, levels, port.enables);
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
