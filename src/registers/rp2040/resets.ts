import { bit, block, each, register, RO, RW } from '../declare.ts';
import type { Fields } from '../declare.ts';
import type { Access } from '../types.ts';

const PARTS = {
  ADC: 'the analogue-to-digital converter',
  BUSCTRL: 'the bus controls',
  DMA: 'the DMA controller',
  I2C0: 'I2C0',
  I2C1: 'I2C1',
  IO_BANK0: 'the GPIO function selectors',
  IO_QSPI: 'the flash pins’ function selectors',
  JTAG: 'the factory test port',
  PADS_BANK0: 'the GPIO pads',
  PADS_QSPI: 'the flash pins’ pads',
  PIO0: 'PIO0',
  PIO1: 'PIO1',
  PLL_SYS: 'the system PLL',
  PLL_USB: 'the USB PLL',
  PWM: 'the PWM slices',
  RTC: 'the real-time clock',
  SPI0: 'SPI0',
  SPI1: 'SPI1',
  SYSCFG: 'the system settings',
  SYSINFO: 'the chip’s identity registers',
  TBMAN: 'the test bench manager',
  TIMER: 'the timer',
  UART0: 'UART0',
  UART1: 'UART1',
  USBCTRL: 'the USB controller',
};

const perPart = (access: Access, describe: (part: string) => string): Fields =>
  each(Object.entries(PARTS), ([name, part], n) => ({ [name]: bit(n, access, describe(part)) }));

export const RESETS = block('Holds each peripheral in reset until the program lets it go.', {
  RESET: register(
    0x0,
    'A peripheral does nothing while its bit here is 1. Clear the bit, then wait for RESET_DONE.',
    perPart(RW, (part) => `1 holds ${part} in reset.`),
    { reset: 0x1ffffff },
  ),
  WDSEL: register(
    0x4,
    'Which peripherals the watchdog resets when it fires.',
    perPart(RW, (part) => `1 lets the watchdog reset ${part}.`),
  ),
  RESET_DONE: register(
    0x8,
    'Which peripherals have left reset and can be used.',
    perPart(RO, (part) => `1 once the reset of ${part} is over.`),
  ),
});
