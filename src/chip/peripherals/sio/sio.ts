// Single-cycle I/O. Each core has its own view: the pins and locks are shared, the divider and interpolators are not.
//
// Not modelled: the two cycles that an input spends in its synchroniser.
import { SIO } from '../../../registers/rp2040/sio.ts';
import type { Arena } from '../../../sim/arena.ts';
import type { Clock } from '../../../sim/clock.ts';
import { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import { ALL_PINS, type FunctionPort } from '../gpio/port.ts';
import { addDivider, type DividerMemory } from './divider.ts';
import { addInterpolator } from './interpolator.ts';
import { addMailboxes, addSpinlocks } from './mailboxes.ts';
import type { PinChecks } from './pin-checks.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import { PinOutputs } from './pin-outputs.ts';

const FLASH_PINS = 0x3f;
const LEVELS = 0;
const ENABLES = 1;

export interface SioWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  readonly clock: Clock;
  readonly port: FunctionPort;
  readonly flashPins: { inputs(): number; drive(levels: number, enables: number): void };
  /** By core. */
  readonly irqs: readonly Line[];
  readonly checks: PinChecks;
}

/** Where in the arena the state of the pins and dividers is, for compiled code. */
export interface SioMemory {
  /** GPIO_OUT, the port's copy of it, and the `PinWord`s. */
  readonly outputs: number;
  readonly levels: number;
  readonly pins: number;
  readonly dividers: readonly DividerMemory[];
}

export interface Sio {
  /** By core. */
  readonly views: readonly Device[];
  readonly memory: SioMemory;
}

export function createSio({ arena, scheduler, clock, port, flashPins, irqs, checks }: SioWiring): Sio {
  const views = irqs.map(() => new Device(arena, SIO));

  function addOutputs(prefix: string, pins: number, drive: (levels: number, enables: number) => void): Int32Array {
    const words = arena.i32(2);
    for (const view of views) {
      for (const [name, index] of Object.entries({ OUT: LEVELS, OE: ENABLES })) {
        const store = (word: number): void => {
          words[index] = word & pins;
          drive(words[LEVELS], words[ENABLES]);
        };
        view
          .register(`${prefix}_${name}`)
          .computed(() => words[index])
          .onWrite(store);
        view.register(`${prefix}_${name}_SET`).onWrite((bits) => store(words[index] | bits));
        view.register(`${prefix}_${name}_CLR`).onWrite((bits) => store(words[index] & ~bits));
        view.register(`${prefix}_${name}_XOR`).onWrite((bits) => store(words[index] ^ bits));
      }
      view.onReset(() => {
        words.fill(0);
        drive(0, 0);
      });
    }
    return words;
  }

  const outputs = new PinOutputs(arena, scheduler, port, checks);
  const { byteOffset } = addOutputs('GPIO', ALL_PINS, (levels, enables) =>
    enables === port.enables ? outputs.setLevels(levels) : outputs.drive(levels, enables),
  );
  addOutputs('GPIO_HI', FLASH_PINS, (levels, enables) => flashPins.drive(levels, enables));
  addMailboxes(arena, views, irqs);
  addSpinlocks(arena, views);
  views.forEach((view, core) => {
    view.register('CPUID').computed(() => core);
    view
      .register('GPIO_IN')
      .computed(() => {
        port.late.catchUp();
        return port.inputs;
      })
      .checkRead(checks.afterRead);
    view.register('GPIO_HI_IN').computed(() => flashPins.inputs());
    addInterpolator(view, 0);
    addInterpolator(view, 1);
  });
  const dividers = views.map((view) => addDivider(arena, view, clock));
  return {
    views,
    memory: { outputs: byteOffset, levels: port.levelsAddress, pins: outputs.state.byteOffset, dividers },
  };
}
