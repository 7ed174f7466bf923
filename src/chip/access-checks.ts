// Warnings that apply to every block: using one that is in reset or has no clock, and writing what can only be read.
import type { Clock } from '../sim/clock.ts';
import type { Device } from '../sim/device.ts';
import type { Register } from '../sim/register.ts';
import type { Warn, Warning } from '../sim/warning.ts';
import type { RegisterWatcher } from './route.ts';

/** What a block needs before it works. */
export interface Supply {
  /** Its field in RESETS.RESET. */
  readonly reset: string;
  /** A register that correct programs use without knowing whether the block is in reset. */
  readonly exempt?: string;
  readonly clock?: {
    readonly signal: Clock;
    /** The register that turns it on. */
    readonly register: string;
    readonly name: string;
  };
}

export function createAccessChecks(
  supplies: ReadonlyMap<Device, Supply>,
  resets: Register,
  warn: Warn,
): RegisterWatcher {
  return ({ name, device }, register) => {
    const found = supplies.get(device);
    const supply = register !== undefined && register.def.name === found?.exempt ? undefined : found;
    function check(verb: string): boolean {
      if (supply === undefined) return true;
      if (device.held && resets.field(supply.reset).on) warn(inReset(name, supply.reset, verb));
      else if (supply.clock?.signal.hz === 0) warn(unclocked(name, supply.clock, verb));
      return !device.held;
    }
    const read = supply && (() => check('read'));
    if (register === undefined || register.writable) return { read, write: supply && (() => check('written')) };
    return { read, write: () => check('written') && warn(readOnly(`${name}.${register.def.name}`)) };
  };
}

function readOnly(register: string): Warning {
  return {
    id: 'read-only-write',
    message: `${register} is read-only, so the write to it was ignored.`,
    fix: 'Check the address: the register that controls this one is probably beside it.',
    register,
  };
}

function inReset(block: string, bit: string, verb: string): Warning {
  return {
    id: 'peripheral-in-reset',
    message: `${block} was ${verb} while it is held in reset, where it ignores writes and reads as 0.`,
    fix: `Clear the ${bit} bit of RESETS.RESET, and wait for it to show in RESET_DONE.`,
    register: 'RESETS.RESET',
  };
}

function unclocked(block: string, { name, register }: NonNullable<Supply['clock']>, verb: string): Warning {
  return {
    id: 'clock-stopped',
    message: `${block} was ${verb} while ${name} is stopped, and it does nothing without that.`,
    fix: `Start ${name} in ${register}, and leave the block's gate open in CLOCKS.WAKE_EN0 and WAKE_EN1.`,
    register,
  };
}
