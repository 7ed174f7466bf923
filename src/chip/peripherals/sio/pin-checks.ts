// Warnings about software's use of pins: driving one that SIO cannot reach, and reading one that nothing holds.
import type { Arena } from '../../../sim/arena.ts';
import { lowestBit } from '../../../sim/bits.ts';
import type { Warn, Warning } from '../../../sim/warning.ts';
import type { SecondLooks } from '../../second-look.ts';
import type { GpioBank } from '../gpio/bank.ts';
import { PinFunction } from '../gpio/port.ts';

export interface PinChecks {
  beforeDrive(levels: number, enables: number): void;
  afterRead(): void;
}

export function createPinChecks(arena: Arena, bank: GpioBank, secondLook: SecondLooks, warn: Warn): PinChecks {
  const port = bank.port(PinFunction.Sio);
  const state = arena.struct({ suspects: 'i32', toggled: 'i32', everOutput: 'i32' });

  const look = secondLook((): Warning | null => {
    const unrouted = state.suspects & port.enables & ~port.selected;
    const neverOutput = state.suspects & port.selected & ~state.everOutput;
    state.suspects = 0;
    if (unrouted) return notRouted(lowestBit(unrouted));
    return neverOutput ? notAnOutput(lowestBit(neverOutput)) : null;
  });

  return {
    beforeDrive(levels, enables) {
      const changed = levels ^ port.levels;
      const enabled = enables & ~port.enables;
      if (((changed | enabled) & ~(port.selected & port.enables)) === 0) return;
      state.everOutput |= enables;
      // Setting an input's level once is how a pin is prepared, so only a second change counts against it.
      const suspects = ((changed | enabled) & enables & ~port.selected) | (changed & state.toggled & ~state.everOutput);
      state.toggled |= changed;
      if (suspects === 0) return;
      state.suspects |= suspects;
      look.suspect();
    },
    afterRead() {
      const floating = bank.floatingInputs;
      if (floating !== 0) warn(floatingInput(lowestBit(floating)));
    },
  };
}

function notRouted(pin: number): Warning {
  return {
    id: 'pin-not-routed',
    message: `SIO drives GP${pin}, but the pin's function is not SIO, so nothing reaches the pad.`,
    fix: `Call gpio_init(${pin}) first, or write 5 to its FUNCSEL.`,
    register: `IO_BANK0.GPIO${pin}_CTRL`,
    pin,
  };
}

function notAnOutput(pin: number): Warning {
  return {
    id: 'pin-not-routed',
    message: `GP${pin} is set high and low, but it is an input, so nothing reaches the pad.`,
    fix: `Call gpio_set_dir(${pin}, GPIO_OUT), or set bit ${pin} of GPIO_OE.`,
    register: 'SIO.GPIO_OE',
    pin,
  };
}

function floatingInput(pin: number): Warning {
  return {
    id: 'floating-input',
    message: `GP${pin} was read while nothing drives or pulls it. A real pin in that state picks up noise, and may read either way.`,
    fix: `Call gpio_pull_up(${pin}) or gpio_pull_down(${pin}), or add a resistor.`,
    register: `PADS_BANK0.GPIO${pin}`,
    pin,
  };
}
