#include <stdio.h>
#include "hardware/sync.h"
#include "pico/multicore.h"
#include "pico/stdlib.h"

volatile int total;
spin_lock_t *lock;

static void count(void) {
    for (int i = 0; i < 100000; i++) {
        total = total + 1;
    }
}

static void on_core_1(void) {
    count();
    multicore_fifo_push_blocking(0); // "I have finished"
}

int main(void) {
    lock = spin_lock_init(spin_lock_claim_unused(true));
    multicore_launch_core1(on_core_1);
    count();
    multicore_fifo_pop_blocking();
    printf("The total is %d\n", total);
}
