import { ADC } from './rp2040/adc.ts';
import { BUSCTRL } from './rp2040/busctrl.ts';
import { CLOCKS } from './rp2040/clocks.ts';
import { DMA } from './rp2040/dma.ts';
import { I2C } from './rp2040/i2c.ts';
import { IO_BANK0 } from './rp2040/io-bank0.ts';
import { IO_QSPI } from './rp2040/io-qspi.ts';
import { PADS_BANK0 } from './rp2040/pads-bank0.ts';
import { PADS_QSPI } from './rp2040/pads-qspi.ts';
import { PIO } from './rp2040/pio.ts';
import { PLL } from './rp2040/pll.ts';
import { PPB } from './rp2040/ppb.ts';
import { PSM } from './rp2040/psm.ts';
import { PWM } from './rp2040/pwm.ts';
import { RESETS } from './rp2040/resets.ts';
import { ROSC } from './rp2040/rosc.ts';
import { RTC } from './rp2040/rtc.ts';
import { SIO } from './rp2040/sio.ts';
import { SPI } from './rp2040/spi.ts';
import { SSI } from './rp2040/ssi.ts';
import { SYSCFG } from './rp2040/syscfg.ts';
import { SYSINFO } from './rp2040/sysinfo.ts';
import { TBMAN } from './rp2040/tbman.ts';
import { TIMER } from './rp2040/timer.ts';
import { UART } from './rp2040/uart.ts';
import { USB } from './rp2040/usb.ts';
import { USB_DPRAM } from './rp2040/usb-dpram.ts';
import { VREG_AND_CHIP_RESET } from './rp2040/vreg-and-chip-reset.ts';
import { WATCHDOG } from './rp2040/watchdog.ts';
import { XIP_CTRL } from './rp2040/xip-ctrl.ts';
import { XOSC } from './rp2040/xosc.ts';
import type { BlockDef, MappedBlock } from './types.ts';

const at = (base: number, name: string, block: BlockDef): MappedBlock => ({ name, base, ...block });

/** Every block of registers in the RP2040, lowest address first. */
export const RP2040_BLOCKS: readonly MappedBlock[] = [
  at(0x14000000, 'XIP_CTRL', XIP_CTRL),
  at(0x18000000, 'SSI', SSI),
  at(0x40000000, 'SYSINFO', SYSINFO),
  at(0x40004000, 'SYSCFG', SYSCFG),
  at(0x40008000, 'CLOCKS', CLOCKS),
  at(0x4000c000, 'RESETS', RESETS),
  at(0x40010000, 'PSM', PSM),
  at(0x40014000, 'IO_BANK0', IO_BANK0),
  at(0x40018000, 'IO_QSPI', IO_QSPI),
  at(0x4001c000, 'PADS_BANK0', PADS_BANK0),
  at(0x40020000, 'PADS_QSPI', PADS_QSPI),
  at(0x40024000, 'XOSC', XOSC),
  at(0x40028000, 'PLL_SYS', PLL),
  at(0x4002c000, 'PLL_USB', PLL),
  at(0x40030000, 'BUSCTRL', BUSCTRL),
  at(0x40034000, 'UART0', UART),
  at(0x40038000, 'UART1', UART),
  at(0x4003c000, 'SPI0', SPI),
  at(0x40040000, 'SPI1', SPI),
  at(0x40044000, 'I2C0', I2C),
  at(0x40048000, 'I2C1', I2C),
  at(0x4004c000, 'ADC', ADC),
  at(0x40050000, 'PWM', PWM),
  at(0x40054000, 'TIMER', TIMER),
  at(0x40058000, 'WATCHDOG', WATCHDOG),
  at(0x4005c000, 'RTC', RTC),
  at(0x40060000, 'ROSC', ROSC),
  at(0x40064000, 'VREG_AND_CHIP_RESET', VREG_AND_CHIP_RESET),
  at(0x4006c000, 'TBMAN', TBMAN),
  at(0x50000000, 'DMA', DMA),
  at(0x50100000, 'USB_DPRAM', USB_DPRAM),
  at(0x50110000, 'USB', USB),
  at(0x50200000, 'PIO0', PIO),
  at(0x50300000, 'PIO1', PIO),
  at(0xd0000000, 'SIO', SIO),
  at(0xe0000000, 'PPB', PPB),
];
