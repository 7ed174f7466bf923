import type { Arena } from '../sim/arena.ts';

/** The DMA request sources, in the order of CTRL.TREQ_SEL. */
// prettier-ignore
export const DREQ_NAMES = [
  'PIO0_TX0', 'PIO0_TX1', 'PIO0_TX2', 'PIO0_TX3', 'PIO0_RX0', 'PIO0_RX1', 'PIO0_RX2', 'PIO0_RX3',
  'PIO1_TX0', 'PIO1_TX1', 'PIO1_TX2', 'PIO1_TX3', 'PIO1_RX0', 'PIO1_RX1', 'PIO1_RX2', 'PIO1_RX3',
  'SPI0_TX', 'SPI0_RX', 'SPI1_TX', 'SPI1_RX', 'UART0_TX', 'UART0_RX', 'UART1_TX', 'UART1_RX',
  'PWM_WRAP0', 'PWM_WRAP1', 'PWM_WRAP2', 'PWM_WRAP3', 'PWM_WRAP4', 'PWM_WRAP5', 'PWM_WRAP6', 'PWM_WRAP7',
  'I2C0_TX', 'I2C0_RX', 'I2C1_TX', 'I2C1_RX', 'ADC', 'XIP_STREAM', 'XIP_SSITX', 'XIP_SSIRX',
] as const;

export type DreqName = (typeof DREQ_NAMES)[number];

/** How a peripheral paces the DMA. A FIFO says how many transfers it can take; a PWM slice gives pulses. */
export class Dreq {
  private readonly state: Int32Array;
  /** The DMA's ears. */
  listener: { levelChanged(): void; pulsed(): void; awaits(): boolean } | null = null;
  /** For a source that saves itself pulses which nobody awaits: hears that a channel does. */
  onAwaited: (() => void) | null = null;

  constructor(arena: Arena) {
    this.state = arena.i32(1);
  }

  /** Transfers that could be made at once: the free places in a transmit FIFO, the words in a receive FIFO. */
  get level(): number {
    return this.state[0];
  }

  /** Whether a running channel is paced by it. */
  get awaited(): boolean {
    return this.listener?.awaits() ?? false;
  }

  setLevel(level: number): void {
    if (level === this.state[0]) return;
    this.state[0] = level;
    this.listener?.levelChanged();
  }

  /** Asks for one transfer. */
  pulse(): void {
    this.listener?.pulsed();
  }
}
