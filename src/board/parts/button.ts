import { MICROSECOND } from '../../sim/time.ts';
import type { PartKind } from './types.ts';

/** Microseconds between the bounces of a contact. Their number is even, so it ends as it first moved. */
const BOUNCES = [90, 160, 70, 410, 120, 780];

export const BUTTON: PartKind<'pin', { to: string; bounce: boolean }, { pressed: boolean }> = {
  title: 'Button',
  description: 'Connects the pin to ground or to 3V3 while it is pressed. The pin needs a pull the other way.',
  terminals: { pin: { label: 'Pin', pin: 14 } },
  options: {
    to: { label: 'Other side', initial: 'GND', choices: ['GND', '3V3'] },
    bounce: { label: 'Contacts bounce', initial: false },
  },
  create({ arena, scheduler, name, nets, options }) {
    const state = arena.struct({ pressed: 'bool', bounces: 'u32' });
    const contact = nets.pin.addDriver(name);
    const bounce = scheduler.event(() => {
      state.bounces++;
      move();
    });

    function move(): void {
      if (options.bounce && state.bounces < BOUNCES.length) bounce.after(BOUNCES[state.bounces] * MICROSECOND);
      if (state.pressed === (state.bounces % 2 === 0)) contact.drive(options.to === '3V3');
      else contact.release();
    }

    return {
      controls: {
        pressed(value) {
          if (state.pressed === (value !== 0)) return;
          state.pressed = value !== 0;
          state.bounces = 0;
          move();
        },
      },
      state: () => ({ pressed: state.pressed }),
    };
  },
};
