// The path between peripherals and the 30 GPIO pins: function select, overrides and pad, out and back in.
//
// Not modelled: the electrical effect of drive strength, slew rate, the Schmitt trigger and the 1.8 V setting.
import { IO_BANK0 } from '../../../registers/rp2040/io-bank0.ts';
import { PADS_BANK0 } from '../../../registers/rp2040/pads-bank0.ts';
import type { Arena } from '../../../sim/arena.ts';
import { lowestBit } from '../../../sim/bits.ts';
import { Device } from '../../../sim/device.ts';
import type { Line } from '../../../sim/line.ts';
import { type Driver, Level, type Net, SUPPLY_VOLTS } from '../../../sim/net.ts';
import type { Scheduler } from '../../../sim/scheduler.ts';
import type { Warn, Warning } from '../../../sim/warning.ts';
import type { SecondLooks } from '../../second-look.ts';
import { addPinInterrupts } from './interrupts.ts';
import { LatePins } from './late-pins.ts';
import { ALL_PINS, FunctionPort, PinFunction, type PortHost } from './port.ts';

const PULL_OHMS = 50e3;
/** Two outputs may overlap for a few instructions while one of them is being set up. */
const HANDOVER_CYCLES = 250;
/** This many fights within that time are a fast signal against a steady one. */
const REPEATED_FIGHTS = 16;

// This is the emulator's busiest path, so it takes the two registers apart with constants.
const FUNCSEL = 0x1f;
const [OUTOVER, OEOVER, INOVER, IRQOVER] = [8, 12, 16, 28];
const OUTPUT_FORCED = 2 << OUTOVER;
const [PULL_DOWN, PULL_UP, INPUT_ENABLE, OUTPUT_DISABLE] = [1 << 2, 1 << 3, 1 << 6, 1 << 7];
const BUS_KEEPER = PULL_DOWN | PULL_UP;
const [INPUTS, FLOATING, CONTENDED, HEEDED, FIGHTS] = [0, 1, 2, 3, 4];

export interface GpioWiring {
  readonly arena: Arena;
  readonly scheduler: Scheduler;
  /** By pin. Pins that are wired together share a net. */
  readonly nets: readonly Net[];
  /** To core 0, core 1 and the oscillators. */
  readonly irqs: readonly Line[];
  readonly secondLook: SecondLooks;
  readonly warn: Warn;
}

export interface GpioBank {
  readonly io: Device;
  readonly pads: Device;
  /** Each pad's hold on its net. */
  readonly drivers: readonly Driver[];
  /** Pins that are set up for software to read, and that nothing holds. */
  readonly floatingInputs: number;
  port(pinFunction: PinFunction): FunctionPort;
}

/** An override's low bit inverts, and its high bit first forces 0. */
function override(control: number, position: number, bit: number): number {
  const mode = control >>> position;
  return ((bit & ~(mode >> 1)) ^ mode) & 1;
}

export function createGpioBank({ arena, scheduler, nets, irqs, secondLook, warn }: GpioWiring): GpioBank {
  const io = new Device(arena, IO_BANK0);
  const pads = new Device(arena, PADS_BANK0);
  const masks = arena.i32(5);
  const following = arena.i32(1);
  const controls = nets.map((_, pin) => io.register(`GPIO${pin}_CTRL`));
  const settings = nets.map((_, pin) => pads.register(`GPIO${pin}`));
  const drivers = nets.map((net, pin) => net.addDriver(`GP${pin}`));
  const { hearLevel, enabledPins } = addPinInterrupts(arena, io, irqs);
  const late = new LatePins({ arena, scheduler, nets, drivers, heeded: () => masks[HEEDED] | enabledPins() });
  io.beforeAccess = pads.beforeAccess = () => late.recall(ALL_PINS);

  const host: PortHost = {
    inputs: masks,
    following,
    late,
    outputsChanged(pins) {
      for (let rest = pins; rest !== 0; rest &= rest - 1) drive(lowestBit(rest));
    },
    senseLate(pins, pulsed) {
      for (let rest = pins; rest !== 0; rest &= rest - 1) {
        const pin = lowestBit(rest);
        if ((pulsed >>> pin) & 1 && settings[pin].value & INPUT_ENABLE) {
          for (let edge = 0; edge < 3; edge++) hearLevel(pin, override(controls[pin].value, IRQOVER, edge & 1));
        }
        drive(pin);
        sense(pin);
      }
    },
    interestChanged() {
      masks[HEEDED] = ports.reduce((pins, { heeded }) => pins | heeded, 0);
    },
  };
  const ports: FunctionPort[] = Array.from({ length: PinFunction.Usb + 1 }, () => new FunctionPort(arena, host));
  // Nothing drives function 0, so it stands for NULL and the unused numbers too.
  const portOf = (control: number): FunctionPort => ports[(control & FUNCSEL) < ports.length ? control & FUNCSEL : 0];
  const fromPad = (pin: number): number => (settings[pin].value & INPUT_ENABLE && nets[pin].high ? 1 : 0);

  function drive(pin: number): void {
    const control = controls[pin].value;
    const pad = settings[pin].value;
    const port = portOf(control);
    following[0] &= ~(1 << pin);
    if (override(control, OEOVER, port.enables >>> pin) && !(pad & OUTPUT_DISABLE)) {
      if (!(control & OUTPUT_FORCED)) following[0] |= 1 << pin;
      drivers[pin].drive(override(control, OUTOVER, port.levels >>> pin) === 1);
    } else if (pad & BUS_KEEPER) {
      const up = (pad & BUS_KEEPER) === BUS_KEEPER ? nets[pin].high : pad & PULL_UP;
      drivers[pin].pull(up ? SUPPLY_VOLTS : 0, PULL_OHMS);
    } else drivers[pin].release();
  }

  function sense(pin: number): void {
    const control = controls[pin].value;
    const pad = settings[pin].value;
    const { level } = nets[pin];
    const bit = 1 << pin;
    if (level === Level.Floating && pad & INPUT_ENABLE) masks[FLOATING] |= bit;
    else masks[FLOATING] &= ~bit;
    if (level === Level.Contended) {
      masks[CONTENDED] |= bit;
      contention.suspect();
      if (++masks[FIGHTS] === REPEATED_FIGHTS) warn(contended(pin, nets[pin]));
    }
    if ((pad & BUS_KEEPER) === BUS_KEEPER) drive(pin);

    const high = fromPad(pin);
    hearLevel(pin, override(control, IRQOVER, high));
    if (override(control, INOVER, high) === ((masks[INPUTS] >>> pin) & 1)) return;
    masks[INPUTS] ^= bit;
    if (masks[HEEDED] & bit) for (let i = 1; i < ports.length; i++) ports[i].inputChanged(bit);
  }

  function configure(pin: number): void {
    const chosen = portOf(controls[pin].value);
    drive(pin);
    sense(pin);
    for (const port of ports) port.select((port.selected & ~(1 << pin)) | (port === chosen ? 1 << pin : 0));
  }

  const contention = secondLook((): Warning | null => {
    const pin = nets.findIndex((net, n) => (masks[CONTENDED] >>> n) & 1 && net.level === Level.Contended);
    masks[CONTENDED] = masks[FIGHTS] = 0;
    return pin < 0 ? null : contended(pin, nets[pin]);
  }, HANDOVER_CYCLES);

  nets.forEach((net, pin) => {
    net.onChange(() => sense(pin));
    controls[pin].onWrite(() => configure(pin));
    settings[pin].onWrite(() => configure(pin));
    const status = io.register(`GPIO${pin}_STATUS`);
    status.computed(() => {
      const control = controls[pin].value;
      const { levels, enables } = portOf(control);
      const [out, enable, high] = [(levels >>> pin) & 1, (enables >>> pin) & 1, fromPad(pin)];
      // In the order of the register's fields.
      const signals = [
        ...[out, override(control, OUTOVER, out), enable, override(control, OEOVER, enable)],
        ...[high, override(control, INOVER, high), high, override(control, IRQOVER, high)],
      ];
      return status.def.fields.reduce((word, { lsb }, n) => word | (signals[n] << lsb), 0);
    });
  });
  for (const device of [io, pads]) device.onReset(() => nets.forEach((_, pin) => configure(pin)));

  return {
    io,
    pads,
    drivers,
    port: (pinFunction) => portOf(pinFunction),
    get floatingInputs() {
      return masks[FLOATING] & (ports[PinFunction.Sio].selected | ports[0].selected);
    },
  };
}

function contended(pin: number, net: Net): Warning {
  const outputs = net.drivers.filter(({ ohms }) => ohms === 0);
  const sides = outputs.map(({ name, volts }) => `${name} drives ${volts.toFixed(1)} V`).join(' while ');
  return {
    id: 'pin-contention',
    message: `Outputs are fighting over GP${pin}: ${sides}. That is a short circuit, which can damage a real chip.`,
    fix: 'Make one of them an input, or put a resistor between them.',
    register: `IO_BANK0.GPIO${pin}_STATUS`,
    pin,
  };
}
