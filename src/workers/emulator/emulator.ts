import type { Feature } from './feature.ts';
import { FEATURES } from './features.ts';
import { Frames, type Source } from './frames.ts';
import { openProgram } from './program.ts';
import type { Call, Frame, PowerOn, Subscription } from './protocol.ts';
import { Session } from './session.ts';

export interface Emulator {
  /** Replaces the machine. If the firmware or board is refused, it throws and the old machine carries on. */
  powerOn(request: PowerOn): void;
  subscribe(id: number, subscription: Subscription): void;
  unsubscribe(id: number): void;
  /** Reads a view once. */
  ask(call: Call): unknown;
  act(call: Call): Promise<unknown>;
}

type Members = Record<string, ((...args: readonly unknown[]) => unknown) | undefined>;

/** `send` resolves when the page is ready for another frame. */
export function createEmulator(send: (frame: Frame) => Promise<void>): Emulator {
  let session: Session | undefined;
  let features = new Map<string, Feature>();

  function invoke(kind: keyof Feature, { name, args }: Call): unknown {
    if (!session) throw new Error('The board has not been powered on.');
    const [feature, member] = name.split('.');
    const members = features.get(feature)?.[kind] as Members | undefined;
    if (!members?.[member]) throw new Error(`The emulator has no ${name} among its ${kind}.`);
    return members[member](...args);
  }

  const open = (subscription: Subscription): Source =>
    subscription.kind === 'views' ? () => invoke('views', subscription) : (invoke('streams', subscription) as Source);
  const frames = new Frames(open, send);

  return {
    powerOn({ board, firmware, byDrive, start, settings }) {
      const next = new Session(board, firmware && openProgram(firmware), () => frames.changed(), byDrive);
      features = new Map(Object.entries(FEATURES).map(([name, create]) => [name, create(next)]));
      session?.close();
      session = next;
      for (const setting of settings) invoke('actions', setting);
      if (byDrive) next.machine.apply({ kind: 'reset', bootsel: true });
      if (start) next.resume();
      frames.reopen();
    },
    subscribe: (id, subscription) => frames.subscribe(id, subscription),
    unsubscribe: (id) => frames.unsubscribe(id),
    ask: (call) => invoke('views', call),
    async act(call) {
      try {
        return await invoke('actions', call);
      } finally {
        frames.changed();
      }
    },
  };
}
