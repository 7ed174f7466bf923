// How many of each thing the RP2040 has, and its usual clock rates.
#ifndef _HARDWARE_PLATFORM_DEFS_H
#define _HARDWARE_PLATFORM_DEFS_H

#ifdef __ASSEMBLER__
#define _u(number) number
#else
#define _u(number) number##u
#endif

#define NUM_CORES _u(2)
#define NUM_IRQS _u(32)
#define NUM_USER_IRQS _u(6)
#define FIRST_USER_IRQ (NUM_IRQS - NUM_USER_IRQS)
#define VTABLE_FIRST_IRQ 16
#define NUM_SPIN_LOCKS _u(32)

#define NUM_BANK0_GPIOS _u(30)
#define NUM_QSPI_GPIOS _u(6)
#define ADC_BASE_PIN _u(26)
#define NUM_ADC_CHANNELS _u(5)

#define NUM_UARTS _u(2)
#define NUM_SPIS _u(2)
#define NUM_I2CS _u(2)
#define NUM_PWM_SLICES _u(8)
#define NUM_PWM_IRQS _u(1)
#define NUM_GENERIC_TIMERS _u(1)
#define NUM_ALARMS _u(4)
#define NUM_DMA_CHANNELS _u(12)
#define NUM_DMA_TIMERS _u(4)
#define NUM_DMA_IRQS _u(2)
#define NUM_PIOS _u(2)
#define NUM_PIO_STATE_MACHINES _u(4)
#define NUM_PIO_IRQS _u(2)
#define PIO_INSTRUCTION_COUNT _u(32)
#define USBCTRL_DPRAM_SIZE _u(4096)
#define HAS_SIO_DIVIDER 1
#define HAS_RP2040_RTC 1

/** The frequency of the Pico's crystal. */
#define XOSC_HZ _u(12000000)
#define XOSC_KHZ (XOSC_HZ / 1000)
#define XOSC_MHZ (XOSC_HZ / 1000000)
/** The system clock's frequency when main begins. */
#define SYS_CLK_HZ _u(125000000)
#define SYS_CLK_KHZ (SYS_CLK_HZ / 1000)
#define SYS_CLK_MHZ (SYS_CLK_HZ / 1000000)
/** The frequency that USB and the ADC need. */
#define USB_CLK_HZ _u(48000000)
#define USB_CLK_KHZ (USB_CLK_HZ / 1000)
#define USB_CLK_MHZ (USB_CLK_HZ / 1000000)

/** How many bits a field has, given the start of its macros' names. */
#define REG_FIELD_WIDTH(field) (field##_MSB - field##_LSB + 1)

#endif
