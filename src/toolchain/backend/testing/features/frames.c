#include "check.h"

NOINLINE int sum_six(const int *a, int b, int c, int d, int e, int f) { return *a + b + c + d + e + f; }

static NOINLINE int grid(int rows, int columns) {
    int cells[rows][columns];
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++) cells[row][column] = 10 * row + column;
    /* The stack arguments of this call must not land on the array. */
    return sum_six(cells[0], 1, 2, 3, 4, 5) + cells[0][1] + cells[rows - 1][columns - 1] + sizeof cells;
}

/* Together these arrays are far larger than the stack, so each must be given back. */
static NOINLINE int reused(int size) {
    int sum = 0;
    for (int turn = 0; turn < 1000; turn++) {
        volatile char bytes[size];
        bytes[size - 1] = 1;
        sum += bytes[size - 1];
    }
    return sum;
}

static NOINLINE int chained(int count) {
    struct Link { struct Link *next; int value; } *head = 0;
    for (int value = 1; value <= count; value++) {
        struct Link *link = __builtin_alloca(sizeof *link);
        *link = (struct Link){head, value};
        head = HIDE(link);
    }
    return 100 * head->value + head->next->next->value;
}

static NOINLINE int large(int a, int b, int c, int d, int stacked, int index) {
    volatile int first[700];
    volatile short second[1500];
    first[0] = a, first[699] = b, first[index] = c, second[1499] = d, second[index] = stacked;
    return sum_six((int *)&first[0], first[699], first[index], second[1499], second[index], stacked);
}

static NOINLINE int aligned(void) {
    _Alignas(64) char buffer[3];
    char odd;
    long long pair;
    return HIDE((uintptr_t)buffer) % 64 == 0 && HIDE((uintptr_t)&pair) % 8 == 0 && HIDE(&odd) != buffer;
}

int main(void) {
    CHECK(grid(HIDE(3), HIDE(5)) == 15 + 1 + 24 + 60);
    CHECK(reused(HIDE(1001)) == 1000);
    CHECK(chained(HIDE(5)) == 503);
    CHECK(large(HIDE(1), HIDE(2), HIDE(3), HIDE(4), HIDE(5), HIDE(300)) == 20);
    CHECK(aligned());
    DONE;
}
