// The NVIC: enabling, priorities and pending interrupts.
#include "hardware/irq.h"

#include "hardware/claim.h"

#define check_user_irq(num) \
    __sdk_require((num) >= FIRST_USER_IRQ && (num) < NUM_IRQS, "the software interrupts are 26 to 31, not %d", num)

static uint8_t claimed[NUM_IRQS / 8];

void irq_set_mask_enabled(uint32_t mask, bool enabled) {
    if (enabled) {
        // A stale request is dropped. A peripheral that still wants attention raises it again.
        nvic_hw->icpr = mask;
        nvic_hw->iser = mask;
    } else {
        nvic_hw->icer = mask;
    }
}

void irq_set_mask_n_enabled(uint n, uint32_t mask, bool enabled) {
    __sdk_require(n == 0, "this chip has 32 interrupts, so n must be 0");
    irq_set_mask_enabled(mask, enabled);
}

void irq_set_enabled(uint num, bool enabled) {
    check_irq_param(num);
    irq_set_mask_enabled(1u << num, enabled);
}

bool irq_is_enabled(uint num) {
    check_irq_param(num);
    return nvic_hw->iser >> num & 1;
}

void irq_set_priority(uint num, uint8_t priority) {
    check_irq_param(num);
    // These registers take only whole words, and have no atomic aliases.
    uint shift = 8 * (num % 4);
    nvic_hw->ipr[num / 4] = (nvic_hw->ipr[num / 4] & ~(0xffu << shift)) | (priority & 0xc0u) << shift;
}

uint irq_get_priority(uint num) {
    check_irq_param(num);
    return nvic_hw->ipr[num / 4] >> 8 * (num % 4) & 0xff;
}

void runtime_init_per_core_irq_priorities(void) {
    for (uint n = 0; n < NUM_IRQS / 4; n++) nvic_hw->ipr[n] = PICO_DEFAULT_IRQ_PRIORITY * 0x01010101u;
}

void irq_set_pending(uint num) {
    check_irq_param(num);
    nvic_hw->ispr = 1u << num;
}

void irq_clear(uint num) {
    check_irq_param(num);
    nvic_hw->icpr = 1u << num;
}

void user_irq_claim(uint num) {
    check_user_irq(num);
    hw_claim_or_assert(claimed, num, "Software interrupt %d is already claimed");
}

void user_irq_unclaim(uint num) {
    check_user_irq(num);
    hw_claim_clear(claimed, num);
}

int user_irq_claim_unused(bool required) {
    for (uint num = NUM_IRQS - 1; num >= FIRST_USER_IRQ; num--) {
        if (hw_claim_unused_from_range(claimed, false, num, num, NULL) >= 0) return (int)num;
    }
    __sdk_require(!required, "all six software interrupts are already claimed");
    return -1;
}

bool user_irq_is_claimed(uint num) {
    check_user_irq(num);
    return hw_is_claimed(claimed, num);
}
