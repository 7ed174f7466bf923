#include "check.h"

static volatile int sink;

static NOINLINE int dense(int key) {
    switch (key) {
    case -2: sink = 1; break;
    case -1: sink += 2; /* fall through */
    case 0: sink *= 3; break;
    case 1: return 40;
    case 3 ... 5: sink -= 5; break;
    case 6: sink ^= 6; break;
    case 8: sink <<= 1; break;
    default: return -1;
    }
    return sink;
}

static NOINLINE int sparse(long long key) {
    switch (key) {
    case 1LL << 40: return 1;
    case -5: return 2;
    }
    switch ((int)key) {
    case INT32_MIN: return 3;
    case -1000: return 4;
    case 77: return 5;
    case 100000: return 6;
    case INT32_MAX: return 7;
    }
    return 0;
}

static NOINLINE int interpret(const char *program) {
    static void *const actions[] = {&&increase, &&twice, &&stop};
    int value = 0;
    goto *actions[*program++ - '0'];
increase:
    value++;
    goto *actions[*program++ - '0'];
twice:
    value *= 2;
    goto *actions[*program++ - '0'];
stop:
    return value;
}

/* The loop can be entered in the middle. */
static NOINLINE int duff(int count) {
    int sum = 0, turns = (count + 2) / 3;
    switch (count % 3) {
    case 0: do { sum += HIDE(1);
    case 2: sum += HIDE(10);
    case 1: sum += HIDE(100);
            } while (--turns > 0);
    }
    return sum;
}

/* It calls nothing, yet its branches are beyond the reach of `b`, and its constants beyond that of one pool. */
static NOINLINE int far(int turns, int skip) {
    sink = 0;
    while (turns--) {
        if (turns == skip) continue;
        TIMES64(TIMES4(sink += 0x123457; sink -= 0x123456;))
        if (turns & 1) { TIMES64(sink++;) }
    }
    return sink;
}

int main(void) {
    CHECK(dense(HIDE(-2)) == 1 && dense(HIDE(-1)) == 9 && dense(HIDE(4)) == 4 && dense(HIDE(8)) == 8);
    CHECK(dense(HIDE(1)) == 40 && dense(HIDE(2)) == -1 && dense(HIDE(9)) == -1 && dense(HIDE(-3)) == -1);
    CHECK(sparse(HIDE(1LL << 40)) == 1 && sparse(HIDE(-5)) == 2 && sparse(HIDE(INT32_MIN)) == 3);
    CHECK(sparse(HIDE(-1000)) == 4 && sparse(HIDE(INT32_MAX)) == 7 && sparse(HIDE(78)) == 0);
    CHECK(interpret(HIDE(&"0010112"[0])) == 20);
    CHECK(duff(HIDE(7)) == 322 && duff(HIDE(3)) == 111);
    CHECK(far(HIDE(4), HIDE(1)) == 3 * 256 + 64);
    DONE;
}
