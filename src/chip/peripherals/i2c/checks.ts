// Warnings about an I2C's pins.

import { type Net, SUPPLY_VOLTS } from '../../../sim/net.ts';
import type { Warning } from '../../../sim/warning.ts';
import type { PinSignal } from '../gpio/port.ts';
import type { Wires } from './wires.ts';

function isPulledUp(net: Net): boolean {
  return net.drivers.some(({ volts, ohms }) => ohms !== Infinity && volts > SUPPLY_VOLTS / 2);
}

function unrouted(block: string, wire: string, { pins: [pin] }: PinSignal): Warning {
  return {
    id: 'pin-not-routed',
    message: `${block} is in use, but no pin has its ${wire} function, so it reaches no other device.`,
    fix: `Call gpio_set_function(${pin}, GPIO_FUNC_I2C), or write 3 to that pin's FUNCSEL. Every fourth pin after it will do too.`,
    register: `IO_BANK0.GPIO${pin}_CTRL`,
    pin,
  };
}

function noPullUp(block: string, wire: string, { pin }: PinSignal): Warning {
  return {
    id: 'i2c-no-pullup',
    message: `Nothing pulls up ${block}'s ${wire} on GP${pin}. I2C devices only pull down, so the wire can never go high.`,
    fix: `Call gpio_pull_up(${pin}), or add a resistor of about 4.7 kΩ to 3.3 V.`,
    register: `PADS_BANK0.GPIO${pin}`,
    pin,
  };
}

/** What is wrong with the two pins. A pad that is pulling its wire low hides its pull-up, so such a wire passes. */
export function pinMistake(block: string, { sda, scl }: Wires, nets: readonly Net[]): Warning | null {
  for (const [name, { signal }] of Object.entries({ SDA: sda, SCL: scl })) {
    if (!signal.routed) return unrouted(block, name, signal);
    const net = nets[signal.pin];
    if (!isPulledUp(net) && !net.drivers.some(({ ohms }) => ohms === 0)) return noPullUp(block, name, signal);
  }
  return null;
}
