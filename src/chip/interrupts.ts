/** The 26 wired inputs of each core's NVIC, in order. Six more can only be raised by software. */
// prettier-ignore
export const IRQ_NAMES = [
  'TIMER_IRQ_0', 'TIMER_IRQ_1', 'TIMER_IRQ_2', 'TIMER_IRQ_3', 'PWM_IRQ_WRAP', 'USBCTRL_IRQ', 'XIP_IRQ',
  'PIO0_IRQ_0', 'PIO0_IRQ_1', 'PIO1_IRQ_0', 'PIO1_IRQ_1', 'DMA_IRQ_0', 'DMA_IRQ_1', 'IO_IRQ_BANK0',
  'IO_IRQ_QSPI', 'SIO_IRQ_PROC0', 'SIO_IRQ_PROC1', 'CLOCKS_IRQ', 'SPI0_IRQ', 'SPI1_IRQ', 'UART0_IRQ',
  'UART1_IRQ', 'ADC_IRQ_FIFO', 'I2C0_IRQ', 'I2C1_IRQ', 'RTC_IRQ',
] as const;

export type IrqName = (typeof IRQ_NAMES)[number];
