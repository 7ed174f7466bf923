import { SUPPLY_VOLTS } from '../../sim/net.ts';
import type { PartKind } from './types.ts';

const TRACK_OHMS = 10e3;
const WIPER_OHMS = 1;

export const POTENTIOMETER: PartKind<'wiper', Record<never, never>, { position: number }> = {
  title: 'Potentiometer',
  description: 'A 10 kΩ knob between ground and 3V3. GP26, GP27 and GP28 can measure its voltage.',
  terminals: { wiper: { label: 'Wiper', pin: 26 } },
  options: {},
  create({ name, nets }) {
    const wiper = nets.wiper.addDriver(name);
    function turn(value: number): void {
      const position = Math.min(1, Math.max(0, value));
      // The two halves of the track act in parallel.
      wiper.pull(position * SUPPLY_VOLTS, WIPER_OHMS + TRACK_OHMS * position * (1 - position));
    }
    turn(0.5);
    return { controls: { position: turn }, state: () => ({ position: wiper.volts / SUPPLY_VOLTS }) };
  },
};
