import { findRegister } from '../../registers/lookup.ts';
import { Master } from '../bus-types.ts';
import type { Bus } from '../bus.ts';

const ADC_PINS = [26, 27, 28, 29];
const QSPI_PINS = ['SCLK', 'SS', 'SD0', 'SD1', 'SD2', 'SD3'];

/** In order. The flash ends up mapped as by flash_enter_cmd_xip, so a program in SRAM can read it. */
const SETTINGS: readonly (readonly [field: string, value: number])[] = [
  ...['PADS_BANK0', 'IO_QSPI', 'PADS_QSPI', 'TIMER'].map((block) => [`RESETS.RESET.${block}`, 0] as const),
  ...ADC_PINS.map((pin) => [`PADS_BANK0.GPIO${pin}.IE`, 0] as const),
  ...QSPI_PINS.map((pin) => [`IO_QSPI.GPIO_QSPI_${pin}_CTRL.FUNCSEL`, 0] as const),
  ['SSI.SSIENR.SSI_EN', 0],
  ['SSI.BAUDR.SCKDV', 6],
  ['SSI.SER.SER', 1],
  ['SSI.CTRLR0.DFS_32', 31],
  ['SSI.CTRLR0.TMOD', 3],
  ['SSI.SPI_CTRLR0.INST_L', 2],
  ['SSI.SPI_CTRLR0.ADDR_L', 6],
  ['SSI.SSIENR.SSI_EN', 1],
];

/** Takes a chip and a flash fresh from power-on to where the boot ROM leaves them, for an image that starts in SRAM. */
export function handOver(bus: Bus): void {
  for (const [path, value] of SETTINGS) {
    const { address, field } = findRegister(path);
    const { mask, lsb } = field!;
    bus.write(address, 4, (bus.peek(address, 4) & ~mask) | (value << lsb), Master.Core0);
  }
}
