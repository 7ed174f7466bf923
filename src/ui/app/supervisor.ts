import { type Remote, wrap } from 'comlink';
import type { Supervisable } from '../../workers/supervisable.ts';
import { dismiss, notify } from '../notices/store.ts';

/** A worker that has answered before, and now takes this long over a ping, is reported as stuck. */
const PATIENCE_MS = 10_000;

export interface WorkerPlan<Api> {
  /** As in "The compiler stopped". */
  readonly name: string;
  /** Whether it always answers promptly when healthy. */
  readonly prompt: boolean;
  spawn(): Worker;
  /** Makes the calls that bring a new worker to where the last one was. */
  prepare(remote: Remote<Api>): void;
}

/** The worker died or was stopped during a call. A death has already been reported. */
export class WorkerStopped extends Error {}

/** Starts a worker when it is first needed, reports its death, and starts another on request or on the next call. */
export class Supervisor<Api extends Supervisable> {
  private live: { readonly worker: Worker; readonly remote: Remote<Api>; idle: boolean } | null = null;
  private readonly pending = new Set<(error: Error) => void>();
  private stuckTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly plan: WorkerPlan<Api>) {}

  get started(): boolean {
    return this.live !== null;
  }

  /** The worker gets calls in the order in which they are made. */
  call<Result>(use: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const remote = this.start();
      this.pending.add(reject);
      use(remote)
        .then(resolve, reject)
        .finally(() => this.pending.delete(reject));
      if (this.plan.prompt) void this.checkPulse();
    });
  }

  start(): Remote<Api> {
    if (this.live) return this.live.remote;
    dismiss(this.plan.name);
    const worker = this.plan.spawn();
    const remote = wrap<Api>(worker);
    const live = (this.live = { worker, remote, idle: false as boolean });
    worker.addEventListener('error', ({ message }) => {
      if (this.live !== live) return;
      this.stop(`The ${this.plan.name} stopped.`);
      this.report('stopped', message ?? 'Its code could not be downloaded. Check the connection.');
    });
    this.plan.prepare(remote);
    // Downloading its code may take any time, so the first answer is not timed.
    void (remote as Remote<Supervisable>).ping().then(() => (live.idle = true));
    return remote;
  }

  stop(reason: string): void {
    clearTimeout(this.stuckTimer);
    this.live?.worker.terminate();
    this.live = null;
    for (const reject of this.pending) reject(new WorkerStopped(reason));
    this.pending.clear();
  }

  restart(): void {
    this.stop(`The ${this.plan.name} was restarted.`);
    this.start();
  }

  private async checkPulse(): Promise<void> {
    const { live } = this;
    if (!live?.idle) return;
    live.idle = false;
    this.stuckTimer = setTimeout(
      () => this.report('is not answering', 'You can wait for it, or restart it.'),
      PATIENCE_MS,
    );
    await (live.remote as Remote<Supervisable>).ping();
    clearTimeout(this.stuckTimer);
    dismiss(this.plan.name);
    live.idle = true;
  }

  private report(what: string, detail: string): void {
    const { name } = this.plan;
    const action = { label: 'Restart', run: (): void => this.restart() };
    notify({ id: name, kind: 'error', title: `The ${name} ${what}`, detail: `${detail} Your files are safe.`, action });
  }
}
