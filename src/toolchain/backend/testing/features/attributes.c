#include "check.h"

static volatile int order;

__attribute__((constructor)) static void last(void) { order = 10 * order + 3; }
__attribute__((constructor(200))) static void second(void) { order = 10 * order + 2; }
__attribute__((constructor(101))) static void first(void) { order = 10 * order + 1; }
__attribute__((destructor)) static void finish(void) { printf("done\n"); }

__attribute__((naked, noinline)) static int difference(int a, int b) {
    __asm__(".syntax unified\nsubs r0, r0, r1\nbx lr");
}

int original(int value) { return value + 1; }
int other_name(int) __attribute__((alias("original")));
int weak_name(int) __attribute__((weak, alias("original")));
int counter = 5;
extern int same_counter __attribute__((alias("counter")));

__attribute__((weak)) int replaceable(void) { return 1; }
__attribute__((weak)) void absent(void);

__attribute__((section("table"), used)) static const int entry_a = 30;
__attribute__((section("table"), used)) static const int entry_b = 12;
extern const int __start_table[], __stop_table[];

__attribute__((aligned(256))) static char page[4];
static void release(int *value) { order = *value; }

int main(void) {
    CHECK(order == 123);
    CHECK(difference(HIDE(9), 4) == 5);
    CHECK(other_name(1) == 2 && HIDE(&weak_name)(2) == 3 && HIDE(&same_counter) == &counter);
    CHECK(replaceable() == 1 && !absent);
    CHECK(__stop_table - __start_table == 2 && __start_table[0] + __start_table[1] == 42);
    CHECK(HIDE((uintptr_t)page) % 256 == 0);
    {
        __attribute__((cleanup(release))) int guarded = 77;
    }
    CHECK(order == 77);
    return 0;
}
