@ From reset to the second stage. src/chip/rom/handover.ts makes the same settings for images that start in SRAM.

    .equ STAGE2_ATTEMPTS, 4
    .equ CRC_POLYNOMIAL, 0x04c11db7

reset:
    ldr r0, =SIO
    ldr r0, [r0, #SIO_CPUID]
    cmp r0, #0
    beq 1f
    b wait_for_vector
1:  bl wake_all_clocks

    @ A digital input buffer wastes current on an analogue voltage, so the four ADC pins start with theirs off.
    ldr r0, =RESET_PADS_BANK0
    bl release_blocks
    ldr r0, =PADS_GPIO26 + CLEAR_ALIAS
    movs r1, #PAD_IE
    str r1, [r0, #0]
    str r1, [r0, #4]
    str r1, [r0, #8]
    str r1, [r0, #12]

    @ SCRATCH4 to SCRATCH7 may hold a magic word, a check word, a stack pointer and an address to call. They serve once.
    ldr r4, =WATCHDOG + WATCHDOG_SCRATCH4
    movs r5, r4
    ldmia r5!, {r0-r3}
    ldr r5, =BOOT_MAGIC
    cmp r0, r5
    bne boot_from_flash
    ldr r5, =MINUS_BOOT_MAGIC
    eors r5, r3
    subs r1, r1, r5
    bne boot_from_flash
    str r1, [r4]
    mov sp, r2
    blx r3
    ldr r0, =STAGE2_COPY
    mov sp, r0

boot_from_flash:
    ldr r0, =RESET_QSPI | RESET_TIMER
    bl restart_blocks

    @ BOOTSEL pulls the flash's select line low, against the pad's pull-up, which needs time to lift it.
    movs r0, #200
    bl delay
    ldr r0, =SIO
    ldr r0, [r0, #SIO_GPIO_HI_IN]
    lsrs r0, r0, #2
    bcc nothing_to_boot

    bl connect_internal_flash
    bl flash_exit_xip
    bl flash_wait_ready                     @ A reset may have come in the middle of an erase.
    movs r6, #STAGE2_ATTEMPTS
1:  bl load_stage2
    beq run_stage2
    subs r6, #1
    bne 1b
    @ A real chip offers its drive now. With blank flash this one sleeps, so that poking starts from reset values.
    adds r1, #1
    beq halt
nothing_to_boot:
    movs r0, #0
    movs r1, #0
    b usb_boot

run_stage2:
    bl flash_flush_cache
    movs r0, #0                             @ With no return address, the second stage starts the program itself.
    mov lr, r0
    ldr r0, =STAGE2_COPY + 1
    bx r0

@ Copies the second stage to SRAM. Sets Z if its last word, left in r1, is the CRC-32 of the rest, top bit first.
load_stage2:
    push {r4, r5, lr}
    movs r0, #FLASH_READ
    movs r1, #0
    bl flash_begin_at
    ldr r4, =STAGE2_COPY
    movs r5, #0
1:  bl flash_exchange
    strb r0, [r4, r5]
    adds r5, #1
    lsrs r0, r5, #8
    beq 1b
    bl flash_deselect

    ldr r5, =SRAM_END - 4
    ldr r3, =CRC_POLYNOMIAL
    movs r0, #0
    mvns r0, r0
2:  ldmia r4!, {r1}
    rev r1, r1
    eors r0, r1
    movs r2, #32
3:  lsls r0, r0, #1
    bcc 4f
    eors r0, r3
4:  subs r2, #1
    bne 3b
    cmp r4, r5
    bne 2b
    ldr r1, [r5]
    cmp r0, r1
    pop {r4, r5, pc}

@ Nothing here could serve a non-maskable interrupt, so its sources are masked.
nmi:
    ldr r0, =SYSCFG_NMI_MASKS
    movs r1, #0
    str r1, [r0, #0]
    str r1, [r0, #4]
wake_all_clocks:
    ldr r0, =CLOCKS_WAKE_EN
    movs r1, #0
    mvns r1, r1
    str r1, [r0, #0]
    str r1, [r0, #4]
    bx lr

halt:
    wfi
    b halt

@ Each takes a mask of RESETS bits in r0.
restart_blocks:
    ldr r1, =RESETS + SET_ALIAS
    str r0, [r1]
release_blocks:
    ldr r1, =RESETS + CLEAR_ALIAS
    str r0, [r1]
    ldr r1, =RESETS
1:  ldr r2, [r1, #RESETS_DONE]
    ands r2, r0
    cmp r2, r0
    bne 1b
    bx lr

@ Takes three cycles for each count in r0.
delay:
    subs r0, #1
    bne delay
    bx lr

    .ltorg
