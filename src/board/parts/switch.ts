import type { PartKind } from './types.ts';

export const SWITCH: PartKind<'pin', Record<never, never>, { on: boolean }> = {
  title: 'Switch',
  description: 'A slide switch that connects the pin to ground or to 3V3.',
  terminals: { pin: { label: 'Pin', pin: 13 } },
  options: {},
  create({ name, nets }) {
    const contact = nets.pin.addDriver(name);
    contact.drive(false);
    return { controls: { on: (value) => contact.drive(value !== 0) }, state: () => ({ on: contact.volts > 0 }) };
  },
};
