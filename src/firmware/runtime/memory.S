/* Copying and filling, which compiled code calls for structures and arrays as well as by name. */
#include "function.h"

function memcpy
    entry __aeabi_memcpy
    entry __aeabi_memcpy4
    entry __aeabi_memcpy8
    mov ip, r0
    /* Words can be used only if both blocks reach a multiple of four together. */
    subs r3, r0, r1
    lsls r3, r3, #30
    bne .Lcopy_bytes
1:  lsls r3, r0, #30
    beq 2f
    subs r2, #1
    blo .Lcopied
    ldrb r3, [r1]
    strb r3, [r0]
    adds r0, #1
    adds r1, #1
    b 1b
2:  subs r2, #16
    blo 4f
    push {r4-r6}
    .cfi_def_cfa_offset 12
3:  ldmia r1!, {r3-r6}
    stmia r0!, {r3-r6}
    subs r2, #16
    bhs 3b
    pop {r4-r6}
    .cfi_def_cfa_offset 0
4:  adds r2, #12
    bcc 6f
5:  ldmia r1!, {r3}
    stmia r0!, {r3}
    subs r2, #4
    bhs 5b
6:  adds r2, #4
.Lcopy_bytes:
    /* Upwards, which memmove relies on, with an index that counts up to zero. */
    adds r0, r2
    adds r1, r2
    negs r2, r2
    beq .Lcopied
7:  ldrb r3, [r1, r2]
    strb r3, [r0, r2]
    adds r2, #1
    bne 7b
.Lcopied:
    mov r0, ip
    bx lr

    entry memmove
    entry __aeabi_memmove
    entry __aeabi_memmove4
    entry __aeabi_memmove8
    /* Copy downwards only when the destination starts inside the source. */
    subs r3, r0, r1
    cmp r3, r2
    blo 1f
    mov ip, r0
    lsls r3, r3, #30
    bne .Lcopy_bytes
    lsls r3, r0, #30
    beq 2b
    b .Lcopy_bytes
1:  movs r3, r0
    orrs r3, r1
    orrs r3, r2
    lsls r3, r3, #30
    bne 9f
8:  subs r2, #4
    ldr r3, [r1, r2]
    str r3, [r0, r2]
    bne 8b
    bx lr
9:  subs r2, #1
    ldrb r3, [r1, r2]
    strb r3, [r0, r2]
    bne 9b
    bx lr
end_function memcpy

/* ARM's own names take the size before the value. */
function __aeabi_memclr
    entry __aeabi_memclr4
    entry __aeabi_memclr8
    movs r2, #0
    entry __aeabi_memset
    entry __aeabi_memset4
    entry __aeabi_memset8
    movs r3, r1
    movs r1, r2
    movs r2, r3
    entry memset
    mov ip, r0
1:  lsls r3, r0, #30
    beq 2f
    subs r2, #1
    blo 6f
    strb r1, [r0]
    adds r0, #1
    b 1b
2:  uxtb r1, r1
    ldr r3, =0x01010101
    muls r1, r3
    movs r3, r1
    subs r2, #16
    blo 4f
3:  stmia r0!, {r1, r3}
    stmia r0!, {r1, r3}
    subs r2, #16
    bhs 3b
4:  adds r2, #12
    bcc 7f
8:  stmia r0!, {r1}
    subs r2, #4
    bhs 8b
7:  adds r2, #4
    beq 6f
5:  subs r2, #1
    strb r1, [r0, r2]
    bne 5b
6:  mov r0, ip
    bx lr
end_function __aeabi_memclr
