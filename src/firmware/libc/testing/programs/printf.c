#include <float.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stddef.h>
#include <stdio.h>

#include "common.h"

static const char *const integer_formats[] = {
    "%d", "%5i", "%-5d", "%05d", "%+d", "% d", "%.3d", "%8.3d", "%08.3d", "%.0d", "%u", "%x", "%#X", "%#08x", "%o",
    "%#o", "%#.0o", "%hd", "%hhd", "%hhu", "%-+06d", "%b", "%#b",
};
static const int integers[] = {0, 7, -42, 70000, INT_MAX, INT_MIN};

static const char *const real_formats[] = {
    "%f", "%.0f", "%#.0f", "%.2f", "%010.3f", "%-+10.1f", "% e", "%.0e", "%#.0E", "%g", "%G", "%#g", "%.1g", "%.17g",
    "%12.4g", "%a", "%.2A",
};
static const double reals[] = {
    0, -0.0, 0.5, 1.5, 2.5, 0.125, 0.1, -3.14159265358979, 9.9999995, 99999.95, 1e-5, 0.0001, 123456789, 1e22, 1e23,
    INFINITY, -INFINITY, NAN,
};

int main(void) {
    for (int i = 0; i < COUNT(integers); i++) {
        for (int f = 0; f < COUNT(integer_formats); f++) printf(integer_formats[f], integers[i]), putchar('|');
        putchar('\n');
    }
    for (int i = 0; i < COUNT(reals); i++) {
        for (int f = 0; f < COUNT(real_formats); f++) printf(real_formats[f], reals[i]), putchar('|');
        putchar('\n');
    }
    printf("%f\n%.60f\n%.30e %g %Lf\n", DBL_MAX, 0.1, DBL_TRUE_MIN, DBL_MIN, 1.25L);
    for (int i = 0; i < 20; i++) {
        double value = from_bits(next_random());
        printf("%.17g %.3e\n", value, value);
    }
    printf("%lld %llu %llx %jd %zu %td %ld\n", LLONG_MIN, ULLONG_MAX, 1ULL << 40, (intmax_t)-5, sizeof(char), (ptrdiff_t)-6, 7L);
    printf("%" PRIu8 " %" PRId16 " %" PRIx32 " %" PRIi64 " %" PRIXPTR "\n", UINT8_MAX, INT16_MIN, UINT32_MAX, INT64_MAX, (uintptr_t)171);
    printf("[%c] [%3c] [%-3c] [%s] [%8s] [%-8s] [%.2s] [%.9s] [%%] [%p]\n", 'a', 'b', 'c', "pi", "pi", "pi", "pico", "pico", (void *)0x20);
    printf("[%*d] [%*d] [%.*f] [%.*f] [%ls] [%lc]\n", 4, 1, -4, 2, 1, 0.25, -1, 0.25, L"wide", L'w');

    char text[8] = "-------";
    int so_far = 0, length = snprintf(text, 5, "%s%n%d", "abc", &so_far, 12345);
    printf("%s %d %d %c %d\n", text, length, so_far, text[5], snprintf(NULL, 0, "%300d", 1));
    printf(" %d\n", printf("%200s", "long"));
    printf("%d %s\n", sprintf(text, "%02x:%02x", 1, 171), text);
}
