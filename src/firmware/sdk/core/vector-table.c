#include "hardware/structs/scb.h"
#include "pico/core.h"

typedef void (*handler_t)(void);

// VTOR keeps no address bits below 256.
static handler_t ram_vector_table[VTABLE_FIRST_IRQ + NUM_IRQS] __aligned(256)
    __attribute__((section(".ram_vector_table")));

handler_t *__sdk_vector_table(void) {
    handler_t *table = (handler_t *)scb_hw->vtor;
    if ((uintptr_t)table >= SRAM_BASE) return table;
    for (uint n = 0; n < count_of(ram_vector_table); n++) ram_vector_table[n] = table[n];
    __compiler_memory_barrier();
    scb_hw->vtor = (uintptr_t)ram_vector_table;
    return ram_vector_table;
}
