// A program on the Raspberry Pi. It stands outside the machine and acts only through inputs, so a run can be replayed.
import type { Machine } from '../../board/machine.ts';
import type { Outcome } from '../../board/usb/driver/pipe.ts';
import type { UsbInput } from '../../formats/input.ts';
import { MILLISECOND, SECOND } from '../../sim/time.ts';

/** It yields whenever the machine must run for a while. */
export type Task<Result = void> = Generator<void, Result>;

/** How long a device that has just been flashed or reset may take to appear. */
export const ARRIVAL = SECOND;

/** False if that many nanoseconds pass first. */
export function* waitFor(machine: Machine, ready: () => unknown, patience: number): Task<boolean> {
  for (const end = machine.now + patience; !ready(); yield) if (machine.now >= end) return false;
  return true;
}

/** Gives the data that came, or throws the reason for a failure. */
export function* ask(machine: Machine, input: UsbInput): Task<Uint8Array> {
  const { usb } = machine;
  const replies: [Outcome, Uint8Array][] = [];
  const stop = usb.replies.add((...reply) => replies.push(reply));
  const { address } = usb.kernel.schedule.state;
  const isGone = (): boolean => usb.kernel.schedule.state.address !== address;
  try {
    machine.apply(input);
    yield* waitFor(machine, () => replies.length > 0 || isGone(), 20 * SECOND);
  } finally {
    stop();
  }
  if (replies.length === 0) throw new Error(isGone() ? 'the device has gone' : 'the host controller has stalled');
  const [[outcome, data]] = replies;
  if (outcome !== 'ok')
    throw new Error(outcome === 'stall' ? 'the device refused (STALL)' : `the transfer failed: ${outcome}`);
  return data;
}

/** For a machine that nothing else is running. */
export function complete<Result>(task: Task<Result>, runFor: (nanoseconds: number) => void): Result {
  for (; ; runFor(MILLISECOND)) {
    const { done, value } = task.next();
    if (done) return value;
  }
}
