// The page's end of the emulator worker. It remembers enough to rebuild the worker if that dies.
import { proxy } from 'comlink';
import { create } from 'zustand';
import type { Input } from '../../formats/input.ts';
import type { StreamReader } from '../../workers/emulator/feature.ts';
import type {
  Actions,
  Call,
  FirmwareFile,
  Frame,
  PowerOn,
  Streams,
  Subscription,
  Views,
} from '../../workers/emulator/protocol.ts';
import type { EmulatorWorker } from '../../workers/emulator/worker.ts';
import { Supervisor } from '../app/supervisor.ts';
import { reportError } from '../notices/store.ts';
import { useProject } from '../project/store.ts';

/** A hidden tab has no display frames, but the terminal must still get its output. */
const HIDDEN_FRAME_MS = 200;

export type ChunkOf<Name extends keyof Streams> =
  ReturnType<Streams[Name]> extends StreamReader<infer Chunk> ? Chunk : never;

interface Subscriber {
  readonly subscription: Subscription;
  onData(data: never): void;
  onError(error: Error): void;
}

const subscribers = new Map<number, Subscriber>();
const settings = new Map<string, Call>();
let lastId = 0;

/** The file now on the board. */
export const useFirmware = create<FirmwareFile | null>(() => null);

const emulator = new Supervisor<EmulatorWorker>({
  name: 'emulator',
  prompt: true,
  spawn: () =>
    new Worker(new URL('../../workers/emulator/worker.ts', import.meta.url), { type: 'module', name: 'emulator' }),
  prepare(remote) {
    void remote.connect(proxy(receive));
    void remote.powerOn(request(useFirmware.getState(), useFirmware.getState() === null));
    for (const [id, { subscription }] of subscribers) void remote.subscribe(id, subscription);
  },
});

function request(firmware: FirmwareFile | null, start: boolean): PowerOn {
  return { board: useProject.getState().board, firmware, start, settings: [...settings.values()] };
}

/** The worker sends the next frame only when this one has had its turn on the display. */
function receive(frame: Frame): Promise<void> {
  for (const update of frame) {
    const subscriber = subscribers.get(update.id);
    if ('error' in update) subscriber?.onError(new Error(update.error));
    else subscriber?.onData(update.data as never);
  }
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, HIDDEN_FRAME_MS);
    requestAnimationFrame(() => resolve(clearTimeout(timer)));
  });
}

function subscribe(subscriber: Subscriber): () => void {
  const id = ++lastId;
  void emulator.start().subscribe(id, subscriber.subscription);
  subscribers.set(id, subscriber);
  return () => {
    subscribers.delete(id);
    if (emulator.started) void emulator.start().unsubscribe(id);
  };
}

const reportLost = (error: Error): void => reportError('Part of the page has stopped following the board', error);

/** Hears a view's result now and whenever it changes. Returns the way to stop. */
export function watch<Name extends keyof Views>(
  name: Name,
  args: Parameters<Views[Name]>,
  onData: (data: ReturnType<Views[Name]>) => void,
  onError = reportLost,
  restMs?: number,
): () => void {
  return subscribe({ subscription: { kind: 'views', name, args, restMs }, onData, onError });
}

/** Hears each chunk of a stream, which starts afresh with each new machine. Returns the way to stop. */
export function listen<Name extends keyof Streams>(
  name: Name,
  args: Parameters<Streams[Name]>,
  onData: (chunk: ChunkOf<Name>) => void,
  onError = reportLost,
): () => void {
  return subscribe({ subscription: { kind: 'streams', name, args }, onData, onError });
}

/** Reads a view once. */
export function ask<Name extends keyof Views>(
  name: Name,
  ...args: Parameters<Views[Name]>
): Promise<ReturnType<Views[Name]>> {
  return emulator.call((remote) => remote.ask({ name, args })) as Promise<ReturnType<Views[Name]>>;
}

/** A rejection that nobody handles is shown as a notice. */
export function act<Name extends keyof Actions>(
  name: Name,
  ...args: Parameters<Actions[Name]>
): Promise<Awaited<ReturnType<Actions[Name]>>> {
  return emulator.call((remote) => remote.act({ name, args })) as Promise<Awaited<ReturnType<Actions[Name]>>>;
}

/** An action that is also repeated, with its latest arguments, on each later machine before that starts. */
export function configure<Name extends keyof Actions>(name: Name, ...args: Parameters<Actions[Name]>): void {
  settings.set(name, { name, args });
  void act(name, ...args);
}

export async function applyInput(...inputs: Input[]): Promise<void> {
  await act('control.apply', ...inputs);
}

/** Starts a new machine at time zero, on the project's board. If the file is refused, the old machine carries on. */
export async function powerOn(firmware: FirmwareFile | null, { start = true, byDrive = false } = {}): Promise<void> {
  await emulator.call((remote) => remote.powerOn({ ...request(firmware, start), byDrive }));
  useFirmware.setState(firmware, true);
}

export function restartEmulator(): void {
  emulator.restart();
}
