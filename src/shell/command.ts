// What one of our commands is, and what it is given when it runs.
import { resolvePath } from '../toolchain/paths.ts';
import type { ShellFiles } from './files.ts';
import type { ShellHost } from './types.ts';
import type { CallService } from './usb/services.ts';

/** What a shell reports for a command ended by Ctrl-C. */
export const INTERRUPTED = 130;

export interface Command {
  /** Its name, then any others that it answers to. */
  readonly names: readonly string[];
  /** Its arguments, as `help` shows them. */
  readonly usage: string;
  /** One line for the list in `help`. Without it, the command is not listed. */
  readonly summary?: string;
  /** More for `help NAME` and `NAME --help`. Without it, `--help` is the command's own business. */
  readonly details?: string;
  /** What Tab offers for an argument that starts with `word`, in place of file names. */
  complete?(word: string, earlier: readonly string[]): readonly string[] | null;
  /** Resolves with the exit status, or with nothing for 0. A thrown error's message is printed, and the status is 1. */
  run(call: Call): Promise<number | void>;
}

export interface Output {
  /** What is written shows at once. Otherwise it goes to a pipe or a file when the command ends. */
  readonly isTerminal: boolean;
  write(data: string | Uint8Array): Promise<void>;
}

export interface Streams {
  /** What was piped or redirected in, or null when the input is the keyboard. */
  readonly stdin: Uint8Array | null;
  readonly stdout: Output;
  readonly stderr: Output;
}

export interface ScriptOptions extends Streams {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
}

/** Where a command that stays running gets its input. */
export interface Listener {
  /** Each line as it is typed, or Ctrl-D as its control character. */
  keyboard?(text: string): void;
  serial?(bytes: Uint8Array): Promise<void>;
}

export interface Call extends ScriptOptions {
  /** As typed. */
  readonly name: string;
  readonly args: readonly string[];
  readonly files: ShellFiles;
  readonly host: ShellHost;
  /** The terminal's width. */
  readonly columns: number;
  /** Aborted by Ctrl-C. A command that waits or loops must watch it. */
  readonly signal: AbortSignal;
  /** Runs shell text in a child shell, with this command's folder, variables and streams unless others are given. */
  script(text: string, options?: Partial<ScriptOptions>): Promise<number>;
  /** Tells the editor of changed files now. Otherwise it hears before our next command, or at the prompt. */
  saveFiles(): Promise<void>;
  /** Runs the command of just-bash's own that this one replaces. */
  original(): Promise<{ readonly stdout: string; readonly stderr: string; readonly exitCode: number }>;
  /** Holds until the command ends. */
  listen(listener: Listener): void;
}

/** The bytes of a file named on the command line. */
export async function readArgument({ files, cwd }: Call, name: string): Promise<Uint8Array> {
  const path = resolvePath(cwd, name);
  if (!(await files.exists(path))) throw new Error(`${name}: No such file or directory`);
  if ((await files.stat(path)).isDirectory) throw new Error(`${name}: Is a directory`);
  return files.readFileBuffer(path);
}

/** The result of `work`, or null as soon as `signal` is aborted. */
export function unlessInterrupted<T>(signal: AbortSignal, work: Promise<T>): Promise<T | null> {
  return new Promise((resolve, reject) => {
    const stop = (): void => resolve(null);
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}

/** The host's services, given up at Ctrl-C. */
export function servicesOf({ host, signal }: Call): CallService {
  return (name, ...args) => {
    const cancel = (): void => host.cancelService?.();
    if (signal.aborted) throw new Error('interrupted');
    signal.addEventListener('abort', cancel);
    return host.service(name, ...args).finally(() => signal.removeEventListener('abort', cancel));
  };
}

/** A folder that hands whatever is copied into it to the board. */
export interface Drive {
  readonly folder: string;
  /** Opening a file there gives it no bytes. A thrown error fails the copy. */
  receive(host: ShellHost, path: string, bytes: Uint8Array): Promise<void>;
}
