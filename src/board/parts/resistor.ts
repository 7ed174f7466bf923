import { SUPPLY_VOLTS } from '../../sim/net.ts';
import type { PartKind } from './types.ts';

export const RESISTOR: PartKind<'pin', { to: string; ohms: number }, null> = {
  title: 'Pull resistor',
  description: 'Holds the pin high or low while nothing stronger drives it.',
  terminals: { pin: { label: 'Pin', pin: 14, shares: 'any' } },
  options: {
    to: { label: 'Other end', initial: '3V3', choices: ['3V3', 'GND'] },
    ohms: { label: 'Ohms', initial: 10_000, min: 10, max: 10_000_000 },
  },
  create({ name, nets, options }) {
    nets.pin.addDriver(name).pull(options.to === '3V3' ? SUPPLY_VOLTS : 0, options.ohms);
    return { state: () => null };
  },
};
