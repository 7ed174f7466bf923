// Each core's divider, which takes eight cycles. C's / and % use it too, and are safe in interrupt handlers.
// These functions are not: a handler that calls them must save and restore the divider's state.
#ifndef _HARDWARE_DIVIDER_H
#define _HARDWARE_DIVIDER_H

#include "hardware/structs/sio.h"

/** The remainder in the high half, and the quotient in the low half. */
typedef uint64_t divmod_result_t;

/** A division that is under way, or whose answer has not been read. */
typedef struct {
    uint32_t values[4];
} hw_divider_state_t;

/** Begins a signed division and returns at once. */
static inline void hw_divider_divmod_s32_start(int32_t dividend, int32_t divisor) {
    sio_hw->div_sdividend = (uint32_t)dividend;
    sio_hw->div_sdivisor = (uint32_t)divisor;
}

/** Begins an unsigned division and returns at once. */
static inline void hw_divider_divmod_u32_start(uint32_t dividend, uint32_t divisor) {
    sio_hw->div_udividend = dividend;
    sio_hw->div_udivisor = divisor;
}

/** Waits until the answer is ready. */
static inline void hw_divider_wait_ready(void) {
    while (!(sio_hw->div_csr & SIO_DIV_CSR_READY_BITS)) tight_loop_contents();
}

/** Spends at least the eight cycles that a division takes. */
static inline void hw_divider_pause(void) { busy_wait_at_least_cycles(8); }

/** The answer, without checking that it is ready. */
static inline divmod_result_t hw_divider_result_nowait(void) {
    // Reading the quotient marks the divider as free, so it comes last.
    uint64_t remainder = sio_hw->div_remainder;
    return remainder << 32 | sio_hw->div_quotient;
}

/** Waits for the answer. */
static inline divmod_result_t hw_divider_result_wait(void) {
    hw_divider_wait_ready();
    return hw_divider_result_nowait();
}

/** Divides signed numbers, rounding towards zero. */
divmod_result_t hw_divider_divmod_s32(int32_t dividend, int32_t divisor);

/** Divides unsigned numbers. */
divmod_result_t hw_divider_divmod_u32(uint32_t dividend, uint32_t divisor);

// The halves of an answer.
static inline uint32_t to_quotient_u32(divmod_result_t result) { return (uint32_t)result; }
static inline int32_t to_quotient_s32(divmod_result_t result) { return (int32_t)result; }
static inline uint32_t to_remainder_u32(divmod_result_t result) { return (uint32_t)(result >> 32); }
static inline int32_t to_remainder_s32(divmod_result_t result) { return (int32_t)(result >> 32); }

// Waiting for one half of the answer.
static inline uint32_t hw_divider_u32_quotient_wait(void) { return to_quotient_u32(hw_divider_result_wait()); }
static inline int32_t hw_divider_s32_quotient_wait(void) { return to_quotient_s32(hw_divider_result_wait()); }
static inline uint32_t hw_divider_u32_remainder_wait(void) { return to_remainder_u32(hw_divider_result_wait()); }
static inline int32_t hw_divider_s32_remainder_wait(void) { return to_remainder_s32(hw_divider_result_wait()); }

/** a / b */
static inline uint32_t hw_divider_u32_quotient(uint32_t a, uint32_t b) {
    hw_divider_divmod_u32_start(a, b);
    return hw_divider_u32_quotient_wait();
}

/** a % b */
static inline uint32_t hw_divider_u32_remainder(uint32_t a, uint32_t b) {
    hw_divider_divmod_u32_start(a, b);
    return hw_divider_u32_remainder_wait();
}

/** a / b */
static inline int32_t hw_divider_quotient_s32(int32_t a, int32_t b) {
    hw_divider_divmod_s32_start(a, b);
    return hw_divider_s32_quotient_wait();
}

/** a % b */
static inline int32_t hw_divider_remainder_s32(int32_t a, int32_t b) {
    hw_divider_divmod_s32_start(a, b);
    return hw_divider_s32_remainder_wait();
}

#define hw_divider_u32_quotient_inlined hw_divider_u32_quotient
#define hw_divider_u32_remainder_inlined hw_divider_u32_remainder
#define hw_divider_s32_quotient_inlined hw_divider_quotient_s32
#define hw_divider_s32_remainder_inlined hw_divider_remainder_s32

/** Lets the division under way finish, and copies out the divider's state. */
void hw_divider_save_state(hw_divider_state_t *state);

/** Puts back what hw_divider_save_state copied. */
void hw_divider_restore_state(const hw_divider_state_t *state);

#endif
