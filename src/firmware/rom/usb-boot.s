@ The ways into BOOTSEL mode, which is itself written in C, in src/firmware/bootsel.

@ void reset_usb_boot(uint32_t activity_pin_mask, uint32_t disabled_interfaces). Restarts the chip into usb_boot.
reset_usb_boot:
    ldr r4, =WATCHDOG
    str r0, [r4, #WATCHDOG_SCRATCH0]
    str r1, [r4, #WATCHDOG_SCRATCH1]
    ldr r0, =BOOT_MAGIC
    ldr r1, =MINUS_BOOT_MAGIC
    ldr r2, =SRAM_END
    adr r3, usb_boot_after_reset
    adds r3, #1
    eors r1, r3
    ldr r5, =WATCHDOG + WATCHDOG_SCRATCH4
    stmia r5!, {r0-r3}
    ldr r0, =PSM_WDSEL
    ldr r1, =PSM_ALL_BUT_OSCILLATORS
    str r1, [r0]
    movs r0, #1
    lsls r0, r0, #31                        @ CTRL.TRIGGER
    str r0, [r4]
    b halt

    .balign 4
usb_boot_after_reset:
    ldr r1, =WATCHDOG
    ldr r0, [r1, #WATCHDOG_SCRATCH0]
    ldr r1, [r1, #WATCHDOG_SCRATCH1]

@ The one entry to BOOTSEL mode, with the arguments of reset_usb_boot, a stack, and the clocks as reset leaves them.
usb_boot:
    bl bootsel_main

    .ltorg
