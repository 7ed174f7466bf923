#include "hardware/dma.h"

#include "check.h"
#include "hardware/irq.h"

static volatile int interrupts;
static char copy[16];

static void on_finish(void) {
    CHECK(dma_channel_get_irq1_status(1) && !dma_channel_get_irq0_status(1));
    dma_channel_acknowledge_irq1(1);
    interrupts++;
}

static dma_channel_config bytewise(uint channel) {
    dma_channel_config config = dma_channel_get_default_config(channel);
    channel_config_set_transfer_data_size(&config, DMA_SIZE_8);
    channel_config_set_write_increment(&config, true);
    return config;
}

static void chain_and_ring(void) {
    static const char pair[2] __aligned(2) = {'a', 'b'};
    dma_channel_config first = bytewise(0), second = bytewise(1);
    channel_config_set_chain_to(&first, 1);
    channel_config_set_ring(&second, false, 1);
    dma_channel_set_irq1_enabled(1, true);
    irq_set_exclusive_handler(DMA_IRQ_1, on_finish);
    irq_set_enabled(DMA_IRQ_1, true);
    dma_channel_configure(1, &second, copy + 3, pair, 5, false);
    dma_channel_configure(0, &first, copy, "xyz", 3, true);
    sleep_us(100);
    CHECK(strcmp(copy, "xyzababa") == 0);
    EQUAL(interrupts, 1);
}

// 0xcbf43926 is the published check value of CRC-32.
static void checksum(void) {
    dma_channel_config config = bytewise(2);
    dma_channel_configure(2, &config, copy, NULL, 0, false);
    dma_sniffer_set_data_accumulator(0xffffffff);
    dma_sniffer_set_output_reverse_enabled(true);
    dma_sniffer_set_output_invert_enabled(true);
    dma_sniffer_enable(2, DMA_SNIFF_CTRL_CALC_VALUE_CRC32R, true);
    dma_channel_transfer_from_buffer_now(2, "123456789", 9);
    dma_channel_wait_for_finish_blocking(2);
    EQUAL(dma_sniffer_get_data_accumulator(), 0xcbf43926);
}

static void pacing(void) {
    uint timer = dma_claim_unused_timer(true);
    dma_timer_set_fraction(timer, 1, 12500);
    dma_channel_config config = bytewise(1);
    channel_config_set_dreq(&config, dma_get_timer_dreq(timer));
    dma_channel_configure(1, &config, copy, copy, 10, true);
    BETWEEN(MICROSECONDS_FOR(dma_channel_wait_for_finish_blocking(1)), 880, 1030);
    dma_channel_transfer_to_buffer_now(1, copy, 10);
    dma_channel_cleanup(1);
    CHECK(!dma_channel_is_busy(1));
    EQUAL(interrupts, 2);
}

int main(void) {
    dma_claim_mask(0x7fe);
    EQUAL(dma_claim_unused_channel(true), 0);
    EQUAL(dma_claim_unused_channel(true), 11);
    EQUAL(dma_claim_unused_channel(false), -1);
    dma_unclaim_mask(0xfff);
    CHECK(!dma_channel_is_claimed(11));
    chain_and_ring();
    checksum();
    pacing();
}
