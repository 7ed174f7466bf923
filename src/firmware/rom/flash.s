@ The flash functions. They speak plain one-bit SPI through the SSI, which every flash chip understands.
@ The SSI lets go of the select line whenever its FIFO runs dry, so the line is worked by IO_QSPI's override.

    .equ FLASH_PAGE_PROGRAM, 0x02
    .equ FLASH_READ, 0x03
    .equ FLASH_READ_STATUS, 0x05
    .equ FLASH_WRITE_ENABLE, 0x06
    .equ FLASH_SECTOR_ERASE, 0x20
    .equ FLASH_CLOCK_DIVIDER, 6

    .global connect_internal_flash, flash_exit_xip, flash_range_erase, flash_range_program

@ void connect_internal_flash(void). Resets the six QSPI pins and gives them to the SSI.
connect_internal_flash:
    push {r4, lr}
    ldr r0, =RESET_QSPI
    bl restart_blocks
    ldr r0, =IO_QSPI + 4
    movs r1, #0
    movs r2, #5 * 8
1:  str r1, [r0, r2]
    subs r2, #8
    bpl 1b
    pop {r4, pc}

@ void flash_exit_xip(void). Sets the SSI up for single bytes, and ends the flash's continuous read mode.
flash_exit_xip:
    push {r4, lr}
    ldr r0, =SSI
    movs r1, #0
    str r1, [r0, #SSI_SSIENR]
    ldr r1, [r0, #SSI_ICR]
    movs r1, #FLASH_CLOCK_DIVIDER
    str r1, [r0, #SSI_BAUDR]
    ldr r1, =7 << 16                        @ 8-bit frames, sent and received.
    str r1, [r0, #SSI_CTRLR0]
    movs r1, #1
    str r1, [r0, #SSI_SER]
    str r1, [r0, #SSI_SSIENR]

    @ In one-bit transfers SD2 and SD3 are the flash's write-protect and hold inputs, both active low.
    ldr r0, =PADS_QSPI
    movs r1, #PAD_PULLED_UP
    str r1, [r0, #PADS_QSPI_SD2]
    str r1, [r0, #PADS_QSPI_SD3]

    @ Sixteen clocks with SD0 high reach past the mode bits of a dual read or a quad one, and spoil them.
    bl flash_deselect
    movs r0, #0xff
    bl flash_begin
    movs r0, #0xff
    bl flash_exchange
    bl flash_deselect
    pop {r4, pc}

@ void flash_range_erase(uint32_t offset, size_t count, uint32_t block_size, uint8_t block_command)
@ Erases whole aligned blocks with the command given, and the rest as 4 KB sectors.
flash_range_erase:
    push {r3-r7, lr}
    movs r4, r0
    adds r5, r0, r1
    movs r6, r2
    b 3f
1:  bl flash_write_enable
    movs r0, #FLASH_SECTOR_ERASE
    ldr r7, =4096
    subs r1, r6, #1
    tst r1, r4
    bne 2f
    subs r2, r5, r4
    cmp r1, r2
    bhs 2f
    ldr r0, [sp]
    movs r7, r6
2:  movs r1, r4
    bl flash_begin_at
    bl flash_deselect
    bl flash_wait_ready
    adds r4, r4, r7
3:  cmp r4, r5
    blo 1b
    pop {r3-r7, pc}

@ void flash_range_program(uint32_t offset, const uint8_t *data, size_t count). Writes whole pages of 256 bytes.
flash_range_program:
    push {r3-r7, lr}
    movs r4, r0
    adds r5, r0, r2
    movs r6, r1
    b 3f
1:  bl flash_write_enable
    movs r0, #FLASH_PAGE_PROGRAM
    movs r1, r4
    bl flash_begin_at
    movs r7, #0
2:  ldrb r0, [r6, r7]
    bl flash_exchange
    adds r7, #1
    lsrs r0, r7, #8
    beq 2b
    bl flash_deselect
    bl flash_wait_ready
    adds r4, r4, r7
    adds r6, r6, r7
3:  cmp r4, r5
    blo 1b
    pop {r3-r7, pc}

@ void flash_flush_cache(void). Also turns the cache on, and gives the select line back to the SSI.
flash_flush_cache:
    ldr r0, =XIP_CTRL
    movs r1, #1
    str r1, [r0, #XIP_FLUSH]
    ldr r2, [r0, #XIP_FLUSH]                @ The read stalls until the flush is over.
    ldr r0, =XIP_CTRL + SET_ALIAS
    str r1, [r0]
    movs r1, #OUTOVER_NORMAL
    b override_select

@ void flash_enter_cmd_xip(void). Maps the flash again, with a slow one-bit read command for each access.
flash_enter_cmd_xip:
    ldr r0, =SSI
    movs r1, #0
    str r1, [r0, #SSI_SSIENR]
    str r1, [r0, #SSI_CTRLR1]
    ldr r1, =(31 << 16) | (3 << 8)          @ 32-bit frames, received after a command.
    str r1, [r0, #SSI_CTRLR0]
    ldr r1, =(FLASH_READ << 24) | (2 << 8) | (6 << 2)  @ An 8-bit command and a 24-bit address.
    movs r2, #SSI_SPI_CTRLR0
    str r1, [r0, r2]
    movs r1, #1
    str r1, [r0, #SSI_SSIENR]
    bx lr

flash_write_enable:
    push {r4, lr}
    movs r0, #FLASH_WRITE_ENABLE
    bl flash_begin
    bl flash_deselect
    pop {r4, pc}

@ The flash repeats its status for as long as it is clocked.
flash_wait_ready:
    push {r4, lr}
    movs r0, #FLASH_READ_STATUS
    bl flash_begin
    b 2f
1:  movs r0, #250
    bl delay
2:  bl flash_exchange
    lsrs r0, r0, #1                         @ BUSY
    bcs 1b
    bl flash_deselect
    pop {r4, pc}

@ Selects the flash, and sends the command in r0 and the 24-bit address in r1.
flash_begin_at:
    push {r4, lr}
    movs r4, r1
    bl flash_begin
    lsrs r0, r4, #16
    bl flash_exchange
    lsrs r0, r4, #8
    bl flash_exchange
    movs r0, r4
    bl flash_exchange
    pop {r4, pc}

@ Selects the flash, and sends the command in r0.
flash_begin:
    ldr r2, =IO_QSPI
    ldr r1, =OUTOVER_LOW << 8
    str r1, [r2, #IO_QSPI_SS_CTRL]

@ Sends the low byte of r0, and gives the byte that came back.
flash_exchange:
    ldr r1, =SSI
    str r0, [r1, #SSI_DR0]
1:  ldr r0, [r1, #SSI_RXFLR]
    cmp r0, #0
    beq 1b
    ldr r0, [r1, #SSI_DR0]
    bx lr

flash_deselect:
    movs r1, #OUTOVER_HIGH
override_select:
    ldr r2, =IO_QSPI
    lsls r1, r1, #8
    str r1, [r2, #IO_QSPI_SS_CTRL]
    bx lr

    .ltorg
