#include "pico/flash.h"
#include "pico/multicore.h"

int flash_safe_execute(void (*function)(void *), void *argument, uint32_t timeout_ms) {
    uint other = get_core_num() ^ 1;
    bool must_pause = other == 0 || __sdk_core1_launched;
    if (must_pause && !multicore_lockout_victim_is_initialized(other)) return PICO_ERROR_NOT_PERMITTED;
    if (must_pause && !multicore_lockout_start_timeout_us(timeout_ms * 1000ull)) return PICO_ERROR_TIMEOUT;
    uint32_t saved = save_and_disable_interrupts();
    function(argument);
    restore_interrupts(saved);
    return !must_pause || multicore_lockout_end_timeout_us(timeout_ms * 1000ull) ? PICO_OK : PICO_ERROR_TIMEOUT;
}

bool flash_safe_execute_core_init(void) {
    multicore_lockout_victim_init();
    return true;
}

bool flash_safe_execute_core_deinit(void) {
    multicore_lockout_victim_deinit();
    return true;
}
