// What can be seen of the Pico and its parts.
import { LED_PIN } from '../../../board/nets.ts';
import { supplies } from '../../../board/parts/glow.ts';
import { activityOf, type PinLook, lookOf } from '../../../debug/signals/activity.ts';
import type { Session } from '../session.ts';
import { wavesOf } from '../waves.ts';

export interface Board {
  readonly views: {
    /** `led` is a brightness from 0 to 1. */
    pico(): { readonly pins: readonly PinLook[]; readonly led: number; readonly bootsel: boolean };
    /** Null if this machine has no such part, as happens for a moment after the board is changed. */
    part(id: string, kind: string): { readonly state: unknown } | null;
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
  };
}
