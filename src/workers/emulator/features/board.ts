// What can be seen of the Pico and its parts.
import { LED_PIN } from '../../../board/nets.ts';
import { supplies } from '../../../board/parts/glow.ts';
import { activityOf, type PinLook, lookOf } from '../../../debug/signals/activity.ts';
import { MILLISECOND } from '../../../sim/time.ts';
import type { Session } from '../session.ts';
import { wavesOf } from '../waves.ts';
import type { TimedInput } from '../../../formats/input.ts';

/** Long enough for the boot ROM to give up on an empty flash, and for the crystal to start. */
const BOOT_WAIT = 200 * MILLISECOND;
const SETTLING_WAIT = 2 * MILLISECOND;

export interface Board {
  readonly views: {
    /** `led` is a brightness from 0 to 1. */
    pico(): { readonly pins: readonly PinLook[]; readonly led: number; readonly bootsel: boolean };
    /** Null if this machine has no such part, as happens for a moment after the board is changed. */
    part(id: string, kind: string): { readonly state: unknown } | null;
  };
  readonly actions: {
    /** Repeats inputs from an earlier machine, with the waits between them cut short. */
    repeat(inputs: readonly TimedInput[]): void;
  };
}

export function createBoard(session: Session): Board {
  const { machine } = session;
  const waves = wavesOf(session);
  return {
    views: {
      pico() {
        const activities = waves.map((wave) => activityOf(wave, machine.now));
        const led = activities[LED_PIN]?.duty ?? Number(supplies(machine.nets[LED_PIN], true));
        return {
          pins: machine.nets.map((net, pin) => lookOf(net.level, activities[pin])),
          led: Math.ceil(led * 100) / 100,
          bootsel: machine.bootsel.high,
        };
      },
      part(id, kind) {
        const present = machine.board.parts.some((part) => part.id === id && part.kind === kind);
        return present ? { state: machine.parts.get(id)!.state() } : null;
      },
    },
    actions: {
      repeat(inputs) {
        inputs.forEach(({ time, input }, n) => {
          const fresh = n === 0 || inputs[n - 1].input.kind === 'reset';
          machine.runFor(Math.min(time - (inputs[n - 1]?.time ?? 0), fresh ? BOOT_WAIT : SETTLING_WAIT));
          machine.apply(input);
        });
      },
    },
  };
}
