@ The bit functions and the two floating-point tables. Each routine is `udf #n`, which the emulator carries out at a
@ fixed cost: src/chip/rom/routines.ts has the same numbers.

    .equ FLOAT_ROUTINES, 0
    .equ DOUBLE_ROUTINES, 32
    .equ BIT_ROUTINES, 64
    .equ TABLE_SLOTS, 32
    .equ ROUTINE_BYTES, 6

    .macro trap number
    udf #\number
    bx lr
    .endm

popcount32:
    trap BIT_ROUTINES+0
reverse32:
    trap BIT_ROUTINES+1
clz32:
    trap BIT_ROUTINES+2
ctz32:
    trap BIT_ROUTINES+3

@ The comparisons, in slots 4, 5 and 21, give their answer in the flags too.
    .macro routines first
    .set slot, 0
    .rept TABLE_SLOTS
    udf #\first + slot
    .if (slot == 4) || (slot == 5) || (slot == 21)
    cmp r0, #0
    bx lr
    .else
    bx lr
    nop
    .endif
    .set slot, slot + 1
    .endr
    .endm

    .macro table start
    .set slot, 0
    .rept TABLE_SLOTS
    .word \start - rom_start + slot * ROUTINE_BYTES + 1
    .set slot, slot + 1
    .endr
    .endm

float_start:
    routines FLOAT_ROUTINES
float_end:
double_start:
    routines DOUBLE_ROUTINES
double_end:

@ Programs expect the size two bytes before the table.
    .balign 4
    .hword 0
float_table_size:
    .byte TABLE_SLOTS, 0
float_table:
    table float_start
double_table:
    table double_start
