#include "../runtime/function.h"

function setjmp
    stmia r0!, {r4-r7}
    mov r1, r8
    mov r2, r9
    mov r3, r10
    stmia r0!, {r1-r3}
    mov r1, r11
    mov r2, sp
    mov r3, lr
    stmia r0!, {r1-r3}
    movs r0, #0
    bx lr
end_function setjmp

function longjmp
    adds r0, #16
    ldmia r0!, {r2-r7}
    mov r8, r2
    mov r9, r3
    mov r10, r4
    mov r11, r5
    mov lr, r7
    mov r2, r6
    subs r0, #40
    ldmia r0!, {r4-r7}
    mov sp, r2
    /* setjmp must not seem to return 0 a second time. */
    movs r0, r1
    bne 1f
    movs r0, #1
1:  bx lr
end_function longjmp
