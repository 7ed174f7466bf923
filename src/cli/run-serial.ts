// Standard input and output as the board's serial port.
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Machine } from '../board/machine.ts';
import { MILLISECOND, NEVER } from '../sim/time.ts';

/** While input is waiting, the console's queue is topped up at these moments, so that a run with a file repeats exactly. */
const TOP_UP_INTERVAL = 10 * MILLISECOND;
const MOST_WAITING = 1 << 20;
/** Real milliseconds to wait for piped input before starting without it. */
const FIRST_INPUT_WAIT = 30;

export interface SerialStreams {
  /** Passes on waiting input. Gives the simulated time at which to call again. */
  feed(): number;
  flush(): Promise<void>;
  close(): void;
}

export async function connectSerial(machine: Machine): Promise<SerialStreams> {
  const { stdin, stdout } = process;
  let output: number[] = [];
  let waiting = Buffer.alloc(0);
  let due = 0;
  let shown = 0;
  // After a debugger has gone back, the same bytes come again.
  machine.onSerial((byte) => {
    if (machine.serialLength > shown) output.push(byte);
    shown = Math.max(shown, machine.serialLength);
  });
  machine.onInput(() => (shown = machine.serialLength));
  stdin.on('data', (chunk: Buffer) => {
    waiting = Buffer.concat([waiting, chunk]);
    if (waiting.length > MOST_WAITING) stdin.pause();
  });
  // A closed or unreadable standard input is simply no input.
  const ended = new Promise((resolve) => stdin.on('end', resolve).on('error', resolve));
  if (!stdin.isTTY) await Promise.race([ended, setTimeout(FIRST_INPUT_WAIT)]);

  return {
    feed() {
      if (waiting.length > 0 && machine.now >= due) {
        const bytes = [...waiting.subarray(0, machine.console.room)];
        if (bytes.length > 0) machine.apply({ kind: 'serial', bytes });
        waiting = waiting.subarray(bytes.length);
        // A program that is not reading is asked less and less often.
        due =
          machine.now + (bytes.length > 0 ? TOP_UP_INTERVAL : Math.max(TOP_UP_INTERVAL, Math.floor(machine.now / 16)));
        if (waiting.length <= MOST_WAITING) stdin.resume();
      }
      return waiting.length > 0 ? due : NEVER;
    },
    async flush() {
      const bytes = Uint8Array.from(output);
      output = [];
      if (bytes.length > 0 && !stdout.write(bytes)) await once(stdout, 'drain');
    },
    close: () => void stdin.destroy(),
  };
}
