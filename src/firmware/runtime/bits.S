/* Counting bits. These are in assembly because an optimiser recognises them in C, and would have them call themselves. */
#include "function.h"

/* If any of the top `bits` of the 2 * `bits` that remain is set, keeps only those. */
.macro halve bits
    lsrs r2, r0, #\bits
    beq 1f
    movs r0, r2
    subs r1, #\bits
1:
.endm

function __clzdi2
    cmp r1, #0
    bne 1f
    movs r1, #64
    b .Lleading
1:  movs r0, r1
    entry __clzsi2
    movs r1, #32
.Lleading:
    halve 16
    halve 8
    halve 4
    adr r2, .Lwidths
    ldrb r0, [r2, r0]
    subs r0, r1, r0
    bx lr
    .balign 4
.Lwidths:
    .byte 0, 1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4
end_function __clzdi2

/* Trailing zeros are counted by turning them, alone, into ones. */
function __ctzsi2
    movs r1, #0
    subs r2, r0, #1
    bics r2, r0
    movs r0, r2
    b .Lcount
    entry __ctzdi2
    movs r2, r0
    movs r3, r1
    subs r0, #1
    bcs 1f
    subs r1, #1
1:  bics r0, r2
    bics r1, r3
    b .Lcount
    entry __popcountsi2
    movs r1, #0
    entry __popcountdi2
.Lcount:
    /* Add neighbouring bits, then pairs, then nibbles. The multiplication adds up the bytes. */
    ldr r3, =0x55555555
.irp half, r0, r1
    lsrs r2, \half, #1
    ands r2, r3
    subs \half, r2
.endr
    ldr r3, =0x33333333
.irp half, r0, r1
    lsrs r2, \half, #2
    ands r2, r3
    ands \half, r3
    adds \half, r2
.endr
    adds r0, r1
    ldr r3, =0x0f0f0f0f
    lsrs r2, r0, #4
    ands r2, r3
    ands r0, r3
    adds r0, r2
    ldr r3, =0x01010101
    muls r0, r3
    lsrs r0, r0, #24
    bx lr
end_function __ctzsi2
