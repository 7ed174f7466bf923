@ The boot ROM. It keeps the interface that the RP2040 datasheet publishes, as version 3 (chip revision B2).
@
@ It is one section at address 0, so a label's distance from rom_start is its address.

    .syntax unified
    .cpu cortex-m0plus
    .thumb

    .include "addresses.s"

    .section .vectors, "ax"
    .include "header.s"
    .include "boot.s"
    .include "core1.s"
    .include "usb-boot.s"
    .include "flash.s"
    .include "memory.s"
    .include "maths.s"
