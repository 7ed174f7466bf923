/* 32-bit division, on this core's divider in the SIO. Each routine returns the quotient in r0 and the remainder in r1. */
#include "function.h"

    .equ SIO_BASE, 0xd0000000
    .equ DIV_UDIVIDEND, 0x60
    .equ DIV_SDIVIDEND, 0x68
    .equ DIV_QUOTIENT, 0x70
    .equ DIV_REMAINDER, 0x74
    .equ DIV_CSR, 0x78

/* The divisor's register follows the dividend's. Reading the quotient, last, clears DIV_CSR.DIRTY. */
.macro divide dividend
    str r0, [r2, #\dividend]
    str r1, [r2, #\dividend + 4]
    /* The answer takes eight cycles. */
    b 1f
1:  b 1f
1:  b 1f
1:  b 1f
1:  ldr r1, [r2, #DIV_REMAINDER]
    ldr r0, [r2, #DIV_QUOTIENT]
.endm

.macro division name, other_name, dividend
function \name
    entry \other_name
    ldr r2, =SIO_BASE
    ldr r3, [r2, #DIV_CSR]
    lsrs r3, r3, #2
    bcs 2f
    divide \dividend
    bx lr

    /* DIRTY: this interrupted another division, which must find the divider as it left it. */
2:  push {r4-r7, lr}
    pushed 5
    ldr r4, [r2, #DIV_UDIVIDEND]
    ldr r5, [r2, #DIV_UDIVIDEND + 4]
    ldr r6, [r2, #DIV_REMAINDER]
    ldr r7, [r2, #DIV_QUOTIENT]
    divide \dividend
    str r4, [r2, #DIV_UDIVIDEND]
    str r5, [r2, #DIV_UDIVIDEND + 4]
    str r6, [r2, #DIV_REMAINDER]
    str r7, [r2, #DIV_QUOTIENT]
    pop {r4-r7, pc}
end_function \name
.endm

    division __aeabi_uidivmod, __aeabi_uidiv, DIV_UDIVIDEND
    division __aeabi_idivmod, __aeabi_idiv, DIV_SDIVIDEND
