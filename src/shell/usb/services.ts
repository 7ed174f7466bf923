// What the terminal's commands can ask of the Raspberry Pi. Arguments and results are plain data.
import type { Machine } from '../../board/machine.ts';
import type { Link } from '../../board/usb/classes/ethernet.ts';
import { DeviceState } from '../../board/usb/driver/kernel.ts';
import type { UsbInput } from '../../formats/input.ts';
import type { Descriptors } from '../../formats/usb/descriptors.ts';
import { MILLISECOND } from '../../sim/time.ts';
import { format, type Listing, openVolume } from './fat.ts';
import { Network } from './network.ts';
import { ARRIVAL, ask, type Task, waitFor } from './task.ts';

/** A program that has just started has this long to turn USB on. */
const STARTING = 50 * MILLISECOND;

export class Services {
  private readonly network: Network;

  constructor(private readonly machine: Machine) {
    this.network = new Network(machine);
  }

  /** Once any enumeration is over. */
  *host(): Task<{ address: number; descriptors: Descriptors | null; messages: string; link: Link }> {
    const { machine } = this;
    const { usb } = machine;
    yield* waitFor(
      machine,
      () => machine.now >= STARTING && !usb.enumerating && !usb.kernel.schedule.pipes[0].busy,
      4 * ARRIVAL,
    );
    const descriptors = usb.state === DeviceState.Configured ? usb.kernel.descriptors.read() : null;
    return {
      address: usb.kernel.schedule.state.address,
      descriptors,
      messages: usb.kernel.log.text(),
      link: usb.ethernet.link,
    };
  }

  *apply(input: UsbInput): Task {
    this.machine.apply(input);
    yield;
  }

  *ask(input: UsbInput): Task<Uint8Array> {
    yield* this.host();
    return yield* ask(this.machine, input);
  }

  *sleep(nanoseconds: number): Task {
    yield* waitFor(this.machine, () => false, nanoseconds);
  }

  format(): Task {
    return format(this.machine);
  }

  *listFiles(): Task<Listing> {
    return (yield* openVolume(this.machine)).list();
  }

  *readFile(name: string): Task<Uint8Array> {
    return yield* (yield* openVolume(this.machine)).read(name);
  }

  *writeFile(name: string, bytes: Uint8Array): Task {
    yield* (yield* openVolume(this.machine)).write(name, bytes);
  }

  ping(...args: Parameters<Network['ping']>): ReturnType<Network['ping']> {
    return this.network.ping(...args);
  }

  request(...args: Parameters<Network['request']>): ReturnType<Network['request']> {
    return this.network.request(...args);
  }

  serve(resources: readonly (readonly [path: string, content: Uint8Array])[]): ReturnType<Network['serve']> {
    for (const resource of resources) this.network.keep(...resource);
    return this.network.serve();
  }
}

export type ServiceName = keyof Services;
export type ServiceResult<Name extends ServiceName> =
  ReturnType<Services[Name]> extends Task<infer Result> ? Result : never;
export type CallService = <Name extends ServiceName>(
  name: Name,
  ...args: Parameters<Services[Name]>
) => Promise<ServiceResult<Name>>;

export function startService(services: Services, name: ServiceName, args: readonly unknown[]): Task<unknown> {
  return (services[name] as (...args: readonly unknown[]) => Task<unknown>).apply(services, [...args]);
}
