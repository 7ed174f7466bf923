#include "check.h"
#include "pico/multicore.h"
#include "pico/util/queue.h"

#define ROUNDS 200

auto_init_mutex(mutex);
static critical_section_t section;
static semaphore_t finished;
static queue_t queue;
static volatile uint under_mutex, in_section, heartbeat;

static void slowly_increment(volatile uint *count) {
    uint before = *count;
    busy_wait_at_least_cycles(200);
    *count = before + 1;
}

static void contend(void) {
    for (int n = 0; n < ROUNDS; n++) {
        mutex_enter_blocking(&mutex);
        slowly_increment(&under_mutex);
        mutex_exit(&mutex);
        critical_section_enter_blocking(&section);
        slowly_increment(&in_section);
        critical_section_exit(&section);
    }
}

static void worker(void) {
    multicore_fifo_push_blocking(multicore_fifo_pop_blocking() + get_core_num());
    contend();
    for (uint64_t n = 0; n < 20; n++) queue_add_blocking(&queue, &n);
    mutex_enter_blocking(&mutex);
    sleep_ms(1);
    sem_release(&finished);
}

static void beat(void) {
    multicore_lockout_victim_init();
    for (;;) heartbeat++;
}

static bool is_beating(void) {
    uint before = heartbeat;
    sleep_us(100);
    return heartbeat != before;
}

static void sharing(void) {
    critical_section_init(&section);
    sem_init(&finished, 0, 1);
    queue_init(&queue, sizeof(uint64_t), 3);
    multicore_launch_core1(worker);
    uint32_t word;
    CHECK(!multicore_fifo_pop_timeout_us(200, &word));
    multicore_fifo_push_blocking(41);
    EQUAL(multicore_fifo_pop_blocking(), 42);
    contend();
    for (int n = 0; n < 20; n++) {
        uint64_t element;
        queue_remove_blocking(&queue, &element);
        EQUAL(element, n);
    }
    CHECK(!queue_try_remove(&queue, NULL));
    CHECK(!sem_try_acquire(&finished));
    CHECK(sem_acquire_timeout_ms(&finished, 5));
    EQUAL(under_mutex, 2 * ROUNDS);
    EQUAL(in_section, 2 * ROUNDS);
    CHECK(!mutex_try_enter(&mutex, &word) && word == 1);
    BETWEEN(MICROSECONDS_FOR(CHECK(!mutex_enter_timeout_us(&mutex, 500))), 500, 600);
    CHECK(sem_release(&finished) && !sem_release(&finished));
}

int main(void) {
    sharing();

    recursive_mutex_t nested;
    recursive_mutex_init(&nested);
    recursive_mutex_enter_blocking(&nested);
    CHECK(recursive_mutex_try_enter(&nested, NULL));
    recursive_mutex_exit(&nested);
    EQUAL(nested.owner, 0);
    recursive_mutex_exit(&nested);
    EQUAL(nested.owner, LOCK_INVALID_OWNER_ID);

    static uint32_t stack[128];
    multicore_reset_core1();
    CHECK(!multicore_lockout_start_timeout_us(100));
    multicore_launch_core1_with_stack(beat, stack, sizeof stack);
    CHECK(is_beating());
    multicore_lockout_start_blocking();
    CHECK(!is_beating());
    multicore_lockout_end_blocking();
    CHECK(is_beating());
    multicore_reset_core1();
    CHECK(!is_beating());
}
