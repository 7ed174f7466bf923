// The registers that show a block's FIFOs. Programs poll them, so each is one plain loop.
import type { Clock } from '../../../sim/clock.ts';
import type { StateMachine } from './state-machine.ts';

function shownTxLevel({ tx, state }: StateMachine, clock: Clock): number {
  const { refillShowsAt } = state;
  return refillShowsAt > 0 && clock.cycles < refillShowsAt ? Math.min(tx.length + 1, tx.depth) : tx.length;
}

/** FSTAT. */
export function fifoStatus(machines: readonly StateMachine[], clock: Clock): number {
  let word = 0;
  for (let n = 0; n < machines.length; n++) {
    const { tx, rx } = machines[n];
    const level = shownTxLevel(machines[n], clock);
    const txBits = (level === 0 ? 1 << 24 : 0) | (level === tx.depth ? 1 << 16 : 0);
    word |= (txBits | (rx.empty ? 1 << 8 : 0) | (rx.full ? 1 : 0)) << n;
  }
  return word;
}

/** FLEVEL. */
export function fifoLevels(machines: readonly StateMachine[], clock: Clock): number {
  let word = 0;
  for (let n = 0; n < machines.length; n++) {
    word |= ((machines[n].rx.length << 4) | shownTxLevel(machines[n], clock)) << (8 * n);
  }
  return word;
}

/** The low eight bits of INTR. */
export function fifoInterrupts(machines: readonly StateMachine[]): number {
  let word = 0;
  for (let n = 0; n < machines.length; n++) {
    word |= ((machines[n].tx.full ? 0 : 1 << 4) | (machines[n].rx.empty ? 0 : 1)) << n;
  }
  return word;
}
