// Reading and writing registers, and changing some of their bits in one step.
#ifndef _HARDWARE_ADDRESS_MAPPED_H
#define _HARDWARE_ADDRESS_MAPPED_H

#include "pico.h"

/** A register that can be read and written. `volatile` makes every access really happen. */
typedef volatile uint32_t io_rw_32;
/** A register that can only be read. */
typedef const volatile uint32_t io_ro_32;
/** A register that can only be written. */
typedef volatile uint32_t io_wo_32;
typedef volatile uint16_t io_rw_16, io_wo_16;
typedef const volatile uint16_t io_ro_16;
typedef volatile uint8_t io_rw_8, io_wo_8;
typedef const volatile uint8_t io_ro_8;
typedef volatile uint8_t *const ioptr;
typedef ioptr const const_ioptr;

#define hw_set_alias_untyped(address) ((void *)((uintptr_t)(address) + REG_ALIAS_SET_BITS))
#define hw_clear_alias_untyped(address) ((void *)((uintptr_t)(address) + REG_ALIAS_CLR_BITS))
#define hw_xor_alias_untyped(address) ((void *)((uintptr_t)(address) + REG_ALIAS_XOR_BITS))
#define xip_noalloc_alias_untyped(address) ((void *)((uintptr_t)(address) | XIP_NOALLOC_BASE))
#define xip_nocache_alias_untyped(address) ((void *)((uintptr_t)(address) | XIP_NOCACHE_BASE))
#define xip_nocache_noalloc_alias_untyped(address) ((void *)((uintptr_t)(address) | XIP_NOCACHE_NOALLOC_BASE))

/** The same registers, at the address where writing a 1 sets that bit. */
#define hw_set_alias(pointer) ((__typeof__(pointer))hw_set_alias_untyped(pointer))
/** The same registers, at the address where writing a 1 clears that bit. */
#define hw_clear_alias(pointer) ((__typeof__(pointer))hw_clear_alias_untyped(pointer))
/** The same registers, at the address where writing a 1 flips that bit. */
#define hw_xor_alias(pointer) ((__typeof__(pointer))hw_xor_alias_untyped(pointer))
/** The same place in flash, read without adding it to the cache. */
#define xip_noalloc_alias(pointer) ((__typeof__(pointer))xip_noalloc_alias_untyped(pointer))
/** The same place in flash, always read from the flash chip. */
#define xip_nocache_alias(pointer) ((__typeof__(pointer))xip_nocache_alias_untyped(pointer))
/** The same place in flash, with the cache left out altogether. */
#define xip_nocache_noalloc_alias(pointer) ((__typeof__(pointer))xip_nocache_noalloc_alias_untyped(pointer))

/** Sets the bits of `mask` in a register, in one write that no interrupt can split. Not for SIO. */
static __force_inline void hw_set_bits(io_rw_32 *reg, uint32_t mask) { *hw_set_alias(reg) = mask; }

/** Clears the bits of `mask` in a register, in one write that no interrupt can split. Not for SIO. */
static __force_inline void hw_clear_bits(io_rw_32 *reg, uint32_t mask) { *hw_clear_alias(reg) = mask; }

/** Flips the bits of `mask` in a register, in one write that no interrupt can split. Not for SIO. */
static __force_inline void hw_xor_bits(io_rw_32 *reg, uint32_t mask) { *hw_xor_alias(reg) = mask; }

/** Gives the bits of `mask` in a register these values, and leaves the other bits alone. Not for SIO. */
static __force_inline void hw_write_masked(io_rw_32 *reg, uint32_t values, uint32_t mask) {
    *hw_xor_alias(reg) = mask & (values ^ *reg);
}

// For the SDK's own use. A field is named by the start of its macros, as in UART_UARTCR_TXE.
#define __field_of(word, field) (((word) & field##_BITS) >> field##_LSB)
#define __in_field(field, value) (((uint32_t)(value) << field##_LSB) & field##_BITS)
#define __edit_field(word, field, value) ((word) = ((word) & ~field##_BITS) | __in_field(field, value))
#define __write_field(reg, field, value) hw_write_masked(&(reg), __in_field(field, value), field##_BITS)

static __force_inline void __hw_switch_bits(io_rw_32 *reg, uint32_t mask, bool on) {
    *(on ? hw_set_alias(reg) : hw_clear_alias(reg)) = mask;
}

#endif
