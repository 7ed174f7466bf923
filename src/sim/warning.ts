/** Mistakes that a real chip keeps silent about, and the limits of this model. Scripts rely on these names. */
export type WarningId =
  | 'peripheral-in-reset'
  | 'clock-stopped'
  | 'pin-not-routed'
  | 'floating-input'
  | 'pin-contention'
  | 'read-only-write'
  | 'irq-not-enabled'
  | 'irq-never-cleared'
  | 'alarm-in-past'
  | 'uart-overrun'
  | 'baud-mismatch'
  | 'i2c-no-pullup'
  | 'dma-ring-misaligned'
  | 'dma-chain-to-zero'
  | 'dma-bus-error'
  | 'usb-enumeration'
  | 'usb-descriptor'
  | 'usb-toggle'
  | 'unaligned-access'
  | 'stack-overflow'
  | 'flash-busy-fetch'
  | 'hard-fault'
  | 'lockup'
  | 'not-modelled';

export interface Warning {
  readonly id: WarningId;
  /** The cause, as a sentence for a beginner. */
  readonly message: string;
  /** What to do about it. */
  readonly fix: string;
  /** The register to look at, as `BLOCK.REGISTER`. */
  readonly register?: string;
  readonly pin?: number;
  /** The instruction to blame, when that is not the one now using the bus. Null when none is to blame. */
  readonly pc?: number | null;
}

/** Reports a warning. It changes nothing in the machine, and repeats are counted rather than shown. */
export type Warn = (warning: Warning) => void;
