@ Core 1 sleeps here until core 0 sends 0, 0, 1, a vector table, a stack pointer and an entry point through the FIFO.
@ It echoes each word. A zero at any point starts the exchange again, so core 0 can always get back in step.
@
@ Both cores leave reset with the same stack pointer, so this code uses no stack.

wait_for_vector:
    ldr r4, =SIO
    ldr r5, =SCB
    movs r0, #SCR_SLEEPDEEP                 @ Lets the chip gate its clocks when core 0 sleeps too.
    str r0, [r5, #SCB_SCR]

start_over:
    ldr r0, [r4, #SIO_FIFO_ST]
    lsrs r0, r0, #1                         @ VLD
    bcc 1f
    ldr r0, [r4, #SIO_FIFO_RD]
    b start_over
1:  movs r0, #0
    bl reply
    bl receive
    cmp r0, #1
    bne start_over
    bl reply

    bl receive
    str r0, [r5, #SCB_VTOR]
    bl reply
    bl receive
    mov sp, r0
    bl reply
    bl receive
    bl reply

    movs r1, #0
    str r1, [r5, #SCB_SCR]
    blx r0
    b halt

@ Gives the next word in r0, and returns only if it is not zero.
receive:
    ldr r0, [r4, #SIO_FIFO_ST]
    lsrs r0, r0, #1                         @ VLD
    bcs 1f
    wfe
    b receive
1:  ldr r0, [r4, #SIO_FIFO_RD]
    cmp r0, #0
    beq start_over
    bx lr

@ Sends r0, and keeps it.
reply:
    ldr r1, [r4, #SIO_FIFO_ST]
    lsrs r1, r1, #2                         @ RDY
    bcs 1f
    wfe
    b reply
1:  str r0, [r4, #SIO_FIFO_WR]
    sev
    bx lr

    .ltorg
