// Each core's two interpolators. A lane shifts and masks its accumulator and adds its base, in one cycle.
#ifndef _HARDWARE_INTERP_H
#define _HARDWARE_INTERP_H

#include "hardware/regs/sio.h"
#include "hardware/structs/interp.h"

/** This core's first interpolator, which can also blend. */
#define interp0 interp0_hw
/** This core's second interpolator, which can also clamp. */
#define interp1 interp1_hw

/** A lane's settings, gathered for interp_set_config. */
typedef struct {
    uint32_t ctrl;
} interp_config;

/** All of an interpolator's state. */
typedef struct {
    uint32_t accum[2], base[3], ctrl[2];
} interp_hw_save_t;

/** 0 for interp0 and 1 for interp1. */
static inline uint interp_index(interp_hw_t *interp) { return interp == interp1; }

/** Marks a lane of this core's as in use, and panics if it already is. */
void interp_claim_lane(interp_hw_t *interp, uint lane);
#define interp_lane_claim interp_claim_lane

/** interp_claim_lane, for each lane whose bit is set. */
void interp_claim_lane_mask(interp_hw_t *interp, uint mask);

/** Marks a lane as no longer in use. */
void interp_unclaim_lane(interp_hw_t *interp, uint lane);
#define interp_lane_unclaim interp_unclaim_lane

/** interp_unclaim_lane, for each lane whose bit is set. */
void interp_unclaim_lane_mask(interp_hw_t *interp, uint mask);

/** Whether a lane is marked as in use. */
bool interp_lane_is_claimed(interp_hw_t *interp, uint lane);

/** No shift, and a mask that keeps all 32 bits. */
static inline interp_config interp_default_config(void) { return (interp_config){SIO_INTERP0_CTRL_LANE0_MASK_MSB_BITS}; }

/** Shifts the accumulator right by 0 to 31 bits. */
void interp_config_set_shift(interp_config *config, uint shift);

/** After the shift, keeps only the bits from `lsb` to `msb`. */
void interp_config_set_mask(interp_config *config, uint lsb, uint msb);

/** Feeds this lane from the other lane's accumulator. */
void interp_config_set_cross_input(interp_config *config, bool cross);

/** At a pop, writes the other lane's result to this lane's accumulator. */
void interp_config_set_cross_result(interp_config *config, bool cross);

/** Takes the top bit that the mask keeps for a sign. */
void interp_config_set_signed(interp_config *config, bool is_signed);

/** Leaves the shift and the mask out of this lane's own result. The full result still has them. */
void interp_config_set_add_raw(interp_config *config, bool add_raw);

/** For lane 0 of interp0: makes lane 1 give a value between BASE0 and BASE1. */
void interp_config_set_blend(interp_config *config, bool blend);

/** For lane 0 of interp1: keeps its result between BASE0 and BASE1. */
void interp_config_set_clamp(interp_config *config, bool clamp);

/** Sets these two bits in bits 29 and 28 of the result as it is read, which turns an offset into an address. */
void interp_config_set_force_bits(interp_config *config, uint bits);

/** Gives a lane these settings. */
void interp_set_config(interp_hw_t *interp, uint lane, const interp_config *config);

/** interp_config_set_force_bits, on a lane that is already set up. */
void interp_set_force_bits(interp_hw_t *interp, uint lane, uint bits);

/** Copies out an interpolator's state, as an interrupt handler must before using it. */
void interp_save(interp_hw_t *interp, interp_hw_save_t *saved);

/** Puts back what interp_save copied. */
void interp_restore(interp_hw_t *interp, const interp_hw_save_t *saved);

/** Sets what lane 0, lane 1 or the full result (2) adds. */
static inline void interp_set_base(interp_hw_t *interp, uint lane, uint32_t value) { interp->base[lane] = value; }

/** What lane 0, lane 1 or the full result (2) adds. */
static inline uint32_t interp_get_base(interp_hw_t *interp, uint lane) { return interp->base[lane]; }

/** Sets BASE0 from the low half of a word and BASE1 from the high half. */
static inline void interp_set_base_both(interp_hw_t *interp, uint32_t halves) { interp->base01 = halves; }

/** Sets a lane's accumulator. */
static inline void interp_set_accumulator(interp_hw_t *interp, uint lane, uint32_t value) { interp->accum[lane] = value; }

/** A lane's accumulator. */
static inline uint32_t interp_get_accumulator(interp_hw_t *interp, uint lane) { return interp->accum[lane]; }

/** Adds to a lane's accumulator. */
static inline void interp_add_accumulator(interp_hw_t *interp, uint lane, uint32_t n) { interp->add_raw[lane] = n; }
#define interp_add_accumulater interp_add_accumulator

/** A lane's accumulator after the shift and the mask, without its base. */
static inline uint32_t interp_get_raw(interp_hw_t *interp, uint lane) { return interp->add_raw[lane]; }

/** A lane's result. Both lanes' results then go back into the accumulators. */
static inline uint32_t interp_pop_lane_result(interp_hw_t *interp, uint lane) { return interp->pop[lane]; }

/** A lane's result, leaving the accumulators as they are. */
static inline uint32_t interp_peek_lane_result(interp_hw_t *interp, uint lane) { return interp->peek[lane]; }

/** BASE2 plus both lanes' masked values. Both lanes' results then go back into the accumulators. */
static inline uint32_t interp_pop_full_result(interp_hw_t *interp) { return interp->pop[2]; }

/** BASE2 plus both lanes' masked values, leaving the accumulators as they are. */
static inline uint32_t interp_peek_full_result(interp_hw_t *interp) { return interp->peek[2]; }

#endif
