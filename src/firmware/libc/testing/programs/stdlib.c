#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "common.h"

static const struct {
    const char *text;
    int base;
} integers[] = {
    {" \t+42x", 10}, {"-0x1F", 0}, {"0x", 0}, {"0x", 16}, {"0777", 0}, {"089", 0}, {"zZ", 36}, {"102", 2}, {"", 10},
    {" -", 10}, {"9223372036854775807", 10}, {"9223372036854775808", 10}, {"-9223372036854775808", 10},
    {"-9223372036854775809", 10}, {"18446744073709551616", 10},
};
static const char *const reals[] = {
    "0.1", " -1.5e3x", "1e", "1e+", ".", "-0", "1e23", "8.5e-1", "9007199254740993", "9007199254740993.0000000001",
    "1.7976931348623157e308", "1.7976931348623159e308", "2.2250738585072014e-308", "1e-400", "0x.8p1", "0x",
    "0x1.fffffffffffff8p0", "infinite", "nan(7)", "16777217", "16777217.00000001", "1e99999999999",
    "0.000000000000000000000000000000000000000000000000000001e54",
};

static int compare(const void *a, const void *b) {
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

static void first(void) { puts("registered first"); }
static void second(void) { puts("registered second"); }

int main(void) {
    char *end, text[32];
    for (int i = 0; i < COUNT(integers); i++) {
        errno = 0;
        long long value = strtoll(integers[i].text, &end, integers[i].base);
        printf("'%s': %lld [%s] %d", integers[i].text, value, end, errno == ERANGE);
        printf(" %ju\n", strtoumax(integers[i].text, NULL, integers[i].base));
    }
    for (int i = 0; i < COUNT(reals); i++) {
        errno = 0;
        double value = strtod(reals[i], &end);
        printf("'%s': %.17g [%s] %d", reals[i], value, end, errno == ERANGE);
        printf(" %.9g\n", strtof(reals[i], NULL));
    }
    printf("%llx %llx\n", bits(strtod("2.4703282292062328e-324", NULL)), bits(strtod("2.4703282292062327e-324", NULL)));
    int survivors = 0;
    for (int i = 0; i < 20; i++) {
        double value = from_bits(next_random() >> 1);
        sprintf(text, "%.17g", value);
        survivors += atof(text) == value;
    }
    printf("%d survive printing; %d %ld %lld\n", survivors, atoi(" -12a"), atol("34"), atoll("5000000000"));
    printf("%d %d %lld %d %lld\n", div(-7, 2).quot, div(-7, 2).rem, lldiv(1LL << 40, -3).quot, abs(-3), llabs(-(1LL << 40)));

    int items[200];
    for (int i = 0; i < COUNT(items); i++) items[i] = (int)(next_random() % 90) - 45;
    qsort(items, COUNT(items), sizeof *items, compare);
    for (int i = 0; i < COUNT(items); i++) printf("%d%c", items[i], i % 25 == 24 ? '\n' : ' ');
    for (int key = -47; key < 47; key++) putchar(bsearch(&key, items, COUNT(items), sizeof *items, compare) ? 'y' : 'n');
    putchar('\n');
    atexit(first);
    atexit(second);
}
