// The DMA panel's side of the machine.
import { CHANNEL_COUNT } from '../../../chip/peripherals/dma/channel.ts';
import { type DmaEvent, DmaEventLog } from '../../../debug/dma/event-log.ts';
import { type Cell, memoryWindow } from '../../../debug/dma/memory-window.ts';
import { type ChannelReport, reportChannel } from '../../../debug/dma/report.ts';
import {
  type ChannelCommand,
  type ChannelSetUp,
  checkSetUp,
  commandChannel,
  setUpChannel,
} from '../../../debug/dma/set-up.ts';
import { findRegister } from '../../../registers/lookup.ts';
import { NEVER } from '../../../sim/time.ts';
import { type Author, describeOrigin, nameAddress } from '../places.ts';
import type { Session } from '../session.ts';

/** A step runs the cores for this many nanoseconds at most, before it looks again. */
const LONGEST_STRIDE = 100_000;

export interface NamedChannel extends ChannelReport {
  readonly sourceName: string | null;
  readonly destinationName: string | null;
}

export interface DmaFeature {
  readonly views: {
    channels(): { readonly inReset: boolean; readonly channels: NamedChannel[] };
    memory(channel: number): { readonly channel: number; readonly source: Cell[][]; readonly destination: Cell[][] };
    log(): (DmaEvent & { readonly author: Author })[];
    /** The address of a symbol or a register. Throws if there is none. */
    addressOf(name: string): number;
  };
  readonly actions: {
    /** Throws, having changed nothing, if the channel could not do it. */
    setUp(channel: number, setUp: ChannelSetUp, options: { trigger: boolean; pause: boolean }): void;
    command(channel: number, command: ChannelCommand): void;
    /** Runs the whole machine until the channel has made one more transfer. False if it never did. */
    step(channel: number): Promise<boolean>;
  };
}

export function createDma(session: Session): DmaFeature {
  const { machine, program } = session;
  const { dma } = machine.chip;
  const log = new DmaEventLog(machine);

  function named(index: number): NamedChannel {
    const report = reportChannel(machine, index);
    const name = (address: number): string | null => (report.used ? nameAddress(address, program) : null);
    return { ...report, sourceName: name(report.source.first), destinationName: name(report.destination.first) };
  }

  async function step(index: number): Promise<boolean> {
    let moved = false;
    const arrive = (channel: number): void => {
      if (channel !== index) return;
      moved = true;
      machine.stop();
    };
    const stopObserving = dma.observe({ transfer: arrive, event: (kind, n) => kind === 'error' && arrive(n) });
    const nextLook = (): number =>
      session.quietUntil === NEVER
        ? NEVER
        : Math.max(session.quietUntil, Math.min(machine.scheduler.next, machine.now + LONGEST_STRIDE));
    return session.advanceUntil(() => moved, nextLook).finally(stopObserving);
  }

  return {
    views: {
      channels: () => ({
        inReset: dma.device.held,
        channels: Array.from({ length: CHANNEL_COUNT }, (_, index) => named(index)),
      }),
      memory(channel) {
        const { source, destination, size, state } = reportChannel(machine, channel);
        const unfinished = state !== 'done';
        return {
          channel,
          source: memoryWindow(machine, source, size, unfinished),
          destination: memoryWindow(machine, destination, size, unfinished),
        };
      },
      log: () => log.latest.map((event) => ({ ...event, author: describeOrigin(event, program) })),
      addressOf(name) {
        const address = program?.info?.addressOf(name) ?? (name.includes('.') ? findRegister(name).address : null);
        if (address !== null) return address;
        const reason = program?.info ? `${program.name} has no symbol` : 'No program with symbols is loaded to give';
        throw new Error(`${reason} “${name}”. Write an address, or a register such as UART0.UARTDR.`);
      },
    },
    actions: {
      setUp(channel, setUp, { trigger, pause }) {
        checkSetUp(machine, channel, setUp);
        if (pause) session.pause();
        setUpChannel(machine, channel, setUp);
        if (trigger) commandChannel(machine, channel, 'trigger');
      },
      command: (channel, command) => commandChannel(machine, channel, command),
      step,
    },
  };
}
