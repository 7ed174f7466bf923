import { block, repeat } from '../declare.ts';
import { pad, VOLTAGE_SELECT } from './pins.ts';

export const PADS_QSPI = block('The electrical side of the six pins that go to the flash chip.', {
  VOLTAGE_SELECT,
  GPIO_QSPI_SCLK: pad(0x4, 'the flash clock pin', 0x56),
  ...repeat(4, (n) => ({ [`GPIO_QSPI_SD${n}`]: pad(0x8 + 4 * n, `flash data pin ${n}`, 0x52) })),
  GPIO_QSPI_SS: pad(0x18, 'the flash select pin', 0x5a),
});
