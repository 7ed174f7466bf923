#include <setjmp.h>
#include <stdarg.h>
#include "check.h"

struct Pair { int a, b; };

NOINLINE long long mixed(char a, long long b, short c, double d, struct Pair e, unsigned char f) {
    return a + b + c + (int)d + e.a * e.b + f;
}

static NOINLINE double total(const char *kinds, ...) {
    va_list first, list;
    va_start(first, kinds);
    va_copy(list, first);
    double sum = 0;
    for (; *kinds; kinds++) {
        if (*kinds == 'i') sum += va_arg(list, int);
        else if (*kinds == 'l') sum += va_arg(list, long long);
        else if (*kinds == 'p') sum += va_arg(list, struct Pair).b;
        else sum += va_arg(list, double);
    }
    va_end(list);
    va_end(first);
    return sum;
}

NOINLINE int digits(int a, int b, int c, int d) { return 1000 * a + 100 * b + 10 * c + d; }
NOINLINE int rotated(int a, int b, int c, int d) { return digits(b, c, d, a); }
NOINLINE int through(int (*target)(int, int, int, int), int a, int b, int c) { return target(c, b, a, a); }

/* Sixteen values change places on every turn, and all outlive a call. */
static NOINLINE int shuffle(int turns) {
    int a = 1, b = 2, c = 3, d = 4, e = 5, f = 6, g = 7, h = 8, i = 9, j = 0, k = 1, l = 2, m = 3, n = 4, o = 5, p = 6;
    while (rotated(0, 0, 0, HIDE(turns--))) {
        int first = a;
        a = b, b = c, c = d, d = e, e = f, f = g, g = h, h = i, i = j, j = k, k = l, l = m, m = n, n = o, o = p, p = first;
    }
    return digits(a, b, c, d) + 10000 * digits(m, n, o, p);
}

static jmp_buf escape;

static NOINLINE void dive(int depth) {
    if (depth == 0) longjmp(escape, 42);
    dive(HIDE(depth - 1));
}

static NOINLINE int catch(int kept) {
    volatile int tries = 0;
    if (setjmp(escape) == 42) return kept + tries;
    tries++;
    dive(shuffle(HIDE(1)) % 10);
    return 0;
}

int main(void) {
    CHECK(mixed(HIDE(1), 1LL << 40, -3, 4.5, (struct Pair){5, 6}, 200) == (1LL << 40) + 232);
    CHECK(total("dilpd", 0.5, 2, 1LL << 33, (struct Pair){9, 4}, 0.25) == 8589934598.75);
    CHECK(rotated(HIDE(1), 2, 3, 4) == 2341 && through(HIDE(&digits), 1, 2, 3) == 3211);
    CHECK(shuffle(HIDE(19)) == 61234567);
    CHECK(catch(HIDE(10)) == 11);
    DONE;
}
