#include <stdatomic.h>
#include "check.h"

static atomic_int word = 10;
static _Atomic uint8_t byte = 255;
static _Atomic uint64_t pair = 0xffffffff;
static atomic_flag flag = ATOMIC_FLAG_INIT;
static int plain = 6;

int main(void) {
    CHECK(atomic_fetch_add(&word, 5) == 10 && word == 15);
    CHECK(++byte == 0 && ++pair == 0x100000000);
    word *= 2;
    CHECK(atomic_exchange(&word, 7) == 30);
    int expected = 8;
    CHECK(!atomic_compare_exchange_strong(&word, &expected, 1) && expected == 7);
    CHECK(atomic_compare_exchange_strong(&word, &expected, 1) && atomic_load(&word) == 1);
    CHECK(!atomic_flag_test_and_set(&flag) && atomic_flag_test_and_set(&flag));
    atomic_thread_fence(memory_order_seq_cst);
    CHECK(__sync_fetch_and_or(&plain, 1) == 6 && __sync_val_compare_and_swap(&plain, 7, 2) == 7 && plain == 2);
    DONE;
}
