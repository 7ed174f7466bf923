@ The boot ROM. It keeps the interface that the RP2040 datasheet publishes, as version 3 (chip revision B2).
@
@ It is one section at address 0, so a label's distance from rom_start is its address.

    .syntax unified
    .cpu cortex-m0plus
    .thumb

    .include "addresses.inc"

    .section .vectors, "ax"
    .include "header.inc"
    .include "boot.inc"
    .include "core1.inc"
    .include "usb-boot.inc"
    .include "flash.inc"
    .include "memory.inc"
    .include "maths.inc"
