@ The fixed words at the start of the ROM, and the tables through which programs find everything else.

    .macro function_entry code, label
    .ascii "\code"
    .hword \label - rom_start + 1
    .endm

    .macro data_entry code, label
    .ascii "\code"
    .hword \label - rom_start
    .endm

    .global rom_start
rom_start:
    .word STAGE2_COPY                       @ The stack grows down from under the second stage.
    .word reset - rom_start + 1
    .word nmi - rom_start + 1
    .word halt - rom_start + 1              @ HardFault
    .ascii "Mu"
    .byte 1, 3                              @ The table format, then the ROM's version.
    .hword function_table - rom_start
    .hword data_table - rom_start
    .hword table_lookup - rom_start + 1

function_table:
    function_entry P3, popcount32
    function_entry R3, reverse32
    function_entry L3, clz32
    function_entry T3, ctz32
    function_entry MS, memset
    function_entry S4, memset4
    function_entry MC, memcpy
    function_entry C4, memcpy44
    function_entry UB, reset_usb_boot
    function_entry DT, debug_trampoline
    function_entry DE, debug_trampoline_end
    function_entry WV, wait_for_vector
    function_entry IF, connect_internal_flash
    function_entry EX, flash_exit_xip
    function_entry RE, flash_range_erase
    function_entry RP, flash_range_program
    function_entry FC, flash_flush_cache
    function_entry CX, flash_enter_cmd_xip
    .hword 0

data_table:
    data_entry GR, revision
    data_entry CR, copyright
    data_entry SF, float_table
    data_entry SD, double_table
    data_entry FZ, float_table_size
    data_entry FS, float_start
    data_entry FE, float_end
    data_entry DS, double_start
    data_entry DE, double_end
    .hword 0

    .balign 4
revision:
    .word 0
copyright:
    .asciz "Picopoke boot ROM, MIT licence"
    .balign 2

@ void *table_lookup(uint16_t *table, uint32_t code). Gives 0 for an unknown code.
table_lookup:
    movs r2, r0
1:  ldrh r0, [r2]
    adds r2, #4
    cmp r0, #0
    beq 2f
    cmp r0, r1
    bne 1b
    subs r2, #2
    ldrh r0, [r2]
2:  bx lr

@ A debugger calls any function through this: the address goes in r7, and the breakpoint marks the return.
debug_trampoline:
    movs r6, #1
    orrs r7, r6
    blx r7
debug_trampoline_end:
    bkpt #0
    b debug_trampoline
