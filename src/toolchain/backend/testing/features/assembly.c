#include "check.h"

#define ASM(...) __asm__ volatile(".syntax unified\n" __VA_ARGS__)

__asm__(".syntax unified\n.pushsection .text\n.global triple\n.thumb_func\n"
        "triple: lsls r1, r0, #1\nadds r0, r1\nbx lr\n.popsection");
int triple(int);

static NOINLINE int is_odd(int value) {
    __asm__ goto(".syntax unified\nlsrs r3, %0, #1\nbcs %l1" : : "l"(value) : "r3", "cc" : odd);
    return 0;
odd:
    return 1;
}

static NOINLINE int survives(int a, int b, int c, int d) {
    ASM("movs r0, #0\nmovs r1, #0\nmovs r2, #0\nmovs r4, #0\nmov r8, r0\nmov ip, r0" : : : "r0", "r1", "r2", "r4", "r8", "ip", "cc");
    return 1000 * a + 100 * b + 10 * c + d;
}

/* The branches around this must allow for what the directive expands to. */
static NOINLINE int padded(int run) {
    if (run) ASM(".rept 1500\nadds %0, #1\n.endr" : "+l"(run) : : "cc");
    return run;
}

int main(void) {
    int a = HIDE(5), b, cell = 0;
    ASM("adds %0, %1" : "+l"(a) : "I"(200) : "cc");
    CHECK(a == 205);
    ASM("movs %0, #1\nadds %0, %1\nadds %0, %[again]" : "=&l"(b) : "l"(a), [again] "l"(a) : "cc");
    CHECK(b == 411);
    ASM("str %1, %0" : "=m"(cell) : "l"(b));
    CHECK(cell == 411);

    register int fixed __asm__("r2") = HIDE(20);
    ASM("adds r2, #1" : "+r"(fixed) : : "cc");
    b = fixed;
    CHECK(b == 21);

    uint64_t pair = HIDE(0xffffffffULL);
    ASM("adds %Q0, #1\nadcs %R0, %1" : "+&l"(pair) : "l"(0) : "cc");
    CHECK(pair == 0x100000000);
    ASM("mov %0, %1" : "=l"(b) : "h"(a));
    CHECK(b == 205);

    CHECK(triple(HIDE(4)) == 12 && is_odd(HIDE(7)) && !is_odd(HIDE(8)));
    CHECK(survives(HIDE(1), HIDE(2), HIDE(3), HIDE(4)) == 1234);
    CHECK(padded(HIDE(0)) == 0 && padded(HIDE(1)) == 1501);
    DONE;
}
