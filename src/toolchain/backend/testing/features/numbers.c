#include "check.h"

static void words(void) {
    CHECK(HIDE(-7) / 2 == -3 && HIDE(-7) % 4 == -3 && HIDE(-7) / HIDE(3) == -2 && HIDE(7u) % HIDE(4u) == 3);
    CHECK(HIDE((uint8_t)249) / 10 == 24 && HIDE((uint16_t)65535) % 1000 == 535);
    CHECK((int8_t)HIDE(0x180) == -128 && (uint16_t)HIDE(-1) == 65535 && HIDE((int16_t)-2) >> 1 == -1);
    CHECK(HIDE(-1) < HIDE(1) && HIDE(-1u) > HIDE(1u) && (HIDE(3) <= HIDE(3)) + (HIDE(4) != 4) + !HIDE(0) == 2);
    CHECK((HIDE(0x12345678u) << 8 | HIDE(0x12345678u) >> 24) == 0x34567812);
    CHECK(__builtin_clz(HIDE(1u)) == 31 && __builtin_ctz(HIDE(96u)) == 5 && __builtin_popcount(HIDE(0xf0fu)) == 8);
    CHECK(__builtin_bswap32(HIDE(0x01020304u)) == 0x04030201 && __builtin_bswap16(HIDE(0x0102)) == 0x0201);
    int sum;
    CHECK(__builtin_add_overflow(HIDE(INT32_MAX), 1, &sum) && sum == INT32_MIN);
    CHECK(__builtin_mul_overflow(HIDE(65536), HIDE(32768), &sum) && !__builtin_mul_overflow(HIDE(-65536), 32768, &sum));
}

static void pairs(void) {
    CHECK(HIDE(0xffffffffULL) + 1 == 0x100000000 && HIDE(0x100000000LL) - HIDE(1LL) == 0xffffffff);
    CHECK(HIDE(3000000000LL) * HIDE(-3LL) == -9000000000 && HIDE(-9000000001LL) / HIDE(3LL) == -3000000000);
    CHECK(HIDE(10000000000ULL) % HIDE(7ULL) == 4 && HIDE(-9LL) / 8 == -1);
    CHECK(HIDE(1ULL) << HIDE(40) == 0x10000000000 && HIDE(INT64_MIN) >> 63 == -1 && HIDE(~0ULL) >> HIDE(33) == INT32_MAX);
    CHECK(HIDE(-1LL) < HIDE(0x100000000LL) && HIDE(0x100000000ULL) > HIDE(0xffffffffULL));
    CHECK((HIDE(5LL) >= HIDE(5LL)) + (HIDE(-5LL) > HIDE(4LL)) + (HIDE(1ULL << 32) < HIDE(5ULL)) == 1);
}

static void floats(void) {
    CHECK(HIDE(1.5f) * HIDE(2.25f) == 3.375f && HIDE(1.0) / HIDE(8.0) - 0.25 == -0.125);
    CHECK((int)HIDE(-2.9) == -2 && (uint64_t)HIDE(1e10f) == 10000000000 && (double)HIDE(-3LL) == -3);
    double nan = HIDE(__builtin_nan(""));
    CHECK(nan != nan && !(nan < 1) && !(nan >= 1) && __builtin_isnan(nan) && __builtin_isinf(HIDE(1e308) * 10));
    CHECK(__builtin_signbit(-HIDE(0.0)) && __builtin_fabsf(HIDE(-2.0f)) == 2);
    _Complex double product = __builtin_complex(HIDE(1.0), 2.0) * __builtin_complex(HIDE(3.0), 4.0);
    CHECK(__real__ product == -5 && __imag__ product == 10);
}

typedef int16_t Shorts __attribute__((vector_size(8)));

static NOINLINE Shorts scale(Shorts a, Shorts b) { return a * b + (a > b); }

int main(void) {
    words();
    pairs();
    floats();
    Shorts lanes = scale((Shorts){1, HIDE(5), -3, 300}, (Shorts){2, 2, 2, HIDE(300)});
    CHECK(lanes[0] == 2 && lanes[1] == 9 && lanes[HIDE(2)] == -6 && lanes[3] == 24464);
    DONE;
}
