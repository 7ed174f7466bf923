/*
 * GCC's compact switch: it calls one of these with the case's number in r0, and a table of distances follows the call.
 * They must preserve every register.
 */
#include "function.h"

.macro table name, load, entry_shift
function \name
    push {r1}
    .cfi_def_cfa_offset 4
    mov r1, lr
    subs r1, #1
.if \entry_shift
    adds r1, r0
.endif
    \load r1, [r1, r0]
    lsls r1, r1, #1
    add lr, r1
    pop {r1}
    .cfi_def_cfa_offset 0
    bx lr
end_function \name
.endm

    table __gnu_thumb1_case_uqi, ldrb, 0
    table __gnu_thumb1_case_sqi, ldrsb, 0
    table __gnu_thumb1_case_uhi, ldrh, 1
    table __gnu_thumb1_case_shi, ldrsh, 1

/* A table of words starts at the next multiple of four, and counts bytes from there. */
function __gnu_thumb1_case_si
    push {r0, r1}
    .cfi_def_cfa_offset 8
    mov r1, lr
    adds r1, #2
    lsrs r1, r1, #2
    lsls r1, r1, #2
    lsls r0, r0, #2
    ldr r0, [r1, r0]
    adds r0, r1
    mov lr, r0
    pop {r0, r1}
    .cfi_def_cfa_offset 0
    mov pc, lr
end_function __gnu_thumb1_case_si
