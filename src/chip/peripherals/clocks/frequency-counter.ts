// FC0 counts one clock's edges for a time measured on clk_ref, so a wrong FC0_REF_KHZ gives a wrong result.
import type { Arena } from '../../../sim/arena.ts';
import type { PinSignal } from '../gpio/port.ts';
import { type ClockTree, sourceIn } from './clocks.ts';

/** The unit of FC0_INTERVAL is 1/1024 ms, and that of FC0_RESULT is 1/32 kHz. */
const INTERVALS_PER_MILLISECOND = 1024;
const FRACTION = 32;

export function createFrequencyCounter(arena: Arena, { device, clocks }: ClockTree, pins: readonly PinSignal[]): void {
  const state = arena.struct({ firstEdge: 'f64', referenceCycles: 'f64' });
  const pinEdges = arena.f64(pins.length);
  pins.forEach((pin, n) => pin.onEdge((high) => high && pinEdges[n]++));
  const [choice, status, result, referenceKhz, interval, delay, min, max] = [
    ...['SRC', 'STATUS', 'RESULT', 'REF_KHZ', 'INTERVAL', 'DELAY', 'MIN_KHZ', 'MAX_KHZ'],
  ].map((name) => device.register(`FC0_${name}`));
  const flag = (name: string, on = true): number => status.field(name).place(on);

  /** `hz` is known for a clock, but not for a pin. */
  function measured(): { edges: number; hz?: number } {
    const source = sourceIn(choice, 'FC0_SRC');
    if (source === null || source === 'aux') return { edges: 0, hz: 0 };
    if (source === 'gpin0' || source === 'gpin1') return { edges: pinEdges[source === 'gpin0' ? 0 : 1] };
    return { edges: clocks[source].cycles, hz: clocks[source].hz };
  }

  const begun = clocks.ref.event(() => {
    state.firstEdge = measured().edges;
    state.referenceCycles = Math.max(
      1,
      Math.round((referenceKhz.value * 2 ** interval.value) / INTERVALS_PER_MILLISECOND),
    );
    ended.after(state.referenceCycles);
  });
  const ended = clocks.ref.event(() => {
    const { edges, hz } = measured();
    const counted = edges - state.firstEdge;
    const khz = (counted * referenceKhz.value) / state.referenceCycles;
    const [slow, fast, died] = [khz < min.value, khz > max.value, hz === 0 && counted > 0];
    result.value = Math.min(Math.round(khz * FRACTION), 2 ** 30 - 1);
    status.value = flag('DONE') | flag(slow || fast || died ? 'FAIL' : 'PASS');
    status.value |= flag('SLOW', slow) | flag('FAST', fast) | flag('DIED', died);
  });

  function restart(): void {
    ended.cancel();
    status.value = flag('RUNNING', choice.value !== 0);
    if (choice.value === 0) begun.cancel();
    else begun.after(delay.value + 1);
  }
  choice.onWrite(restart);
  device.onReset(restart);
}
