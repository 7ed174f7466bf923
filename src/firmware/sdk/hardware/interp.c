#include "hardware/interp.h"

#include "hardware/claim.h"

#define LANES 2

#define set(field, value) __edit_field(config->ctrl, SIO_INTERP0_CTRL_LANE0_##field, value)
#define check_lane(lane) __sdk_require_index(lane, LANES, "lane")
#define claims_of(interp) (&claimed[get_core_num()][interp_index(interp)])

static uint8_t claimed[NUM_CORES][2];

void interp_claim_lane(interp_hw_t *interp, uint lane) {
    check_lane(lane);
    hw_claim_or_assert(claims_of(interp), lane, "Lane %d of this interpolator is already claimed");
}

void interp_unclaim_lane(interp_hw_t *interp, uint lane) {
    check_lane(lane);
    hw_claim_clear(claims_of(interp), lane);
}

bool interp_lane_is_claimed(interp_hw_t *interp, uint lane) {
    check_lane(lane);
    return hw_is_claimed(claims_of(interp), lane);
}

void interp_claim_lane_mask(interp_hw_t *interp, uint mask) {
    for (; mask; mask &= mask - 1) interp_claim_lane(interp, (uint)__builtin_ctz(mask));
}

void interp_unclaim_lane_mask(interp_hw_t *interp, uint mask) {
    for (; mask; mask &= mask - 1) interp_unclaim_lane(interp, (uint)__builtin_ctz(mask));
}

void interp_config_set_shift(interp_config *config, uint shift) {
    __sdk_require(shift < 32, "a shift is 0 to 31 bits, not %d", shift);
    set(SHIFT, shift);
}

void interp_config_set_mask(interp_config *config, uint lsb, uint msb) {
    __sdk_require(lsb <= msb && msb < 32, "a mask goes from a lower bit to a higher, at most 31, not %d to %d", lsb, msb);
    set(MASK_LSB, lsb);
    set(MASK_MSB, msb);
}

void interp_config_set_cross_input(interp_config *config, bool cross) { set(CROSS_INPUT, cross); }

void interp_config_set_cross_result(interp_config *config, bool cross) { set(CROSS_RESULT, cross); }

void interp_config_set_signed(interp_config *config, bool is_signed) { set(SIGNED, is_signed); }

void interp_config_set_add_raw(interp_config *config, bool add_raw) { set(ADD_RAW, add_raw); }

void interp_config_set_blend(interp_config *config, bool blend) { set(BLEND, blend); }

void interp_config_set_clamp(interp_config *config, bool clamp) {
    __edit_field(config->ctrl, SIO_INTERP1_CTRL_LANE0_CLAMP, clamp);
}

void interp_config_set_force_bits(interp_config *config, uint bits) { set(FORCE_MSB, bits); }

void interp_set_config(interp_hw_t *interp, uint lane, const interp_config *config) {
    check_lane(lane);
    interp->ctrl[lane] = config->ctrl;
}

void interp_set_force_bits(interp_hw_t *interp, uint lane, uint bits) {
    check_lane(lane);
    __edit_field(interp->ctrl[lane], SIO_INTERP0_CTRL_LANE0_FORCE_MSB, bits);
}

void interp_save(interp_hw_t *interp, interp_hw_save_t *saved) {
    for (uint n = 0; n < count_of(saved->base); n++) saved->base[n] = interp->base[n];
    for (uint lane = 0; lane < LANES; lane++) {
        saved->accum[lane] = interp->accum[lane];
        saved->ctrl[lane] = interp->ctrl[lane];
    }
}

void interp_restore(interp_hw_t *interp, const interp_hw_save_t *saved) {
    for (uint n = 0; n < count_of(saved->base); n++) interp->base[n] = saved->base[n];
    for (uint lane = 0; lane < LANES; lane++) {
        interp->accum[lane] = saved->accum[lane];
        interp->ctrl[lane] = saved->ctrl[lane];
    }
}
