// Both cores work flat out, and meet through the mailboxes after each round.
#include "pico/multicore.h"
#include "report.h"

#define ROUNDS (4000 * SCALE)
static uint32_t tables[2][256];

static uint32_t churn(uint32_t *table, uint32_t seed) {
    for (int i = 0; i < 4096; i++) table[(seed = next_random(seed)) >> 24] += i;
    return seed + table[seed & 255];
}

static void second_core(void) {
    for (;;) multicore_fifo_push_blocking(churn(tables[1], multicore_fifo_pop_blocking()));
}

int main(void) {
    uint32_t seed = 5;
    multicore_launch_core1(second_core);
    for (int round = 0; round < ROUNDS; round++) {
        multicore_fifo_push_blocking(seed + 1);
        seed = churn(tables[0], seed);
        seed ^= multicore_fifo_pop_blocking();
    }
    report(seed);
}
