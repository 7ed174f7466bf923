// The second stage, for the Pico's W25Q16 flash. The boot ROM copies it to SRAM and runs it there, so it must be
// position independent and fit in 252 bytes; the linker adds the CRC.
//
// It maps the flash with Fast Read Quad I/O in continuous mode, where each access sends only an address. Called with
// a return address, as after a flash write, it returns. Entered with lr = 0, from the ROM, it starts the program.

    .syntax unified
    .cpu cortex-m0plus
    .thumb

    .equ SSI, 0x18000000
    .equ CTRLR0, 0x00
    .equ CTRLR1, 0x04
    .equ SSIENR, 0x08
    .equ BAUDR, 0x14
    .equ SR, 0x28
    .equ DR0, 0x60
    .equ RX_SAMPLE_DLY, 0xf0
    .equ SPI_CTRLR0, 0xf4
    .equ PAD_SCLK, 0x40020004
    .equ VTOR, 0xe000ed08
    .equ PROGRAM_VECTORS, 0x10000100

    .equ WRITE_ENABLE, 0x06
    .equ READ_STATUS_1, 0x05
    .equ READ_STATUS_2, 0x35
    .equ WRITE_STATUS_2, 0x31
    .equ QUAD_ENABLE, 0x02
    .equ QUAD_IO_READ, 0xeb
    .equ STAY_CONTINUOUS, 0xa0

    // CTRLR0: one-bit frames of 8 and 16 bits, and quad 32-bit frames received after a command.
    .equ FRAMES_OF_8, 7 << 16
    .equ FRAMES_OF_16, 15 << 16
    .equ QUAD_WORDS, (2 << 21) | (31 << 16) | (3 << 8)

    // SPI_CTRLR0: 24 address bits and 8 mode bits on four lines, then four dummy clocks.
    .equ QUAD_ADDRESS, (4 << 11) | (8 << 2)
    .equ WITH_COMMAND, QUAD_ADDRESS | (2 << 8) | 1
    .equ WITHOUT_COMMAND, QUAD_ADDRESS | (STAY_CONTINUOUS << 24) | 2

    .section .boot2, "ax"
    .global __boot2_start__
__boot2_start__:
    push {r4, lr}

    // At 62.5 MHz the clock needs an 8 mA pad with fast edges, and the data comes back a cycle late.
    ldr r0, =PAD_SCLK
    movs r1, #0x21
    str r1, [r0]
    ldr r3, =SSI
    movs r4, #0
    str r4, [r3, #SSIENR]
    str r4, [r3, #CTRLR1]
    movs r0, #2
    str r0, [r3, #BAUDR]
    movs r0, #1
    movs r1, #RX_SAMPLE_DLY
    str r0, [r3, r1]

    // Four data lines need the flash's QE bit, which it remembers without power.
    ldr r0, =READ_STATUS_2 << 8
    bl send_16
    lsrs r0, r0, #2
    bcs 2f
    movs r0, #WRITE_ENABLE
    ldr r1, =FRAMES_OF_8
    bl send
    ldr r0, =(WRITE_STATUS_2 << 8) | QUAD_ENABLE
    bl send_16
1:  ldr r0, =READ_STATUS_1 << 8
    bl send_16
    lsrs r0, r0, #1
    bcs 1b

    // One read with its command puts the flash in continuous mode.
2:  ldr r0, =WITH_COMMAND
    movs r2, #SPI_CTRLR0
    str r0, [r3, r2]
    ldr r1, =QUAD_WORDS
    str r1, [r3, #CTRLR0]
    movs r0, #1
    str r0, [r3, #SSIENR]
    movs r0, #QUAD_IO_READ
    str r0, [r3, #DR0]
    movs r0, #STAY_CONTINUOUS
    bl finish
    ldr r0, =WITHOUT_COMMAND
    str r0, [r3, r2]
    movs r0, #1
    str r0, [r3, #SSIENR]

    ldr r0, [sp, #4]
    cmp r0, #0
    beq 3f
    pop {r4, pc}
3:  ldr r0, =PROGRAM_VECTORS
    ldr r1, =VTOR
    str r0, [r1]
    ldr r1, [r0, #0]
    ldr r0, [r0, #4]
    mov sp, r1
    bx r0

// Sends r0 as one frame of the format in r1, and gives the frame received. The SSI is off before and after.
send_16:
    ldr r1, =FRAMES_OF_16
send:
    str r1, [r3, #CTRLR0]
    movs r1, #1
    str r1, [r3, #SSIENR]
finish:
    str r0, [r3, #DR0]
1:  ldr r0, [r3, #SR]
    lsls r0, r0, #28
    lsrs r0, r0, #28
    cmp r0, #0xe                            // A frame received, nothing left to send, and not busy.
    bne 1b
    ldr r0, [r3, #DR0]
    str r4, [r3, #SSIENR]
    bx lr

    .ltorg
