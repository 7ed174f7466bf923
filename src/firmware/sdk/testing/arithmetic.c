// The divider, the interpolators and random numbers.
#include "check.h"
#include "hardware/interp.h"
#include "pico/divider.h"
#include "pico/rand.h"

static void divider(void) {
    divmod_result_t result = hw_divider_divmod_s32(-47, 5);
    EQUAL(to_quotient_s32(result), -9);
    EQUAL(to_remainder_s32(result), -2);
    CHECK(divmod_s32s32(-47, 5) == result);
    EQUAL(hw_divider_u32_quotient(0xfffffffe, 2), 0x7fffffff);

    hw_divider_state_t state;
    hw_divider_divmod_u32_start(100, 7);
    hw_divider_save_state(&state);
    EQUAL(hw_divider_remainder_s32(9, 4), 1);
    hw_divider_restore_state(&state);
    result = hw_divider_result_wait();
    EQUAL(to_quotient_u32(result), 14);
    EQUAL(to_remainder_u32(result), 2);
}

static void interpolators(void) {
    interp_config config = interp_default_config();
    interp_config_set_shift(&config, 4);
    interp_config_set_mask(&config, 0, 7);
    interp_config_set_signed(&config, true);
    interp_set_config(interp0, 0, &config);
    interp_set_accumulator(interp0, 0, 0x12fe3);
    interp_set_base(interp0, 0, 10);
    interp_hw_save_t saved;
    interp_save(interp0, &saved);
    EQUAL(interp_pop_lane_result(interp0, 0), 8);
    EQUAL(interp_get_accumulator(interp0, 0), 8);

    // A quarter of the way from 100 to 500.
    config = interp_default_config();
    interp_set_config(interp0, 1, &config);
    interp_config_set_blend(&config, true);
    interp_set_config(interp0, 0, &config);
    interp_set_base_both(interp0, 500 << 16 | 100);
    interp_set_accumulator(interp0, 1, 64);
    EQUAL(interp_peek_lane_result(interp0, 1), 200);
    interp_restore(interp0, &saved);
    EQUAL(interp_peek_lane_result(interp0, 0), 8);

    config = interp_default_config();
    interp_config_set_clamp(&config, true);
    interp_set_config(interp1, 0, &config);
    interp_set_base_both(interp1, 255 << 16);
    interp_add_accumulator(interp1, 0, 300);
    EQUAL(interp_peek_lane_result(interp1, 0), 255);
}

int main(void) {
    divider();
    interpolators();
    // Of 6400 fair bits, 3200 are set, give or take 40.
    int ones = 0;
    for (int n = 0; n < 100; n++) ones += __builtin_popcountll(get_rand_64());
    BETWEEN(ones, 3000, 3400);
}
