// Asynchronous serial on one wire. Both ends run from a clock at 16 times the bit rate, and wake only for edges.
import type { Arena } from './arena.ts';
import type { Clock, ClockEvent } from './clock.ts';
import type { Struct } from './struct.ts';

export const TICKS_PER_BIT = 16;

export type Parity = 'none' | 'even' | 'odd' | 'mark' | 'space';

export interface FrameFormat {
  readonly dataBits: number;
  readonly parity: Parity;
  readonly stopBits: number;
}

export const EIGHT_N_ONE: FrameFormat = { dataBits: 8, parity: 'none', stopBits: 1 };

/** What went wrong with a received character, in the order of a PL011's bits. */
export enum FrameError {
  Framing = 1,
  Parity = 2,
  Break = 4,
}

function parityBit(data: number, parity: Parity): number {
  if (parity === 'mark' || parity === 'space') return parity === 'mark' ? 1 : 0;
  let ones = parity === 'odd' ? 1 : 0;
  for (let rest = data; rest !== 0; rest >>= 1) ones ^= rest & 1;
  return ones;
}

/** The start bit, the data and the parity bit. */
function bitsBeforeStop({ dataBits, parity }: FrameFormat): number {
  return 1 + dataBits + (parity === 'none' ? 0 : 1);
}

export class SerialTransmitter {
  private readonly state: Struct<{ bits: 'u32'; left: 'u32' }>;
  private readonly event: ClockEvent;

  constructor(
    arena: Arena,
    clock: Clock,
    private readonly drive: (high: boolean) => void,
    private readonly finished: () => void,
  ) {
    this.state = arena.struct({ bits: 'u32', left: 'u32' });
    this.event = clock.event((cycle) => this.shift(cycle));
  }

  get busy(): boolean {
    return this.event.pending;
  }

  /** The start bit begins at once when it follows another character, and otherwise at the next tick. */
  send(byte: number, format: FrameFormat, following: boolean): void {
    const data = byte & ((1 << format.dataBits) - 1);
    const length = bitsBeforeStop(format);
    const parity = format.parity === 'none' ? 0 : parityBit(data, format.parity);
    this.state.bits = (data << 1) | (parity << (length - 1)) | (-1 << length);
    this.state.left = length + format.stopBits;
    this.event.after(following ? 0 : 1);
  }

  reset(): void {
    this.event.cancel();
    this.drive(true);
  }

  private shift(cycle: number): void {
    const { state } = this;
    if (state.left === 0) return this.finished();
    const level = state.bits & 1;
    let run = 1;
    while (run < state.left && ((state.bits >>> run) & 1) === level) run++;
    state.bits >>>= run;
    state.left -= run;
    this.event.at(cycle + run * TICKS_PER_BIT);
    this.drive(level === 1);
  }
}

export class SerialReceiver {
  private readonly state: Struct<{ low: 'bool'; start: 'f64'; bits: 'u32'; count: 'u32' }>;
  private readonly event: ClockEvent;

  /** `format` gives null while the receiver is switched off. */
  constructor(
    arena: Arena,
    private readonly clock: Clock,
    private readonly format: () => FrameFormat | null,
    private readonly received: (data: number, errors: number) => void,
  ) {
    this.state = arena.struct({ low: 'bool', start: 'f64', bits: 'u32', count: 'u32' });
    this.event = clock.event(() => this.finish());
  }

  /** Tell it of each change on the wire. */
  hear(high: boolean): void {
    const { state, event } = this;
    if (state.low !== high) return;
    if (event.pending) this.sample();
    state.low = !high;
    // A start bit that has gone by its middle was a glitch.
    if (high || (event.pending && (state.bits & 1) === 0)) return;
    const format = this.format();
    if (format === null) return;
    state.start = this.clock.cycles;
    state.bits = state.count = 0;
    event.at(state.start + (bitsBeforeStop(format) + 0.5) * TICKS_PER_BIT);
  }

  reset(): void {
    this.event.cancel();
  }

  /** Each bit whose middle has passed since the last edge takes the level that the wire had. */
  private sample(): void {
    const { state } = this;
    const passed = Math.floor((this.clock.cycles - state.start) / TICKS_PER_BIT + 0.5);
    for (; state.count < passed; state.count++) if (!state.low) state.bits |= 1 << state.count;
  }

  private finish(): void {
    this.sample();
    const { bits } = this.state;
    const format = this.format();
    if (format === null || (bits & 1) !== 0) return;
    const stop = bitsBeforeStop(format);
    const data = (bits >> 1) & ((1 << format.dataBits) - 1);
    let errors = bits === 0 ? FrameError.Break : 0;
    if (((bits >> stop) & 1) === 0) errors |= FrameError.Framing;
    if (format.parity !== 'none' && ((bits >> (stop - 1)) & 1) !== parityBit(data, format.parity)) {
      errors |= FrameError.Parity;
    }
    this.received(data, errors);
  }
}
