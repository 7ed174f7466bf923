// The Raspberry Pi at the other end of the cable: a controller, its driver, and a driver for each class of device.
// Pulling the cable parts only the data lines, so the Pico keeps running.
import type { UsbInput } from '../../formats/input.ts';
import { DWC2 } from '../../registers/dwc2.ts';
import type { Fifo } from '../../sim/fifo.ts';
import { Listeners } from '../../sim/listeners.ts';
import type { Register } from '../../sim/register.ts';
import { createDirectDriver } from './classes/direct.ts';
import { createEthernetDriver } from './classes/ethernet.ts';
import { createHidDriver } from './classes/hid.ts';
import { createSerialDriver } from './classes/serial.ts';
import { createStorageDriver } from './classes/storage.ts';
import { createHub } from './driver/hub.ts';
import { startDriver } from './driver/interrupts.ts';
import { DeviceState, Kernel } from './driver/kernel.ts';
import type { Completion } from './driver/pipe.ts';
import { createController, type HostWiring } from './dwc2/controller.ts';

export interface SerialWiring {
  /** What has been typed into the serial console. */
  readonly typed: Fifo;
  received(byte: number): void;
  /** Called when `wantsTyping` may have become false. */
  released(): void;
}

export class UsbHost {
  readonly controller;
  readonly kernel;
  readonly serial;
  readonly hid;
  readonly storage;
  readonly ethernet;
  /** How each input that asks something of the device turned out. */
  readonly replies = new Listeners<Parameters<Completion>>();
  private readonly direct;
  private readonly hub;

  constructor(wiring: HostWiring, { typed, received, released }: SerialWiring) {
    const reply: Completion = (outcome, data) => this.replies.emit(outcome, data);
    const controller = (this.controller = createController(wiring));
    const kernel = (this.kernel = new Kernel(wiring, controller, released));
    kernel.drivers.push(
      (this.serial = createSerialDriver(kernel, typed, received)),
      (this.hid = createHidDriver(kernel)),
      (this.storage = createStorageDriver(kernel, reply)),
      (this.ethernet = createEthernetDriver(kernel)),
      (this.direct = createDirectDriver(kernel, reply)),
    );
    this.hub = createHub(wiring.scheduler, controller, kernel);
    startDriver(wiring.scheduler, controller, kernel.schedule, this.hub);
  }

  get state(): DeviceState {
    return this.kernel.state.device;
  }

  get enumerating(): boolean {
    return this.state > DeviceState.Absent && this.state < DeviceState.Configured;
  }

  /** Typing goes to a USB serial port if there is one, so it waits while there may be about to be. */
  get wantsTyping(): boolean {
    return this.serial.bound || this.enumerating;
  }

  registerAt(address: number): Register | undefined {
    return address >= DWC2.base && address < DWC2.base + 0x1000
      ? this.controller.device.at(address - DWC2.base)
      : undefined;
  }

  perform(input: UsbInput): void {
    switch (input.kind) {
      case 'cable':
        return void (this.controller.port.plugged = input.plugged);
      case 'suspend':
        return input.suspended ? this.hub.suspend() : this.hub.resume();
      case 'request':
        return this.direct.request(input.setup, input.bytes);
      case 'transfer':
        return this.direct.transfer(input.endpoint, input.what);
      case 'sectors':
        return this.storage.request(input.first, input.what);
      case 'frame':
        return this.ethernet.send(input.bytes);
      case 'loss':
        return this.ethernet.dropEvery(input.every);
    }
  }
}
