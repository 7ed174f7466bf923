import type { Endpoint } from '../../../formats/usb/descriptors.ts';
import { IN } from '../../../formats/usb/packets.ts';
import type { Arena } from '../../../sim/arena.ts';

/** The driver's schedule. A pipe with a transfer to make is on one of these lists. */
export enum List {
  None,
  NonPeriodicInactive,
  NonPeriodicActive,
  PeriodicInactive,
  PeriodicReady,
  PeriodicAssigned,
  PeriodicQueued,
}

export enum Stage {
  Setup,
  Data,
  Status,
}

export type Outcome = 'ok' | 'stall' | 'no answer' | 'too much data' | 'timeout';
/** `data` is what was moved, and is good until the pipe's next transfer. */
export type Completion = (outcome: Outcome, data: Uint8Array) => void;

/** The way to one endpoint, with room for one transfer. A control transfer's setup packet comes before its data. */
export class Pipe {
  readonly state;

  constructor(
    arena: Arena,
    readonly name: string,
    /** Where `buffer` is in the host's memory. */
    readonly address: number,
    readonly buffer: Uint8Array,
    readonly done: Completion,
  ) {
    this.state = arena.struct({
      ...({ open: 'bool', endpoint: 'u32', type: 'u32', maxPacket: 'u32', interval: 'u32' } as const),
      ...({ list: 'u32', ticket: 'f64', countdown: 'u32', framesLeft: 'u32', expired: 'bool' } as const),
      ...({ stage: 'u32', length: 'u32', actual: 'u32', asked: 'u32', endShort: 'bool' } as const),
    });
  }

  get busy(): boolean {
    return this.state.list !== List.None;
  }

  get isIn(): boolean {
    return (this.state.endpoint & IN) !== 0;
  }

  get periodic(): boolean {
    return (this.state.type & 1) === 1;
  }

  open({ address, type, maxPacket, interval }: Endpoint): void {
    Object.assign(this.state, { open: true, endpoint: address, type, maxPacket, interval: Math.max(interval, 1) });
  }
}
