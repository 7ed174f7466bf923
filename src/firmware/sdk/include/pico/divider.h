// C's / and % as functions, with both halves of the answer from one division. They are safe in interrupt handlers.
#ifndef _PICO_DIVIDER_H
#define _PICO_DIVIDER_H

#include "hardware/divider.h"

// Each gives a / b, and those ending in _rem also store a % b.
#define __pico_division(name, type)                                        \
    static inline type div_##name(type a, type b) { return a / b; }        \
    static inline type divmod_##name##_rem(type a, type b, type *rest) {   \
        *rest = a % b;                                                     \
        return a / b;                                                      \
    }
__pico_division(s32s32, int32_t)
__pico_division(u32u32, uint32_t)
__pico_division(s64s64, int64_t)
__pico_division(u64u64, uint64_t)

/** a / b and a % b, for to_quotient_s32 and to_remainder_s32. */
static inline divmod_result_t divmod_s32s32(int32_t a, int32_t b) { return (uint64_t)(a % b) << 32 | (uint32_t)(a / b); }

/** a / b and a % b, for to_quotient_u32 and to_remainder_u32. */
static inline divmod_result_t divmod_u32u32(uint32_t a, uint32_t b) { return (uint64_t)(a % b) << 32 | a / b; }

#define divmod_s64s64 div_s64s64
#define divmod_u64u64 div_u64u64

#endif
