// The processor, and where the linker puts things.
#ifndef _PICO_PLATFORM_H
#define _PICO_PLATFORM_H

#include "hardware/regs/addressmap.h"

#define PICO_RP2040 1
#define PICO_ON_DEVICE 1
#define PICO_NO_HARDWARE 0
#define PICO_32BIT 1

#ifndef __ASSEMBLER__
#include "pico/types.h"

#ifndef __unused
#define __unused __attribute__((unused))
#endif
#ifndef __used
#define __used __attribute__((used))
#endif
#ifndef __packed
#define __packed __attribute__((packed))
#endif
#ifndef __aligned
#define __aligned(bytes) __attribute__((aligned(bytes)))
#endif
#ifndef __noinline
#define __noinline __attribute__((noinline))
#endif
#ifndef __weak
#define __weak __attribute__((weak))
#endif
#ifndef __printflike
#define __printflike(format_at, values_at) __attribute__((format(printf, format_at, values_at)))
#endif
#ifndef __STRING
#define __STRING(tokens) #tokens
#define __XSTRING(macro) __STRING(macro)
#endif
#ifndef __CONCAT
#define __CONCAT1(a, b) a##b
#define __CONCAT(a, b) __CONCAT1(a, b)
#endif

/** Inlines a function even at -O0, so that code in RAM can use it while flash is busy. */
#define __force_inline inline __attribute__((always_inline))
/** Marks an interrupt handler for the reader. On this processor any void function can be one. */
#define __isr

/** Puts a variable or function in RAM. The group is any string. */
#define __not_in_flash(group) __attribute__((section(".time_critical." group)))
/** Wraps a function's name where it is defined, to make it run from RAM. */
#define __not_in_flash_func(name) __not_in_flash(#name) name
/** Wraps a function's name where it is defined, to make it run from RAM with no cache misses. */
#define __time_critical_func(name) __not_in_flash_func(name)
/** Makes a function run from RAM, and keeps it from being inlined into a caller in flash. */
#define __no_inline_not_in_flash_func(name) __noinline __not_in_flash_func(name)
/** Keeps a constant in flash. The group is any string. */
#define __in_flash(group) __attribute__((section(".rodata.flash." group)))
/** Puts a variable or function in RAM. */
#define __scratch_x(group) __attribute__((section(".scratch_x." group)))
/** Puts a variable or function in RAM. */
#define __scratch_y(group) __attribute__((section(".scratch_y." group)))
/** Wraps a variable's name so that start-up leaves it alone: it survives a watchdog reboot. */
#define __uninitialized_ram(name) __attribute__((section(".uninitialized_data." #name))) name

/** How many elements an array has. */
#ifndef count_of
#define count_of(array) (sizeof(array) / sizeof(*(array)))
#endif
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#endif
#ifndef MAX
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif

#define pico_default_asm(...) __asm__(__VA_ARGS__)
#define pico_default_asm_volatile(...) __asm__ volatile(__VA_ARGS__)
#define __fast_mul(a, b) ((a) * (b))

/** Does nothing. It marks the body of a loop that only waits. */
static __force_inline void tight_loop_contents(void) {}

/** Stops the compiler from moving reads and writes of memory past this point. */
static __force_inline void __compiler_memory_barrier(void) { __asm__ volatile("" ::: "memory"); }

/** Stops this core here, as a debugger's breakpoint does. */
static __force_inline void __breakpoint(void) { __asm__ volatile("bkpt #0"); }

/** Which core is running this code: 0 or 1. */
static __force_inline uint get_core_num(void) { return *(const volatile uint32_t *)SIO_BASE; }

/** The exception being handled: 0 in the main program, and 16 + n in the handler of interrupt n. */
static __force_inline uint __get_current_exception(void) {
    uint number;
    __asm__ volatile("mrs %0, ipsr" : "=l"(number));
    return number;
}

/** Spins for at least this many processor cycles. */
static __force_inline void busy_wait_at_least_cycles(uint32_t cycles) {
    // A subtraction and a taken branch are three cycles.
    __asm__ volatile(".syntax unified\n1: subs %0, #3\n bcs 1b" : "+l"(cycles) : : "cc", "memory");
}

/** Multiplies in one cycle. */
static __force_inline int32_t __mul_instruction(int32_t a, int32_t b) { return (int32_t)((uint32_t)a * (uint32_t)b); }

/** The chip's revision: 1 for B0 and B1, and 2 for B2. */
uint8_t rp2040_chip_version(void);

/** The boot ROM's version: 1 for B0, 2 for B1 and 3 for B2. */
uint8_t rp2040_rom_version(void);

#endif

#endif
