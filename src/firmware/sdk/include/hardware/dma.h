// Twelve channels that copy data while the processors do something else.
#ifndef _HARDWARE_DMA_H
#define _HARDWARE_DMA_H

#include "hardware/regs/dreq.h"
#include "hardware/regs/intctrl.h"
#include "hardware/structs/dma.h"

#define DMA_IRQ_NUM(n) (DMA_IRQ_0 + (n))
#define check_dma_channel_param(channel) __sdk_require_index(channel, NUM_DMA_CHANNELS, "DMA channel")
#define check_dma_timer_param(timer) __sdk_require_index(timer, NUM_DMA_TIMERS, "DMA timer")

/** How many bits each transfer moves. */
typedef enum dma_channel_transfer_size { DMA_SIZE_8, DMA_SIZE_16, DMA_SIZE_32 } dma_channel_transfer_size_t;

typedef enum dma_address_update_type { DMA_ADDRESS_UPDATE_NONE, DMA_ADDRESS_UPDATE_INCREMENT } dma_address_update_type_t;

/** A channel's settings, gathered for dma_channel_configure. */
typedef struct {
    uint32_t ctrl;
} dma_channel_config_t, dma_channel_config;

/** A channel's registers. */
static __force_inline dma_channel_hw_t *dma_channel_hw_addr(uint channel) {
    check_dma_channel_param(channel);
    return &dma_hw->ch[channel];
}

// Claiming

/** Claims a free channel and returns its number. With none left: panics if `required`, or returns -1. */
int dma_claim_unused_channel(bool required);

/** Marks a channel as in use, and panics if it already is. */
void dma_channel_claim(uint channel);

/** dma_channel_claim, for each channel whose bit is set. */
void dma_claim_mask(uint32_t mask);

/** Marks a channel as no longer in use. */
void dma_channel_unclaim(uint channel);

/** dma_channel_unclaim, for each channel whose bit is set. */
void dma_unclaim_mask(uint32_t mask);

/** Whether a channel is marked as in use. */
bool dma_channel_is_claimed(uint channel);

// Gathering settings

/** 32-bit transfers at full speed, from an address that moves on to one that stays, with no chaining. */
dma_channel_config dma_channel_get_default_config(uint channel);

/** The settings that a channel has now. */
dma_channel_config dma_get_channel_config(uint channel);

/** The settings as a value for a channel's CTRL register. */
static inline uint32_t channel_config_get_ctrl_value(const dma_channel_config *config) { return config->ctrl; }

/** Whether the read address moves on after each transfer: true for an array, false for a register. */
void channel_config_set_read_increment(dma_channel_config *config, bool increment);
#define channel_config_set_read_address_update_type channel_config_set_read_increment

/** Whether the write address moves on after each transfer: true for an array, false for a register. */
void channel_config_set_write_increment(dma_channel_config *config, bool increment);
#define channel_config_set_write_address_update_type channel_config_set_write_increment

/** Makes each transfer wait for a request, such as DREQ_UART0_TX. DREQ_FORCE runs at full speed. */
void channel_config_set_dreq(dma_channel_config *config, uint dreq);

/** Starts another channel when this one finishes. The channel's own number means none. */
void channel_config_set_chain_to(dma_channel_config *config, uint channel);

/** Sets how much each transfer moves: DMA_SIZE_8, DMA_SIZE_16 or DMA_SIZE_32. */
void channel_config_set_transfer_data_size(dma_channel_config *config, dma_channel_transfer_size_t size);

/** Makes the write or the read address go round in 2^size_bits bytes, aligned to that size. 0 turns it off. */
void channel_config_set_ring(dma_channel_config *config, bool write, uint size_bits);

/** Reverses the order of the bytes in each transfer. */
void channel_config_set_bswap(dma_channel_config *config, bool swap);

/** Raises the interrupt only when a trigger register is given 0, and not each time the channel finishes. */
void channel_config_set_irq_quiet(dma_channel_config *config, bool quiet);

/** Serves this channel before those of ordinary priority. */
void channel_config_set_high_priority(dma_channel_config *config, bool high_priority);

/** A channel that is not enabled ignores triggers, and pauses if it is running. */
void channel_config_set_enable(dma_channel_config *config, bool enabled);

/** Shows this channel's data to the sniffer. */
void channel_config_set_sniff_enable(dma_channel_config *config, bool enabled);

// Running a channel. With `trigger`, each of these also starts it.

/** Sets up a channel for `count` transfers, which is not the number of bytes unless the size is DMA_SIZE_8. */
void dma_channel_configure(uint channel, const dma_channel_config *config, volatile void *write_address,
                           const volatile void *read_address, uint32_t count, bool trigger);

/** Gives a channel these settings, and starts it if `trigger`. */
static inline void dma_channel_set_config(uint channel, const dma_channel_config *config, bool trigger) {
    dma_channel_hw_t *hw = dma_channel_hw_addr(channel);
    __compiler_memory_barrier();
    *(trigger ? &hw->ctrl_trig : &hw->al1_ctrl) = config->ctrl;
}

/** Sets where a channel reads next, and starts it if `trigger`. */
static inline void dma_channel_set_read_addr(uint channel, const volatile void *address, bool trigger) {
    dma_channel_hw_t *hw = dma_channel_hw_addr(channel);
    __compiler_memory_barrier();
    *(trigger ? &hw->al3_read_addr_trig : &hw->read_addr) = (uintptr_t)address;
}

/** Sets where a channel writes next, and starts it if `trigger`. */
static inline void dma_channel_set_write_addr(uint channel, volatile void *address, bool trigger) {
    dma_channel_hw_t *hw = dma_channel_hw_addr(channel);
    __compiler_memory_barrier();
    *(trigger ? &hw->al2_write_addr_trig : &hw->write_addr) = (uintptr_t)address;
}

/** Sets how many transfers a channel makes each time it starts, and starts it if `trigger`. */
static inline void dma_channel_set_transfer_count(uint channel, uint32_t count, bool trigger) {
    dma_channel_hw_t *hw = dma_channel_hw_addr(channel);
    __compiler_memory_barrier();
    *(trigger ? &hw->al1_transfer_count_trig : &hw->transfer_count) = count;
}
#define dma_channel_set_trans_count dma_channel_set_transfer_count

/** A count as the registers hold it, which on this chip is the count itself. */
static inline uint32_t dma_encode_transfer_count(uint count) { return count; }

/** Starts a channel again, reading from here. */
void dma_channel_transfer_from_buffer_now(uint channel, const volatile void *read_address, uint32_t count);

/** Starts a channel again, writing to here. */
void dma_channel_transfer_to_buffer_now(uint channel, volatile void *write_address, uint32_t count);

/** Starts each channel whose bit is set, all in the same cycle. */
static inline void dma_start_channel_mask(uint32_t mask) {
    __compiler_memory_barrier();
    dma_hw->multi_channel_trigger = mask;
}

/** Starts a channel. */
void dma_channel_start(uint channel);

/** Stops a channel and waits until it has. That can raise its interrupt, so turn the interrupt off first. */
void dma_channel_abort(uint channel);

/** Stops a channel, and clears its chaining and its interrupts. */
void dma_channel_cleanup(uint channel);

/** Whether a channel has transfers left to make. */
static inline bool dma_channel_is_busy(uint channel) {
    bool busy = dma_channel_hw_addr(channel)->al1_ctrl & DMA_CH0_CTRL_TRIG_BUSY_BITS;
    __compiler_memory_barrier();
    return busy;
}

/** Waits until a channel has made its last transfer. */
static inline void dma_channel_wait_for_finish_blocking(uint channel) {
    while (dma_channel_is_busy(channel)) tight_loop_contents();
}

// Interrupts. `n` is 0 for DMA_IRQ_0 or 1 for DMA_IRQ_1.

/** DMA_IRQ_0 or DMA_IRQ_1. */
static inline int dma_get_irq_num(uint n) { return DMA_IRQ_NUM(n); }

/** Makes each channel whose bit is set raise interrupt n when it finishes. */
void dma_irqn_set_channel_mask_enabled(uint n, uint32_t mask, bool enabled);

/** Makes a channel raise interrupt n when it finishes. */
void dma_irqn_set_channel_enabled(uint n, uint channel, bool enabled);

/** Whether a channel is raising interrupt n. */
static inline bool dma_irqn_get_channel_status(uint n, uint channel) { return dma_hw->irq_ctrl[n].ints >> channel & 1; }

/** Ends a channel's interrupt. A handler must do this, or it is called again at once. */
static inline void dma_irqn_acknowledge_channel(uint n, uint channel) { dma_hw->irq_ctrl[n].ints = 1u << channel; }

/** Makes a channel raise DMA_IRQ_0 when it finishes. */
static inline void dma_channel_set_irq0_enabled(uint channel, bool on) { dma_irqn_set_channel_enabled(0, channel, on); }

/** Makes a channel raise DMA_IRQ_1 when it finishes. */
static inline void dma_channel_set_irq1_enabled(uint channel, bool on) { dma_irqn_set_channel_enabled(1, channel, on); }

/** Whether a channel is raising DMA_IRQ_0. */
static inline bool dma_channel_get_irq0_status(uint channel) { return dma_irqn_get_channel_status(0, channel); }

/** Whether a channel is raising DMA_IRQ_1. */
static inline bool dma_channel_get_irq1_status(uint channel) { return dma_irqn_get_channel_status(1, channel); }

/** Ends a channel's DMA_IRQ_0. A handler must do this, or it is called again at once. */
static inline void dma_channel_acknowledge_irq0(uint channel) { dma_irqn_acknowledge_channel(0, channel); }

/** Ends a channel's DMA_IRQ_1. A handler must do this, or it is called again at once. */
static inline void dma_channel_acknowledge_irq1(uint channel) { dma_irqn_acknowledge_channel(1, channel); }

#define dma_set_irq0_channel_mask_enabled(mask, enabled) dma_irqn_set_channel_mask_enabled(0, mask, enabled)
#define dma_set_irq1_channel_mask_enabled(mask, enabled) dma_irqn_set_channel_mask_enabled(1, mask, enabled)

// The sniffer, which works out a checksum of one channel's data

/** Watches a channel. `mode` is a DMA_SNIFF_CTRL_CALC_VALUE_ constant. `enable_channel` sets its SNIFF_EN too. */
void dma_sniffer_enable(uint channel, uint mode, bool enable_channel);

/** Stops the sniffer and clears its settings. */
static inline void dma_sniffer_disable(void) { dma_hw->sniff_ctrl = 0; }

/** Reverses the bytes of each transfer on their way into the checksum. */
void dma_sniffer_set_byte_swap_enabled(bool swap);

/** Makes the checksum read with every bit flipped. */
void dma_sniffer_set_output_invert_enabled(bool invert);

/** Makes the checksum read with its bits in reverse order. */
void dma_sniffer_set_output_reverse_enabled(bool reverse);

/** Sets the value that the checksum starts from. */
static inline void dma_sniffer_set_data_accumulator(uint32_t seed) { dma_hw->sniff_data = seed; }

/** The checksum so far. */
static inline uint32_t dma_sniffer_get_data_accumulator(void) { return dma_hw->sniff_data; }

// Four timers that can pace a channel

/** Claims a free timer and returns its number. With none left: panics if `required`, or returns -1. */
int dma_claim_unused_timer(bool required);

/** Marks a timer as in use, and panics if it already is. */
void dma_timer_claim(uint timer);

/** Marks a timer as no longer in use. */
void dma_timer_unclaim(uint timer);

/** Whether a timer is marked as in use. */
bool dma_timer_is_claimed(uint timer);

/** Makes a timer ask for transfers at this fraction of the system clock's rate. */
void dma_timer_set_fraction(uint timer, uint16_t numerator, uint16_t denominator);

/** The request to give channel_config_set_dreq for this timer. */
static inline uint dma_get_timer_dreq(uint timer) { return DREQ_DMA_TIMER0 + timer; }

#endif
