import type { StreamReader } from './feature.ts';
import type { Frame, Subscription, Update } from './protocol.ts';
import { sameData } from './same-data.ts';

/** Gives a subscription's present data. For a stream, that is undefined when nothing is new. */
export type Source = StreamReader<unknown>;

interface Watched {
  readonly subscription: Subscription;
  source?: Source;
  last?: unknown;
  failed?: boolean;
  /** Set while it rests after a look. */
  rest?: { missed: boolean };
}

/** Sends the page what has changed among its subscriptions, and never a frame before the last has been consumed. */
export class Frames {
  private readonly watched = new Map<number, Watched>();
  private stale = false;
  private waiting = false;

  constructor(
    private readonly open: (subscription: Subscription) => Source,
    private readonly send: (frame: Frame) => Promise<void>,
  ) {}

  subscribe(id: number, subscription: Subscription): void {
    this.watched.set(id, { subscription });
    this.changed();
  }

  unsubscribe(id: number): void {
    this.watched.get(id)?.source?.close?.();
    this.watched.delete(id);
  }

  /** The subscriptions now refer to a new machine. */
  reopen(): void {
    for (const [id, { subscription, source }] of this.watched) {
      source?.close?.();
      this.watched.set(id, { subscription });
    }
    this.changed();
  }

  /** Views are read later, never in the middle of the run or action that called this. */
  changed(): void {
    this.stale = true;
    if (this.waiting) return;
    this.waiting = true;
    queueMicrotask(() => void this.deliver());
  }

  private async deliver(): Promise<void> {
    try {
      while (this.stale) {
        this.stale = false;
        const frame = [...this.watched].flatMap(([id, watched]) => this.update(id, watched) ?? []);
        if (frame.length > 0) await this.send(frame);
      }
    } finally {
      this.waiting = false;
    }
  }

  /** A subscription that missed a frame while it rested is looked at when the rest is over. */
  private resting(watched: Watched): boolean {
    if (watched.rest) return (watched.rest.missed = true);
    const { restMs } = watched.subscription;
    if (restMs === undefined) return false;
    const rest = (watched.rest = { missed: false });
    setTimeout(() => {
      watched.rest = undefined;
      if (rest.missed) this.changed();
    }, restMs);
    return false;
  }

  private update(id: number, watched: Watched): Update | undefined {
    if (watched.failed || this.resting(watched)) return undefined;
    try {
      const data = (watched.source ??= this.open(watched.subscription))();
      if (watched.subscription.kind === 'streams') return data === undefined ? undefined : { id, data };
      if (sameData(data, watched.last)) return undefined;
      watched.last = data;
      return { id, data };
    } catch (error) {
      watched.failed = true;
      return { id, error: (error as Error).message };
    }
  }
}
