/* 64-bit arithmetic. The first operand and the result are in r1:r0, and the second operand in r3:r2 or r2. */
#include "function.h"

function __aeabi_lmul
    entry __muldi3
    /* The high halves count only towards the result's high half. */
    muls r1, r2
    muls r3, r0
    adds r1, r3
    mov ip, r4
    /* MULS keeps 32 bits, so r0 times r2 is made from 16-bit pieces. */
    lsrs r3, r0, #16
    lsrs r4, r2, #16
    muls r4, r3
    adds r1, r4
    uxth r4, r2
    muls r3, r4
    uxth r0, r0
    lsrs r2, r2, #16
    muls r2, r0
    muls r0, r4
    lsls r4, r3, #16
    lsrs r3, r3, #16
    adds r0, r4
    adcs r1, r3
    lsls r4, r2, #16
    lsrs r2, r2, #16
    adds r0, r4
    adcs r1, r2
    mov r4, ip
    bx lr
end_function __aeabi_lmul

/* Bits move from the half `from` into the half `into`. */
.macro shift name, other_name, from, into, op, plain, reverse
function \name
    entry \other_name
    cmp r2, #32
    bhs 1f
    movs r3, \from
    \op \from, r2
    \plain \into, r2
    negs r2, r2
    adds r2, #32
    \reverse r3, r2
    orrs \into, r3
    bx lr
1:  movs \into, \from
    \op \from, r2
    subs r2, #32
    \op \into, r2
    bx lr
end_function \name
.endm

    shift __aeabi_llsl, __ashldi3, r0, r1, lsls, lsls, lsrs
    shift __aeabi_llsr, __lshrdi3, r1, r0, lsrs, lsrs, lsls
    shift __aeabi_lasr, __ashrdi3, r1, r0, asrs, lsrs, lsls

/* The remainder comes back in r3:r2, which C cannot do. */
.macro division name, worker
function \name
    push {r0-r2, r3, r4, lr}
    pushed 6
    add r4, sp, #8
    str r4, [sp]
    bl \worker
    add sp, #8
    pop {r2, r3, r4, pc}
end_function \name
.endm

    division __aeabi_uldivmod, __udivmoddi4
    division __aeabi_ldivmod, __divmoddi4
