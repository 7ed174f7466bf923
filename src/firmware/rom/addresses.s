@ The registers that the ROM uses: each block's base, then offsets and bits.

    .equ SET_ALIAS, 0x2000
    .equ CLEAR_ALIAS, 0x3000

    .equ SRAM_END, 0x20042000
    .equ STAGE2_BYTES, 256
    .equ STAGE2_COPY, SRAM_END - STAGE2_BYTES

    .equ XIP_CTRL, 0x14000000
    .equ XIP_FLUSH, 0x04

    .equ SSI, 0x18000000
    .equ SSI_CTRLR0, 0x00
    .equ SSI_CTRLR1, 0x04
    .equ SSI_SSIENR, 0x08
    .equ SSI_SER, 0x10
    .equ SSI_BAUDR, 0x14
    .equ SSI_RXFLR, 0x24
    .equ SSI_ICR, 0x48
    .equ SSI_DR0, 0x60
    .equ SSI_SPI_CTRLR0, 0xf4

    .equ SYSCFG_NMI_MASKS, 0x40004000
    .equ CLOCKS_WAKE_EN, 0x400080a0

    .equ RESETS, 0x4000c000
    .equ RESETS_DONE, 0x08
    .equ RESET_QSPI, (1 << 6) | (1 << 9)
    .equ RESET_PADS_BANK0, 1 << 8
    .equ RESET_TIMER, 1 << 21

    .equ PSM_WDSEL, 0x40010008
    .equ PSM_ALL_BUT_OSCILLATORS, 0x1fffc

    .equ IO_QSPI, 0x40018000
    .equ IO_QSPI_SS_CTRL, 0x0c
    .equ OUTOVER_NORMAL, 0
    .equ OUTOVER_LOW, 2
    .equ OUTOVER_HIGH, 3

    .equ PADS_GPIO26, 0x4001c06c
    .equ PADS_QSPI, 0x40020000
    .equ PADS_QSPI_SD2, 0x10
    .equ PADS_QSPI_SD3, 0x14
    .equ PAD_IE, 0x40
    .equ PAD_PULLED_UP, 0x5a

    .equ WATCHDOG, 0x40058000
    .equ WATCHDOG_SCRATCH0, 0x0c
    .equ WATCHDOG_SCRATCH1, 0x10
    .equ WATCHDOG_SCRATCH4, 0x1c
    .equ BOOT_MAGIC, 0xb007c0d3
    .equ MINUS_BOOT_MAGIC, 0x4ff83f2d

    .equ SIO, 0xd0000000
    .equ SIO_CPUID, 0x00
    .equ SIO_GPIO_HI_IN, 0x08
    .equ SIO_FIFO_ST, 0x50
    .equ SIO_FIFO_WR, 0x54
    .equ SIO_FIFO_RD, 0x58

    .equ SCB, 0xe000ed00
    .equ SCB_VTOR, 0x08
    .equ SCB_SCR, 0x10
    .equ SCR_SLEEPDEEP, 4
