// Gathering a channel's settings.
#include "hardware/dma.h"

#define set(field, value) __edit_field(config->ctrl, DMA_CH0_CTRL_TRIG_##field, value)

dma_channel_config dma_channel_get_default_config(uint channel) {
    check_dma_channel_param(channel);
    return (dma_channel_config){DMA_CH0_CTRL_TRIG_EN_BITS | DMA_CH0_CTRL_TRIG_INCR_READ_BITS |
                                __in_field(DMA_CH0_CTRL_TRIG_DATA_SIZE, DMA_SIZE_32) |
                                __in_field(DMA_CH0_CTRL_TRIG_TREQ_SEL, DREQ_FORCE) |
                                __in_field(DMA_CH0_CTRL_TRIG_CHAIN_TO, channel)};
}

dma_channel_config dma_get_channel_config(uint channel) {
    return (dma_channel_config){dma_channel_hw_addr(channel)->al1_ctrl};
}

void channel_config_set_read_increment(dma_channel_config *config, bool increment) { set(INCR_READ, increment); }

void channel_config_set_write_increment(dma_channel_config *config, bool increment) { set(INCR_WRITE, increment); }

void channel_config_set_dreq(dma_channel_config *config, uint dreq) {
    __sdk_require_index(dreq, DREQ_COUNT, "DMA request");
    set(TREQ_SEL, dreq);
}

void channel_config_set_chain_to(dma_channel_config *config, uint channel) {
    check_dma_channel_param(channel);
    set(CHAIN_TO, channel);
}

void channel_config_set_transfer_data_size(dma_channel_config *config, dma_channel_transfer_size_t size) {
    __sdk_require((uint)size <= DMA_SIZE_32, "the size must be DMA_SIZE_8, DMA_SIZE_16 or DMA_SIZE_32, not %d", size);
    set(DATA_SIZE, size);
}

void channel_config_set_ring(dma_channel_config *config, bool write, uint size_bits) {
    __sdk_require(size_bits < 16, "the size is a power of two given by its exponent, at most 15, not %u", size_bits);
    set(RING_SEL, write);
    set(RING_SIZE, size_bits);
}

void channel_config_set_bswap(dma_channel_config *config, bool swap) { set(BSWAP, swap); }

void channel_config_set_irq_quiet(dma_channel_config *config, bool quiet) { set(IRQ_QUIET, quiet); }

void channel_config_set_high_priority(dma_channel_config *config, bool high_priority) {
    set(HIGH_PRIORITY, high_priority);
}

void channel_config_set_enable(dma_channel_config *config, bool enabled) { set(EN, enabled); }

void channel_config_set_sniff_enable(dma_channel_config *config, bool enabled) { set(SNIFF_EN, enabled); }
