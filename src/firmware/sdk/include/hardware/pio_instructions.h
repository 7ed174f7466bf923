// Making PIO instructions at run time, for pio_sm_exec or a program. Join one with a delay or side-set by `|`.
#ifndef _HARDWARE_PIO_INSTRUCTIONS_H
#define _HARDWARE_PIO_INSTRUCTIONS_H

#include "pico.h"

/** Where data comes from or goes to. Some share a number, since no instruction can take both. */
enum pio_src_dest {
    pio_pins = 0,
    pio_x = 1,
    pio_y = 2,
    pio_null = 3,
    pio_pindirs = 4,
    pio_exec_mov = 4,
    pio_status = 5,
    pio_pc = 5,
    pio_isr = 6,
    pio_osr = 7,
    pio_exec_out = 7,
};

enum pio_instr_bits {
    pio_instr_bits_jmp = 0x0000,
    pio_instr_bits_wait = 0x2000,
    pio_instr_bits_in = 0x4000,
    pio_instr_bits_out = 0x6000,
    pio_instr_bits_push = 0x8000,
    pio_instr_bits_pull = 0x8080,
    pio_instr_bits_mov = 0xa000,
    pio_instr_bits_irq = 0xc000,
    pio_instr_bits_set = 0xe000,
};

// Every instruction ends in an operand of three bits and one of five. A count of 32 is held as 0.
#define __pio_word(opcode, three, five) ((uint)pio_instr_bits_##opcode | ((three) & 7u) << 5 | ((five) & 31u))
#define __pio_flag(relative, irq) (((relative) ? 0x10u : 0) | ((irq) & 7u))

/** `[cycles]`: a pause after the instruction. */
static inline uint pio_encode_delay(uint cycles) { return cycles << 8; }

/** `side value`, under `.side_set bit_count`. */
static inline uint pio_encode_sideset(uint bit_count, uint value) { return value << (13 - bit_count); }

/** `side value`, under `.side_set bit_count opt`. */
static inline uint pio_encode_sideset_opt(uint bit_count, uint value) {
    return pio_encode_sideset(bit_count + 1, 1u << bit_count | value);
}

/** `jmp address` */
static inline uint pio_encode_jmp(uint address) { return __pio_word(jmp, 0, address); }

/** `jmp !x address` */
static inline uint pio_encode_jmp_not_x(uint address) { return __pio_word(jmp, 1, address); }

/** `jmp x-- address` */
static inline uint pio_encode_jmp_x_dec(uint address) { return __pio_word(jmp, 2, address); }

/** `jmp !y address` */
static inline uint pio_encode_jmp_not_y(uint address) { return __pio_word(jmp, 3, address); }

/** `jmp y-- address` */
static inline uint pio_encode_jmp_y_dec(uint address) { return __pio_word(jmp, 4, address); }

/** `jmp x!=y address` */
static inline uint pio_encode_jmp_x_ne_y(uint address) { return __pio_word(jmp, 5, address); }

/** `jmp pin address` */
static inline uint pio_encode_jmp_pin(uint address) { return __pio_word(jmp, 6, address); }

/** `jmp !osre address` */
static inline uint pio_encode_jmp_not_osre(uint address) { return __pio_word(jmp, 7, address); }

/** `wait level gpio n` */
static inline uint pio_encode_wait_gpio(bool level, uint n) { return __pio_word(wait, 4 * level, n); }

/** `wait level pin n` */
static inline uint pio_encode_wait_pin(bool level, uint n) { return __pio_word(wait, 4 * level + 1, n); }

/** `wait level irq n`, with `rel` if `relative`. */
static inline uint pio_encode_wait_irq(bool level, bool relative, uint n) {
    return __pio_word(wait, 4 * level + 2, __pio_flag(relative, n));
}

/** `in from, count` */
static inline uint pio_encode_in(enum pio_src_dest from, uint count) { return __pio_word(in, from, count); }

/** `out to, count` */
static inline uint pio_encode_out(enum pio_src_dest to, uint count) { return __pio_word(out, to, count); }

/** `push`, with `iffull` and with `block` or `noblock`. */
static inline uint pio_encode_push(bool if_full, bool block) { return __pio_word(push, 2 * if_full + block, 0); }

/** `pull`, with `ifempty` and with `block` or `noblock`. */
static inline uint pio_encode_pull(bool if_empty, bool block) { return __pio_word(pull, 2 * if_empty + block, 0); }

/** `mov to, from` */
static inline uint pio_encode_mov(enum pio_src_dest to, enum pio_src_dest from) { return __pio_word(mov, to, from); }

/** `mov to, ~from` */
static inline uint pio_encode_mov_not(enum pio_src_dest to, enum pio_src_dest from) {
    return pio_encode_mov(to, from) | 1u << 3;
}

/** `mov to, ::from` */
static inline uint pio_encode_mov_reverse(enum pio_src_dest to, enum pio_src_dest from) {
    return pio_encode_mov(to, from) | 2u << 3;
}

/** `irq set n`, with `rel` if `relative`. */
static inline uint pio_encode_irq_set(bool relative, uint n) { return __pio_word(irq, 0, __pio_flag(relative, n)); }

/** `irq wait n`, with `rel` if `relative`. */
static inline uint pio_encode_irq_wait(bool relative, uint n) { return __pio_word(irq, 1, __pio_flag(relative, n)); }

/** `irq clear n`, with `rel` if `relative`. */
static inline uint pio_encode_irq_clear(bool relative, uint n) { return __pio_word(irq, 2, __pio_flag(relative, n)); }

/** `set to, value` */
static inline uint pio_encode_set(enum pio_src_dest to, uint value) { return __pio_word(set, to, value); }

/** `nop` */
static inline uint pio_encode_nop(void) { return pio_encode_mov(pio_y, pio_y); }

#endif
