// Warnings about a UART's set-up and its traffic.
import type { Arena } from '../../../sim/arena.ts';
import { FrameError } from '../../../sim/serial.ts';
import type { Warn, Warning } from '../../../sim/warning.ts';
import type { SecondLooks } from '../../second-look.ts';
import type { PinSignal } from '../gpio/port.ts';

/** One bad character is often only a pin being set up. */
const TELLING_ERRORS = 3;

export interface UartChecks {
  sending(divisor: number): void;
  received(errors: number, stored: boolean): void;
  controlWritten(infrared: boolean): void;
}

export function createUartChecks(
  { arena, secondLook, warn }: { arena: Arena; secondLook: SecondLooks; warn: Warn },
  name: string,
  tx: PinSignal,
): UartChecks {
  const state = arena.struct({ framingErrors: 'u32' });
  const unrouted: Warning = {
    id: 'pin-not-routed',
    message: `${name} is sending, but no pin has its TX function, so the characters go nowhere.`,
    fix: `Call gpio_set_function(${tx.pins[0]}, GPIO_FUNC_UART), or write 2 to that pin's FUNCSEL.`,
    register: `IO_BANK0.GPIO${tx.pins[0]}_CTRL`,
    pin: tx.pins[0],
  };
  const look = secondLook(() => (tx.routed ? null : unrouted));

  return {
    sending(divisor) {
      if (!tx.routed) look.suspect();
      if (divisor >= 1) return;
      warn({
        id: 'clock-stopped',
        message: `${name} cannot send: its baud divisor is 0.`,
        fix: 'Write UARTIBRD and UARTFBRD, and then UARTLCR_H, which makes them take effect.',
        register: `${name}.UARTIBRD`,
      });
    },
    received(errors, stored) {
      if ((errors & ~FrameError.Parity) === FrameError.Framing && ++state.framingErrors >= TELLING_ERRORS) {
        warn({
          id: 'baud-mismatch',
          message: `${name} keeps receiving characters with no stop bit, so the sender's rate or format differs from its own.`,
          fix: 'Give both ends the same baud rate, data bits and parity.',
          register: `${name}.UARTIBRD`,
          pc: null,
        });
      }
      if (stored) return;
      warn({
        id: 'uart-overrun',
        message: `${name} lost a character: it arrived while the receive FIFO was full.`,
        fix: 'Read UARTDR sooner, from an interrupt or by DMA, or turn on flow control.',
        register: `${name}.UARTRSR`,
        pc: null,
      });
    },
    controlWritten(infrared) {
      if (!infrared) return;
      warn({
        id: 'not-modelled',
        message: `${name}'s infrared mode has no pins on the RP2040, and is not modelled.`,
        fix: 'Leave SIREN at 0.',
        register: `${name}.UARTCR`,
      });
    },
  };
}

/** Ten bits of a character drift by half a bit when the rates are this far apart. */
const TOLERANCE = 0.05;

/** The warning for a sender and a listener whose rates are too far apart, or null. */
export function baudMismatch(
  sender: string,
  sent: number,
  listener: string,
  heard: number,
  uart: string,
): Warning | null {
  if (sent === 0 || heard === 0 || Math.abs(sent / heard - 1) < TOLERANCE) return null;
  return {
    id: 'baud-mismatch',
    message: `${sender} sends at ${Math.round(sent)} baud, but ${listener} listens at ${Math.round(heard)}, so it reads garbage.`,
    fix: 'Give both ends the same baud rate.',
    register: `${uart}.UARTIBRD`,
  };
}
