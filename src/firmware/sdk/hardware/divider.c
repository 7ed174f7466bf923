#include "hardware/divider.h"

enum { DIVIDEND, DIVISOR, REMAINDER, QUOTIENT };

divmod_result_t hw_divider_divmod_s32(int32_t dividend, int32_t divisor) {
    hw_divider_divmod_s32_start(dividend, divisor);
    return hw_divider_result_wait();
}

divmod_result_t hw_divider_divmod_u32(uint32_t dividend, uint32_t divisor) {
    hw_divider_divmod_u32_start(dividend, divisor);
    return hw_divider_result_wait();
}

void hw_divider_save_state(hw_divider_state_t *state) {
    state->values[DIVIDEND] = sio_hw->div_udividend;
    state->values[DIVISOR] = sio_hw->div_udivisor;
    divmod_result_t result = hw_divider_result_wait();
    state->values[REMAINDER] = to_remainder_u32(result);
    state->values[QUOTIENT] = to_quotient_u32(result);
}

// Writing the operands begins a division, and writing the answer cancels it.
void hw_divider_restore_state(const hw_divider_state_t *state) {
    hw_divider_divmod_u32_start(state->values[DIVIDEND], state->values[DIVISOR]);
    sio_hw->div_remainder = state->values[REMAINDER];
    sio_hw->div_quotient = state->values[QUOTIENT];
}
