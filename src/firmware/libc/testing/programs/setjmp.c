#include <setjmp.h>
#include <signal.h>
#include <stdio.h>

static jmp_buf outer, inner;
static volatile int seed = 3;

static int descend(int depth, jmp_buf target, int value) {
    int a = seed * depth, b = seed + depth, c = seed ^ depth, d = seed << depth;
    if (depth == 0) longjmp(target, value);
    return (descend(depth - 1, target, value) * a + b) * c + d;
}

__attribute__((noinline)) static void jump_about(void) {
    volatile int visits = 0;
    switch (setjmp(outer)) {
    case 0: visits++, descend(5, outer, 7); break;
    case 7: visits++, descend(3, outer, 0); break;
    case 1:
        if (setjmp(inner) == 0) descend(2, inner, 2);
        printf("%d visits\n", visits);
    }
}

static void on_signal(int number) { printf("signal %d\n", number == SIGINT); }

int main(void) {
    /* Enough values to fill the registers that a call must preserve. */
    int a = seed + 1, b = seed + 2, c = seed + 3, d = seed + 4, e = seed + 5, f = seed + 6, g = seed + 7, h = seed + 8;
    jump_about();
    printf("%d %d %d %d %d %d %d %d\n", a, b, c, d, e, f, g, h);
    signal(SIGINT, on_signal);
    raise(SIGINT);
}
