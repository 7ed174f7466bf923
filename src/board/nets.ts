// The Pico's copper: a net for each GPIO, joined by jumper wires, and the board's own resistors.
import { PIN_COUNT } from '../chip/peripherals/gpio/port.ts';
import type { BoardSpec } from '../formats/board.ts';
import type { Arena } from '../sim/arena.ts';
import { Net } from '../sim/net.ts';

export const LED_PIN = 25;

/** Each divider is given as the one resistor and voltage that would act the same. */
const ON_BOARD = [
  { pin: 23, name: "the regulator's pull-down", volts: 0, ohms: 100e3 },
  { pin: 24, name: 'the USB power divider', volts: 3.2, ohms: 3.6e3 },
  { pin: 29, name: 'the VSYS divider', volts: 4.8 / 3, ohms: 67e3 },
];

export function createNets(arena: Arena, wires: BoardSpec['wires']): Net[] {
  let nets = Array.from({ length: PIN_COUNT }, () => new Net(arena));
  for (const [from, to] of wires) {
    const [kept, absorbed] = [nets[from], nets[to]];
    nets = nets.map((net) => (net === absorbed ? kept : net));
  }
  for (const { pin, name, volts, ohms } of ON_BOARD) nets[pin].addDriver(name).pull(volts, ohms);
  return nets;
}
