/**
 * Something done to a machine from outside. A run depends only on the firmware, the board, and these with their times.
 * They are plain data, so that they can be logged, replayed and shared.
 */
export type Input =
  /** A bus write, through the given core's view of SIO and its own registers. An alias is part of the address. */
  | {
      readonly kind: 'poke';
      readonly address: number;
      readonly value: number;
      readonly size?: 1 | 2 | 4;
      readonly core?: number;
    }
  /** A bus read, with its effects. */
  | { readonly kind: 'read'; readonly address: number; readonly core?: number }
  /** Touches a pin with a probe. A number is a voltage. */
  | { readonly kind: 'pin'; readonly pin: number; readonly drive: 'high' | 'low' | 'release' | number }
  /** Typed into the serial console. */
  | { readonly kind: 'serial'; readonly bytes: readonly number[] }
  /** The console's rate, or null to follow the UART. */
  | { readonly kind: 'baud'; readonly baud: number | null }
  /** Works a control of a part: presses a button, turns a knob. */
  | { readonly kind: 'part'; readonly id: string; readonly control: string; readonly value: number }
  | { readonly kind: 'bootsel'; readonly pressed: boolean }
  /** Pulses the RUN pin. */
  | { readonly kind: 'reset' };
