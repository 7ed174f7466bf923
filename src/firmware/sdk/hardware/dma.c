// Claiming and running the channels, the sniffer and the timers.
#include "hardware/dma.h"

#include "hardware/claim.h"

static uint8_t claimed_channels[2];
static uint8_t claimed_timers;

int dma_claim_unused_channel(bool required) {
    return hw_claim_unused_from_range(claimed_channels, required, 0, NUM_DMA_CHANNELS - 1,
                                      "All twelve DMA channels are claimed");
}

void dma_channel_claim(uint channel) {
    check_dma_channel_param(channel);
    hw_claim_or_assert(claimed_channels, channel, "DMA channel %d is already claimed");
}

void dma_channel_unclaim(uint channel) {
    check_dma_channel_param(channel);
    hw_claim_clear(claimed_channels, channel);
}

bool dma_channel_is_claimed(uint channel) {
    check_dma_channel_param(channel);
    return hw_is_claimed(claimed_channels, channel);
}

void dma_claim_mask(uint32_t mask) {
    for (; mask; mask &= mask - 1) dma_channel_claim((uint)__builtin_ctz(mask));
}

void dma_unclaim_mask(uint32_t mask) {
    for (; mask; mask &= mask - 1) dma_channel_unclaim((uint)__builtin_ctz(mask));
}

void dma_channel_configure(uint channel, const dma_channel_config *config, volatile void *write_address,
                           const volatile void *read_address, uint32_t count, bool trigger) {
    check_dma_channel_param(channel);
    dma_channel_set_read_addr(channel, read_address, false);
    dma_channel_set_write_addr(channel, write_address, false);
    dma_channel_set_transfer_count(channel, count, false);
    dma_channel_set_config(channel, config, trigger);
}

void dma_channel_transfer_from_buffer_now(uint channel, const volatile void *read_address, uint32_t count) {
    dma_channel_set_read_addr(channel, read_address, false);
    dma_channel_set_transfer_count(channel, count, true);
}

void dma_channel_transfer_to_buffer_now(uint channel, volatile void *write_address, uint32_t count) {
    dma_channel_set_write_addr(channel, write_address, false);
    dma_channel_set_transfer_count(channel, count, true);
}

void dma_channel_start(uint channel) {
    check_dma_channel_param(channel);
    dma_start_channel_mask(1u << channel);
}

void dma_channel_abort(uint channel) {
    check_dma_channel_param(channel);
    dma_hw->abort = 1u << channel;
    dma_channel_wait_for_finish_blocking(channel);
}

void dma_channel_cleanup(uint channel) {
    // An abort counts as finishing, so the chain and the interrupts go first.
    hw_write_masked(&dma_channel_hw_addr(channel)->al1_ctrl, __in_field(DMA_CH0_CTRL_TRIG_CHAIN_TO, channel),
                    DMA_CH0_CTRL_TRIG_CHAIN_TO_BITS | DMA_CH0_CTRL_TRIG_EN_BITS);
    for (uint n = 0; n < NUM_DMA_IRQS; n++) dma_irqn_set_channel_enabled(n, channel, false);
    dma_channel_abort(channel);
    dma_hw->intr = 1u << channel;
}

void dma_irqn_set_channel_mask_enabled(uint n, uint32_t mask, bool enabled) {
    __sdk_require_index(n, NUM_DMA_IRQS, "DMA interrupt");
    __hw_switch_bits(&dma_hw->irq_ctrl[n].inte, mask, enabled);
}

void dma_irqn_set_channel_enabled(uint n, uint channel, bool enabled) {
    check_dma_channel_param(channel);
    dma_irqn_set_channel_mask_enabled(n, 1u << channel, enabled);
}

void dma_sniffer_enable(uint channel, uint mode, bool enable_channel) {
    check_dma_channel_param(channel);
    if (enable_channel) hw_set_bits(&dma_hw->ch[channel].al1_ctrl, DMA_CH0_CTRL_TRIG_SNIFF_EN_BITS);
    __write_field(dma_hw->sniff_ctrl, DMA_SNIFF_CTRL_DMACH, channel);
    __write_field(dma_hw->sniff_ctrl, DMA_SNIFF_CTRL_CALC, mode);
    hw_set_bits(&dma_hw->sniff_ctrl, DMA_SNIFF_CTRL_EN_BITS);
}

void dma_sniffer_set_byte_swap_enabled(bool swap) {
    __hw_switch_bits(&dma_hw->sniff_ctrl, DMA_SNIFF_CTRL_BSWAP_BITS, swap);
}

void dma_sniffer_set_output_invert_enabled(bool invert) {
    __hw_switch_bits(&dma_hw->sniff_ctrl, DMA_SNIFF_CTRL_OUT_INV_BITS, invert);
}

void dma_sniffer_set_output_reverse_enabled(bool reverse) {
    __hw_switch_bits(&dma_hw->sniff_ctrl, DMA_SNIFF_CTRL_OUT_REV_BITS, reverse);
}

int dma_claim_unused_timer(bool required) {
    return hw_claim_unused_from_range(&claimed_timers, required, 0, NUM_DMA_TIMERS - 1, "All four DMA timers are claimed");
}

void dma_timer_claim(uint timer) {
    check_dma_timer_param(timer);
    hw_claim_or_assert(&claimed_timers, timer, "DMA timer %d is already claimed");
}

void dma_timer_unclaim(uint timer) {
    check_dma_timer_param(timer);
    hw_claim_clear(&claimed_timers, timer);
}

bool dma_timer_is_claimed(uint timer) {
    check_dma_timer_param(timer);
    return hw_is_claimed(&claimed_timers, timer);
}

void dma_timer_set_fraction(uint timer, uint16_t numerator, uint16_t denominator) {
    check_dma_timer_param(timer);
    __sdk_require(numerator <= denominator, "the fraction %u/%u is more than 1", numerator, denominator);
    dma_hw->timer[timer] = __in_field(DMA_TIMER0_X, numerator) | denominator;
}
