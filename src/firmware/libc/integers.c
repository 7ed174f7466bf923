/* Integer arithmetic and random numbers. */
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

int abs(int value) { return value < 0 ? -value : value; }
long labs(long value) { return value < 0 ? -value : value; }
long long llabs(long long value) { return value < 0 ? -value : value; }
intmax_t imaxabs(intmax_t value) { return value < 0 ? -value : value; }

div_t div(int a, int b) { return (div_t){a / b, a % b}; }
ldiv_t ldiv(long a, long b) { return (ldiv_t){a / b, a % b}; }
lldiv_t lldiv(long long a, long long b) { return (lldiv_t){a / b, a % b}; }
imaxdiv_t imaxdiv(intmax_t a, intmax_t b) { return (imaxdiv_t){a / b, a % b}; }

int ffs(int value) { return __builtin_ffs(value); }

static uint64_t random_state = 1;

void srand(unsigned seed) {
    random_state = seed;
}

/* A linear congruential generator with Knuth's multiplier. It gives the sequence that a program gets from the Pico SDK. */
int rand(void) {
    random_state = random_state * 6364136223846793005 + 1;
    return (random_state >> 32) & RAND_MAX;
}

void srandom(unsigned seed) { srand(seed); }
long random(void) { return rand(); }
