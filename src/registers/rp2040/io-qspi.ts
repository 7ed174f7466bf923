import { block, each } from '../declare.ts';
import { pinControl, pinInterrupts } from './pins.ts';

const PINS = ['SCLK', 'SS', 'SD0', 'SD1', 'SD2', 'SD3'];

export const IO_QSPI = block('Connects the six flash pins to the flash interface or to software.', {
  ...each(PINS, (pin, n) =>
    pinControl(`GPIO_QSPI_${pin}`, n, `the flash’s ${pin} pin`, {
      [`xip_${pin === 'SS' ? 'ss_n' : pin.toLowerCase()}`]: [0, 'The flash interface'],
      [`sio_${30 + n}`]: [5, 'Software, through SIO'],
    }),
  ),
  ...pinInterrupts(
    0x30,
    4,
    '',
    PINS.map((pin) => `GPIO_QSPI_${pin}`),
  ),
});
