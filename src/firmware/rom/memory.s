@ memset and memcpy. Each returns its first argument. The forms ending in 4 trust their pointers to be word aligned.

@ uint8_t *memset(uint8_t *to, uint8_t byte, uint32_t count)
memset:
    mov ip, r0
1:  lsls r3, r0, #30
    beq fill_aligned
    subs r2, #1
    blo fill_done
    strb r1, [r0]
    adds r0, #1
    b 1b

memset4:
    mov ip, r0
fill_aligned:
    uxtb r1, r1
    ldr r3, =0x01010101
    muls r1, r3
    movs r3, r1
    b 2f
1:  stmia r0!, {r1, r3}
    stmia r0!, {r1, r3}
2:  subs r2, #16
    bhs 1b
    adds r2, #16
    b 4f
3:  stmia r0!, {r1}
4:  subs r2, #4
    bhs 3b
    adds r2, #4
    beq fill_done
5:  subs r2, #1
    strb r1, [r0, r2]
    bne 5b
fill_done:
    mov r0, ip
    bx lr

@ uint8_t *memcpy(uint8_t *to, const uint8_t *from, uint32_t count)
memcpy:
    mov ip, r0
    subs r3, r0, r1
    lsls r3, r3, #30
    bne copy_bytes                          @ The two can never both be aligned.
1:  lsls r3, r0, #30
    beq copy_aligned
    subs r2, #1
    blo copy_done
    ldrb r3, [r1]
    strb r3, [r0]
    adds r0, #1
    adds r1, #1
    b 1b

memcpy44:
    mov ip, r0
copy_aligned:
    subs r2, #16
    blo 2f
    push {r4-r6}
1:  ldmia r1!, {r3-r6}
    stmia r0!, {r3-r6}
    subs r2, #16
    bhs 1b
    pop {r4-r6}
2:  adds r2, #16
    b 4f
3:  ldmia r1!, {r3}
    stmia r0!, {r3}
4:  subs r2, #4
    bhs 3b
    adds r2, #4
copy_bytes:
    adds r0, r0, r2
    adds r1, r1, r2
    rsbs r2, r2, #0                         @ A negative index counts up to zero, so the copy runs forwards.
    beq copy_done
1:  ldrb r3, [r1, r2]
    strb r3, [r0, r2]
    adds r2, #1
    bne 1b
copy_done:
    mov r0, ip
    bx lr

    .ltorg
