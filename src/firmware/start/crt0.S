/* The first code of a program: it prepares the variables, starts the chip, and calls main. */
#include "../runtime/function.h"

    .equ VTOR, 0xe000ed08

    .section .reset, "ax", %progbits
    .balign 4
    entry _entry_point
    entry _reset_handler
    .cfi_startproc
    .cfi_undefined lr
    /* The second stage has done this for a program in flash, but nothing has for one loaded into SRAM. */
    ldr r0, =__vectors
    ldr r1, =VTOR
    str r0, [r1]
    ldr r0, [r0]
    mov sp, r0

    /* Copy the variables' first values from flash. */
    ldr r1, =__etext
    ldr r2, =__data_start__
    ldr r3, =__data_end__
    b 2f
1:  ldmia r1!, {r0}
    stmia r2!, {r0}
2:  cmp r2, r3
    blo 1b

    /* The other variables start as zero. */
    movs r0, #0
    ldr r2, =__bss_start__
    ldr r3, =__bss_end__
    b 2f
1:  stmia r2!, {r0}
2:  cmp r2, r3
    blo 1b

#ifndef BARE
    bl runtime_init
#endif
    ldr r4, =__preinit_array_start
    ldr r5, =__preinit_array_end
    bl call_each
    ldr r4, =__init_array_start
    ldr r5, =__init_array_end
    bl call_each

    movs r0, #1
    ldr r1, =arguments
    adds r2, r1, #4
    bl main
    bl exit
    .cfi_endproc
    .size _entry_point, . - _entry_point

/* Calls the constructors whose addresses lie from r4 up to r5. */
    .type call_each, %function
    .thumb_func
call_each:
    .cfi_startproc
    push {r6, lr}
    pushed 2
    b 2f
1:  ldmia r4!, {r0}
    blx r0
2:  cmp r4, r5
    blo 1b
    pop {r6, pc}
    end_function call_each

/* main's argv: a name, and the null that also serves as an empty environment. */
    .section .rodata.arguments, "a", %progbits
    .balign 4
arguments:
    .word .Lname, 0
.Lname:
    .asciz "program"
