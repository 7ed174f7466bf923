/* The vector table. A program takes over an entry by defining a function of that name. */
#include "../runtime/function.h"

    .section .vectors, "ax", %progbits
    .balign 256
    .global __vectors
    .type __vectors, %object
__vectors:
    .word __StackTop, _reset_handler, isr_nmi, isr_hardfault
    .word 0, 0, 0, 0, 0, 0, 0
    .word isr_svcall, 0, 0, isr_pendsv, isr_systick
.irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31
    .word isr_irq\n
.endr
    .size __vectors, . - __vectors

.macro default_handler name
    .weak \name
    .type \name, %function
    .thumb_func
\name:
.endm

/* An exception with no handler stops at a breakpoint, under a name that tells which it was. */
    .section .text.default_handlers, "ax", %progbits
    .balign 2
.irp name, isr_nmi, isr_hardfault, isr_svcall, isr_pendsv, isr_systick
    default_handler \name
1:  bkpt #0
    b 1b
    .size \name, . - \name
.endr

.irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31
    default_handler isr_irq\n
.endr
    entry __unhandled_user_irq
    /* Leaves the interrupt's number in r0. */
    mrs r0, ipsr
    subs r0, #16
1:  bkpt #0
    b 1b
    .size __unhandled_user_irq, . - __unhandled_user_irq

/* picotool looks for these markers just after the table, to find what the program says about itself. */
    .section .binary_info_header, "a", %progbits
    .balign 4
    .word 0x7188ebf2, __binary_info_start, __binary_info_end, .Lcopied_ranges, 0xe71aa390
.Lcopied_ranges:
    .word __etext, __data_start__, __data_end__, 0
