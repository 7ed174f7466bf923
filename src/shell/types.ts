import type { GccResult } from '../toolchain/types.ts';
import type { CallService } from './usb/services.ts';

/** Where the project's files appear, and where a session starts. */
export const HOME = '/home/pi';

/** A file written or, with `bytes` null, removed. The path is relative to the project, as in `src/main.c`. */
export interface FileChange {
  readonly path: string;
  readonly bytes: Uint8Array | null;
}

/**
 * What a shell needs from the world. Every argument and result is plain data, so the host may be on another thread.
 * When a promise rejects, the command prints the error's message and fails.
 */
export interface ShellHost {
  /** Text for the terminal, with ANSI escapes and `\r\n` line ends. The shell waits for a returned promise. */
  write(text: string): void | Promise<void>;

  /** `Toolchain.gcc`. */
  gcc(args: string[], files: Map<string, Uint8Array>, cwd: string): Promise<GccResult>;
  /** Ctrl-C was pressed during `gcc`, whose result will be ignored. */
  cancelGcc?(): void;

  /**
   * Writes an ELF, UF2, HEX or BIN file to the board and starts it, as for `picotool load -x`. With `byDrive`, a blank
   * board is only put in BOOTSEL mode, to expect the file over USB.
   */
  flash(name: string, bytes: Uint8Array, byDrive?: boolean): Promise<void>;
  /**
   * Flashes, then passes the board's serial output to `Shell.serialOutput` until the program stops or `detach` is
   * called. Resolves, after the last of that output, with the program's exit status. `input` goes to the board's
   * serial input once the program is in flash.
   */
  run(name: string, bytes: Uint8Array, input: Uint8Array): Promise<number>;
  /** Ctrl-C was pressed during `run`: stop the program. */
  detach(): void;
  /** Bytes for the board's serial input. */
  serialInput(bytes: Uint8Array): void;
  reboot(options: { readonly bootsel: boolean }): Promise<void>;
  /** The word at an address, read without side effects. */
  peek(address: number): Promise<number>;
  /** A 32-bit bus write. */
  poke(address: number, value: number): Promise<void>;

  /** Runs the board until the host at the other end of its USB cable has done something. */
  readonly service: CallService;
  /** Ctrl-C was pressed during `service`, which then rejects. */
  cancelService?(): void;

  /** Shows a project file in the editor. A new file has been reported to `filesChanged` first. */
  openEditor(path: string): void;
  /** Commands changed the project's files. */
  filesChanged(changes: FileChange[]): void;
}

export interface Shell {
  /** Keys and pasted text, as xterm's `onData` gives them. Resolves when the shell next waits for a key at its prompt. */
  input(data: string): Promise<void>;
  resize(columns: number): void;
  /** Interrupts whatever is running, types this line and runs it. Resolves with its exit status. */
  runLine(line: string): Promise<number>;
  /** The editor changed these files. They are not reported back. */
  updateFiles(changes: readonly FileChange[]): Promise<void>;
  /** Replaces all files, and returns to the project's top folder. */
  openProject(files: ReadonlyMap<string, Uint8Array>): Promise<void>;
  /** The board's serial output. It is dropped unless `ShellHost.run` is under way. */
  serialOutput(bytes: Uint8Array): void | Promise<void>;
}
