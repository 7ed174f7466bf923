// The I2C side of a module, bit by bit on two nets, with the pull-up resistors that such modules carry.
import type { Arena } from '../../sim/arena.ts';
import { type Net, SUPPLY_VOLTS } from '../../sim/net.ts';

const PULL_UP_OHMS = 4700;
const ACK_BIT = 8;

enum Phase {
  Idle,
  Address,
  Writing,
  Reading,
}

export interface I2cBehaviour {
  readonly address: number;
  /** A transfer to this address has begun. */
  started(): void;
  write(byte: number): void;
  read(): number;
}

export function addI2cTarget(
  arena: Arena,
  name: string,
  { sda, scl }: { sda: Net; scl: Net },
  target: I2cBehaviour,
): void {
  /** `clocks` counts the rising edges in this byte. */
  const state = arena.struct({ phase: 'u32', clocks: 'u32', byte: 'u32' });
  const output = sda.addDriver(name);
  const put = (bit: number): void => (bit ? output.release() : output.drive(false));
  for (const net of [sda, scl]) net.addDriver(`${name}'s pull-up`).pull(SUPPLY_VOLTS, PULL_UP_OHMS);

  sda.onEdge((high) => {
    if (!scl.high) return;
    state.phase = high ? Phase.Idle : Phase.Address;
    state.clocks = 0;
  });

  function clockRose(): void {
    if (state.clocks++ < ACK_BIT) state.byte = ((state.byte << 1) | Number(sda.high)) & 0xff;
    else if (state.phase === Phase.Reading && sda.high) state.phase = Phase.Idle;
  }

  function clockFell(): void {
    if (state.clocks === ACK_BIT) return put(accepted() ? 0 : 1);
    if (state.clocks > ACK_BIT) {
      state.clocks = 0;
      if (state.phase === Phase.Address) state.phase = state.byte & 1 ? Phase.Reading : Phase.Writing;
      if (state.phase === Phase.Reading) state.byte = target.read();
    }
    put(state.phase === Phase.Reading ? state.byte & 0x80 : 1);
  }

  function accepted(): boolean {
    if (state.phase === Phase.Writing) target.write(state.byte);
    else if (state.phase === Phase.Reading) return false;
    else if (state.byte >> 1 === target.address) target.started();
    else state.phase = Phase.Idle;
    return state.phase !== Phase.Idle;
  }

  scl.onEdge((high) => state.phase !== Phase.Idle && (high ? clockRose() : clockFell()));
}
