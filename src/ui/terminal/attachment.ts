// A program attached to the terminal, as after `./hellopi`.
import type { FirmwareFile } from '../../workers/emulator/protocol.ts';
import { act, listen, powerOn, useFirmware } from '../machine/connection.ts';

/** What a shell reports for a program ended by Ctrl-C. */
const INTERRUPTED = 130;

let finish: ((status: number) => void) | null = null;

/** Flashes the file and passes on its output. Resolves with its exit status, or when something else is flashed. */
export async function runAttached(
  file: FirmwareFile,
  input: Uint8Array,
  onOutput: (bytes: Uint8Array) => Promise<void>,
): Promise<number> {
  await powerOn(file);
  if (input.length > 0) await act('serial.type', input);
  const stops: (() => void)[] = [];
  let shown = Promise.resolve();
  const status = await new Promise<number>((resolve) => {
    finish = resolve;
    stops.push(
      useFirmware.subscribe((flashed) => flashed !== file && resolve(INTERRUPTED)),
      listen('serial.output', [], ({ bytes, unheard, exitStatus }) => {
        if (unheard > 0) shown = onOutput(bytes.subarray(-unheard));
        if (exitStatus !== undefined) resolve(exitStatus);
      }),
    );
  });
  for (const stop of stops) stop();
  await shown;
  return status;
}

/** Pauses the board, which leaves it to be looked at. */
export function interruptAttached(): void {
  void act('control.pause');
  finish?.(INTERRUPTED);
}
