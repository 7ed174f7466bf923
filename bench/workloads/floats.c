// Soft floating point in both widths, and printf.
#include "report.h"

static int escape_time(float real, float imaginary) {
    float x = 0, y = 0;
    int steps = 0;
    for (; steps < 24 && x * x + y * y < 4; steps++) {
        float next = x * x - y * y + real;
        y = 2 * x * y + imaginary;
        x = next;
    }
    return steps;
}

static double root(double square) {
    double guess = square;
    for (int step = 0; step < 8; step++) guess = (guess + square / guess) / 2;
    return guess;
}

int main(void) {
    uint32_t result = 0;
    char text[64];
    for (int round = 0; round < 20000 * SCALE; round++) {
        int steps = escape_time((round & 63) / 32.0f - 1.5f, (round >> 6 & 31) / 32.0f);
        int length = snprintf(text, sizeof text, "%d %08x %.6f", steps, (unsigned)round, root(round + 2.0));
        for (int i = 0; i < length; i++) result = result * 31 + (uint8_t)text[i];
    }
    report(result);
}
