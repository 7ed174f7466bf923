/* Assembler macros for the hand-written routines. */
    .syntax unified
    .cpu cortex-m0plus
    .thumb

/* Another name for the code that follows. */
.macro entry name
    .global \name
    .type \name, %function
    .thumb_func
\name:
.endm

/* Each routine has its own section, so that the linker drops those not used. */
.macro function name
    .section .text.\name, "ax", %progbits
    .balign 2
    entry \name
    .cfi_startproc
.endm

.macro end_function name
    .cfi_endproc
    .ltorg
    .size \name, . - \name
.endm

/* Tells a debugger that `words` registers were just pushed, with lr among them. */
.macro pushed words
    .cfi_def_cfa_offset 4 * \words
    .cfi_offset lr, -4
.endm
