// What the host's USB drivers share. All that changes is in the arena, so they are state machines and never await.
import type { Endpoint, Interface } from '../../../formats/usb/descriptors.ts';
import { IN, type TransferType } from '../../../formats/usb/packets.ts';
import { SECOND } from '../../../sim/time.ts';
import type { Controller, HostWiring } from '../dwc2/controller.ts';
import { Control } from './control.ts';
import { DescriptorStore } from './descriptor-store.ts';
import type { Pipe } from './pipe.ts';
import { Schedule } from './schedule.ts';
import { TextLog } from './text-log.ts';

const LOG_BYTES = 4096;

export enum DeviceState {
  Absent,
  Attached,
  Default,
  Addressed,
  Configured,
  Refused,
}

export interface ClassDriver {
  /** True if it takes the interface. `all` has the device's other interfaces and settings. */
  bind(offered: Interface, all: readonly Interface[]): boolean;
  /** Its pipes have been closed already. */
  unbind(): void;
}

export function findEndpoint({ endpoints }: Interface, type: TransferType, direction: number): Endpoint | undefined {
  return endpoints.find((endpoint) => endpoint.type === type && (endpoint.address & IN) === direction);
}

export class Kernel {
  readonly arena: HostWiring['arena'];
  readonly pico: HostWiring['pico'];
  readonly warn: HostWiring['warn'];
  readonly state;
  readonly schedule: Schedule;
  readonly control: Control;
  readonly descriptors: DescriptorStore;
  readonly drivers: ClassDriver[] = [];
  /** What dmesg shows. */
  readonly log: { add(line: string): void; text(): string };

  constructor(
    { arena, scheduler, pico, warn }: HostWiring,
    controller: Controller,
    /** Called when drivers have been bound or unbound. */
    readonly settled: () => void,
  ) {
    [this.arena, this.pico, this.warn] = [arena, pico, warn];
    this.state = arena.struct({ device: 'u32' });
    this.schedule = new Schedule(arena, controller);
    this.control = new Control(arena, this.schedule);
    this.descriptors = new DescriptorStore(arena);
    const lines = new TextLog(arena, LOG_BYTES);
    this.log = {
      add: (line) => lines.append(`[${(scheduler.now / SECOND).toFixed(6).padStart(12)}] ${line}\n`),
      text: () => lines.text.replace(/^[^[].*\n/, ''),
    };
  }

  /** A pipe that clears its own halts. After any other failure it falls silent. */
  sturdyPipe(name: string, bytes: number, done: (data: Uint8Array | null) => void): Pipe {
    const clearHalt = this.control.haltClearer((cleared) => cleared && done(null));
    const pipe = this.schedule.pipe(name, bytes, (outcome, data) => {
      if (outcome === 'stall') clearHalt(pipe);
      else if (outcome === 'ok' || outcome === 'too much data') done(outcome === 'ok' ? data : null);
      else {
        this.log.add(`usb 1-1: ${name}: ${outcome}`);
        pipe.state.open = false;
      }
    });
    return pipe;
  }

  /** Gives the way to start asking an endpoint for data, again and again: a packet at a time, unless `bytes` is given. */
  reader(name: string, heard: (data: Uint8Array) => void, bytes?: number): (endpoint: Endpoint | undefined) => void {
    const ask = (): void => this.schedule.submit(pipe, { length: bytes ?? pipe.state.maxPacket });
    const pipe = this.sturdyPipe(name, bytes ?? 64, (data) => {
      if (data) heard(data);
      ask();
    });
    return (endpoint) => {
      if (!endpoint) return;
      pipe.open(endpoint);
      ask();
    };
  }
}
