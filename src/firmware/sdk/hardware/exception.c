#include "hardware/exception.h"

#include "hardware/structs/m0plus.h"
#include "hardware/sync.h"
#include "pico/core.h"

#define check_exception(num)                                              \
    __sdk_require((num) >= MIN_EXCEPTION_NUM && (num) <= MAX_EXCEPTION_NUM, \
                  "%d is not one of the processor's exceptions: for an interrupt, see hardware/irq.h", num)

exception_handler_t exception_get_vtable_handler(enum exception_number num) {
    check_exception(num);
    return __sdk_vector_table()[num];
}

exception_handler_t exception_set_exclusive_handler(enum exception_number num, exception_handler_t handler) {
    check_exception(num);
    exception_handler_t original = __sdk_vector_table()[num];
    __sdk_vector_table()[num] = handler;
    __dmb();
    return original;
}

void exception_restore_handler(enum exception_number num, exception_handler_t original) {
    exception_set_exclusive_handler(num, original);
}

// SHPR2 and SHPR3 hold a byte for each of exceptions 8 to 15.
static io_rw_32 *priority_register(uint num) {
    bool adjustable = num == SVCALL_EXCEPTION || num == PENDSV_EXCEPTION || num == SYSTICK_EXCEPTION;
    return adjustable ? &ppb_hw->shpr[num / 4 - 2] : NULL;
}

bool exception_set_priority(uint num, uint8_t priority) {
    io_rw_32 *reg = priority_register(num);
    uint shift = 8 * (num % 4);
    if (reg) *reg = (*reg & ~(0xffu << shift)) | (priority & 0xc0u) << shift;
    return reg != NULL;
}

uint exception_get_priority(uint num) {
    io_rw_32 *reg = priority_register(num);
    return reg ? *reg >> 8 * (num % 4) & 0xff : PICO_LOWEST_EXCEPTION_PRIORITY;
}
