// The serial console's side of the wire, for the Serial panel and for a program attached to the terminal.
import { ByteLog } from '../byte-log.ts';
import type { StreamReader } from '../feature.ts';
import type { Session } from '../session.ts';

const KEPT_BYTES = 64 * 1024;
const MOST_WAITING_BYTES = 1024 * 1024;
/** What a shell reports for a program killed by SIGTRAP and by SIGSEGV. */
const STOPPED_STATUS = { breakpoint: 133, lockup: 139 };

export interface SerialChunk {
  /** The first chunk of a stream, which holds all the output kept so far. */
  readonly fresh: boolean;
  readonly bytes: Uint8Array;
  /** How many of the last of these the reader has not had before, as it may have after a return to the past. */
  readonly unheard: number;
  /** Set once, with the last of the program's output. */
  readonly exitStatus?: number;
}

export interface Serial {
  readonly views: {
    /** The console's rate, whether that is the UART's, and whether it has received nothing. */
    settings(): { readonly baud: number; readonly following: boolean; readonly silent: boolean };
  };
  readonly streams: { output(): StreamReader<SerialChunk> };
  readonly actions: {
    /** A long paste is fed in as the console makes room. */
    type(bytes: Uint8Array): void;
    /** Forgets the output so far. */
    clear(): void;
  };
}

export function createSerial(session: Session): Serial {
  const { machine } = session;
  const { console, cores } = machine;
  const log = new ByteLog(KEPT_BYTES);
  /** Where the output on show starts. It is replaced to make the readers start afresh. */
  let page = { start: 0 };
  let waiting: number[] = [];
  machine.onSerial((byte) => log.push(byte));
  machine.arena.onRestore(() => {
    log.seek(machine.serialLength);
    page = { start: page.start <= log.length ? page.start : 0 };
  });

  function feed(): void {
    if (waiting.length > 0 && console.room > 0)
      machine.apply({ kind: 'serial', bytes: waiting.splice(0, console.room) });
  }
  session.onTurn(() => session.history.inPast || feed());

  function exitStatus(): number | undefined {
    const exited = cores.find(({ status }) => status === 'exited');
    if (exited) return exited.exitCode & 0xff;
    const { status } = cores[0];
    const stopped = status === 'breakpoint' || status === 'lockup';
    return stopped && !machine.chip.uarts[0].sending ? STOPPED_STATUS[status] : undefined;
  }

  return {
    views: {
      settings: () => ({ baud: console.baud, following: console.following, silent: log.length === page.start }),
    },
    streams: {
      output() {
        let reading: typeof page | undefined;
        let [position, furthest] = [0, 0];
        let ended = false;
        return () => {
          const fresh = reading !== page;
          const status = ended ? undefined : exitStatus();
          if (!fresh && position === log.length && status === undefined) return undefined;
          const bytes = log.since(fresh ? page.start : position);
          const unheard = Math.min(bytes.length, Math.max(0, log.length - furthest));
          [reading, position, furthest] = [page, log.length, Math.max(furthest, log.length)];
          ended ||= status !== undefined;
          return { fresh, bytes, unheard, exitStatus: status };
        };
      },
    },
    actions: {
      type(bytes) {
        if (waiting.length + bytes.length > MOST_WAITING_BYTES)
          throw new RangeError('The serial console holds 1 MB of unread typing at most.');
        waiting = waiting.concat([...bytes]);
        feed();
      },
      clear: () => void (page = { start: log.length }),
    },
  };
}
