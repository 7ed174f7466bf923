import { bitsOf, lowestBit } from '../../../sim/bits.ts';
import type { Outputs } from './outputs.ts';

export const EDGE_LOG_CAPACITY = 512;

/**
 * The edges that one machine has made on observed pins, noted as it runs so that observers can be told afterwards.
 * It is a cache, and no part of the state: a replay can always make it again.
 */
export class EdgeLog {
  /** The pins whose every edge since `start` is here. */
  pins = 0;
  private origin = 0;
  private length = 0;
  /** In cycles from `origin`, with the divider's fraction. */
  private readonly times = new Float64Array(EDGE_LOG_CAPACITY);
  private readonly changes = new Int32Array(EDGE_LOG_CAPACITY);
  private readonly levels = new Int32Array(EDGE_LOG_CAPACITY);

  constructor(private readonly outputs: Outputs) {}

  start(pins: number, cycle: number): void {
    this.pins = pins;
    this.origin = cycle;
    this.length = 0;
  }

  /** At `time` cycles after cycle `origin`. */
  add(origin: number, time: number, changed: number, levels: number): void {
    const at = this.length;
    if (at === EDGE_LOG_CAPACITY) {
      this.pins = 0;
      return;
    }
    this.times[at] = origin - this.origin + time;
    this.changes[at] = changed;
    this.levels[at] = levels;
    this.length = at + 1;
  }

  /** Shows observers the edges of `pins`, and ends the log. */
  show(pins: number): void {
    const { outputs, origin, length, times, changes, levels } = this;
    // The edges of a lone pin go as a train, which is far cheaper than one at a time.
    const train = length > 1 && pins === this.pins && pins === 1 << lowestBit(pins) ? length & ~1 : 0;
    if (train > 0) outputs.showTrain(lowestBit(pins), train, (edge) => origin + Math.floor(times[edge]));
    for (let i = train; i < length; i++) outputs.showAt(origin + Math.floor(times[i]), changes[i] & pins, levels[i]);
    this.pins = 0;
  }

  /** Takes the edges before `end` as one lap of `length` cycles, shows that many `laps`, and ends the log. */
  showLaps(end: number, length: number, laps: number): void {
    const { outputs, origin, changes } = this;
    for (const pin of bitsOf(this.pins)) {
      const lap = this.times.subarray(0, this.length).filter((time, i) => time < end && (changes[i] >>> pin) & 1);
      outputs.showTrain(pin, laps * lap.length, (edge) => {
        const before = Math.floor(edge / lap.length);
        return origin + Math.floor(before * length + lap[edge - before * lap.length]);
      });
    }
    this.pins = 0;
  }
}
