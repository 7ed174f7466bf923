#include "check.h"

struct Flags {
    unsigned low : 3;
    int signed_part : 12;
    unsigned long long wide : 40;
    _Bool last : 1;
};

struct __attribute__((packed)) Packet {
    uint8_t kind;
    uint32_t length;
    uint16_t port;
    uint64_t time;
};

struct Large {
    int values[40];
    char tail[3];
};

static struct Flags flags = {5, -100, 0xabcdef0123, 1};
static struct Packet packets[2] = {{1, 0x11223344, 0x5566, 0x778899aabbccddee}};
static const char *const names[] = {"zero", "one" + 1, 0};
static const void *inside = &packets[1].port;

static NOINLINE void bump(struct Flags *f) {
    f->low += 4;
    f->signed_part *= 3;
    f->wide <<= 4;
}

static NOINLINE void copy_fields(struct Packet *to, const struct Packet *from) {
    to->length = from->length + 1;
    to->port = from->port + 1;
    to->time = from->time + 1;
}

static NOINLINE struct Large changed(int index, struct Large copy) {
    copy.values[index] = -1;
    return copy;
}

int main(void) {
    bump(&flags);
    CHECK(flags.low == 1 && flags.signed_part == -300 && flags.wide == 0xbcdef01230 && flags.last);

    /* A word access to any of these fields would fault. */
    copy_fields(HIDE(&packets[1]), HIDE(&packets[0]));
    CHECK(sizeof packets == 30 && packets[1].length == 0x11223345 && packets[1].port == 0x5567);
    CHECK(packets[1].time == 0x778899aabbccddef && HIDE(inside) == (char *)packets + 20);

    struct Large original = {{[0] = 7, [39] = HIDE(9)}, "ab"};
    struct Large result = changed(HIDE(0), original);
    CHECK(original.values[0] == 7 && result.values[0] == -1 && result.values[39] == 9 && result.tail[1] == 'b');

    union { float number; uint8_t bytes[4]; } pun = {HIDE(1.0f)};
    CHECK(pun.bytes[3] == 0x3f && pun.bytes[2] == 0x80);
    CHECK(names[HIDE(1)][0] == 'n' && !names[HIDE(2)]);
    DONE;
}
