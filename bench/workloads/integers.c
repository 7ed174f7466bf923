// Sorting, a checksum, a sieve and a matrix product.
#include "report.h"

#define COUNT 512
static int32_t numbers[COUNT];
static uint8_t sieve[4096];
static int16_t left[16][16], right[16][16];

static uint32_t sorted(uint32_t seed) {
    for (int i = 0; i < COUNT; i++) numbers[i] = (int32_t)(seed = next_random(seed));
    for (int gap = COUNT / 3; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11) {
        for (int i = gap; i < COUNT; i++) {
            int32_t value = numbers[i];
            int j = i;
            for (; j >= gap && numbers[j - gap] > value; j -= gap) numbers[j] = numbers[j - gap];
            numbers[j] = value;
        }
    }
    return seed;
}

static uint32_t checksum(const uint8_t *bytes, int length) {
    uint32_t crc = ~0u;
    while (length--) {
        crc ^= *bytes++;
        for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xedb88320 : crc >> 1;
    }
    return ~crc;
}

static uint32_t primes(int limit) {
    uint32_t found = 0;
    for (int n = 0; n < limit; n++) sieve[n] = 1;
    for (int n = 2; n < limit; n++) {
        if (!sieve[n]) continue;
        found++;
        for (int multiple = 2 * n; multiple < limit; multiple += n) sieve[multiple] = 0;
    }
    return found;
}

static uint32_t product(void) {
    uint32_t sum = 0;
    for (int i = 0; i < 256; i++) {
        left[i >> 4][i & 15] = (int16_t)numbers[i] >> 4;
        right[i >> 4][i & 15] = (int16_t)numbers[256 + i] >> 4;
    }
    for (int row = 0; row < 16; row++) {
        for (int column = 0; column < 16; column++) {
            int32_t cell = 0;
            for (int k = 0; k < 16; k++) cell += left[row][k] * right[k][column];
            sum = sum * 31 + (uint32_t)cell;
        }
    }
    return sum;
}

int main(void) {
    uint32_t seed = 1, result = 0;
    for (int round = 0; round < 3000 * SCALE; round++) {
        seed = sorted(seed);
        result += checksum((const uint8_t *)numbers, 1024) + primes(4096 - (round & 63)) + product();
    }
    report(result);
}
