import { block, each, repeat } from '../declare.ts';
import type { Values } from '../declare.ts';
import { pinControl, pinInterrupts } from './pins.ts';

const PIN_NAMES = Array.from({ length: 30 }, (_, n) => `GPIO${n}`);
const JTAG = ['tck', 'tms', 'tdi', 'tdo'];
const SPI = ['rx', 'ss_n', 'sclk', 'tx'];
const UART = ['tx', 'rx', 'cts', 'rts'];
const USB_POWER = ['overcurr_detect', 'vbus_detect', 'vbus_en'];
/** Function 8 of GP6 to GP16. */
const USB_TEST = [
  ...'softcon oe_n rcv vp vm suspnd speed vpo vmo'.split(' ').map((signal) => `extphy_${signal}`),
  'digital_dp',
  'digital_dm',
];
/** Function 8 of GP20 to GP25. */
const CLOCK_PINS = ['gpin_0', 'gpout_0', 'gpin_1', 'gpout_1', 'gpout_2', 'gpout_3'];

/** Each peripheral's signals repeat along the bank in a fixed pattern. */
function functionsOf(n: number): Values {
  const [spi, uart, i2c, slice] = [(n >> 3) & 1, ((n + 4) >> 3) & 1, (n >> 1) & 1, (n >> 1) & 7];
  const [i2cLine, pwmOutput] = n & 1 ? ['scl', 'b'] : ['sda', 'a'];
  return {
    ...(JTAG[n] && { [`jtag_${JTAG[n]}`]: [0, 'The factory test port'] }),
    [`spi${spi}_${SPI[n & 3]}`]: [1, `SPI${spi}`],
    [`uart${uart}_${UART[n & 3]}`]: [2, `UART${uart}`],
    [`i2c${i2c}_${i2cLine}`]: [3, `I2C${i2c}`],
    [`pwm_${pwmOutput}_${slice}`]: [4, `PWM slice ${slice}`],
    [`sio_${n}`]: [5, 'Software, through SIO'],
    [`pio0_${n}`]: [6, 'PIO0'],
    [`pio1_${n}`]: [7, 'PIO1'],
    ...(USB_TEST[n - 6] && { [`usb_muxing_${USB_TEST[n - 6]}`]: [8, 'A USB test signal'] }),
    ...(CLOCK_PINS[n - 20] && { [`clocks_${CLOCK_PINS[n - 20]}`]: [8, 'A clock input or output'] }),
    [`usb_muxing_${USB_POWER[n % 3]}`]: [9, 'USB power control'],
  };
}

export const IO_BANK0 = block(
  'Connects each GPIO pin to one peripheral, and raises interrupts on pin levels and edges.',
  {
    ...each(PIN_NAMES, (name, n) => pinControl(name, n, `GP${n}`, functionsOf(n))),
    ...repeat(4, (n) => pinInterrupts(0xf0 + 4 * n, 0x10, `${n}`, PIN_NAMES.slice(8 * n, 8 * n + 8))),
  },
);
