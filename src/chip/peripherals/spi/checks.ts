// Warnings about an SPI's set-up.

import type { Warn, Warning } from '../../../sim/warning.ts';
import type { SecondLooks } from '../../second-look.ts';
import { Format, type SpiLink } from './link.ts';

/** A slave is often switched on some time before its pins are chosen. */
const SLAVE_GRACE_CYCLES = 100_000;
const SHORTEST_FRAME = 4;

export interface SpiChecks {
  /** A master has a frame to send. */
  sending(): void;
  configured(): void;
}

export function createSpiChecks(name: string, link: SpiLink, secondLook: SecondLooks, warn: Warn): SpiChecks {
  const [pin] = link.sck.pins;
  const unrouted = (message: string): Warning => ({
    id: 'pin-not-routed',
    message,
    fix: `Call gpio_set_function(${pin}, GPIO_FUNC_SPI) for the clock, and likewise for each other pin that it uses.`,
    register: `IO_BANK0.GPIO${pin}_CTRL`,
    pin,
  });
  // Some programs want only the data line, or only the clock.
  const mute = (): boolean => !link.loopback && !link.sck.routed && !link.dataOut.routed;
  const deaf = (): boolean => link.enabled && link.isSlave && !link.sck.routed;
  const masterLook = secondLook(() =>
    mute() ? unrouted(`${name} is sending, but no pin has its SCK or TX function, so the data goes nowhere.`) : null,
  );
  const slaveLook = secondLook(
    () => (deaf() ? unrouted(`${name} is a slave, but no pin has its SCK function, so it hears nothing.`) : null),
    SLAVE_GRACE_CYCLES,
  );

  return {
    sending() {
      if (mute()) masterLook.suspect();
      if (link.halfPeriod === 0) {
        warn({
          id: 'clock-stopped',
          message: `${name} cannot send: its clock prescaler is 0.`,
          fix: 'Write an even number from 2 to 254 to SSPCPSR.',
          register: `${name}.SSPCPSR`,
        });
      }
      if (link.dataBits >= SHORTEST_FRAME && link.format <= Format.Microwire) return;
      warn({
        id: 'not-modelled',
        message: `${name} is sending with a reserved frame size or format. What a real chip does then is undefined.`,
        fix: 'Set DSS to the number of bits minus 1, from 3 to 15, and FRF to 0, 1 or 2.',
        register: `${name}.SSPCR0`,
      });
    },
    configured() {
      if (deaf()) slaveLook.suspect();
    },
  };
}
