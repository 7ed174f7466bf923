// An option starts with a byte that holds two small numbers: the step in its number, and its size.
// 13 and 14 in either mean that one or two more bytes follow, and 15 is not allowed.
#include <errno.h>
#include <string.h>

#include "net/unicoap/options.h"

enum { ONE_MORE = 13, TWO_MORE, FORBIDDEN, TWO_MORE_FROM = 269, LONGEST_HEADER = 5, PAYLOAD_MARKER = 0xff };

static int read_number(int small, const uint8_t **at, const uint8_t *end) {
    int more = small < ONE_MORE ? 0 : small - ONE_MORE + 1;
    if (small == FORBIDDEN || end - *at < more) return -1;
    const uint8_t *bytes = *at;
    *at += more;
    return more == 0 ? small : more == 1 ? ONE_MORE + bytes[0] : TWO_MORE_FROM + (bytes[0] << 8 | bytes[1]);
}

static int write_number(size_t number, uint8_t **at) {
    if (number < ONE_MORE) return number;
    if (number >= TWO_MORE_FROM) *(*at)++ = (number - TWO_MORE_FROM) >> 8;
    *(*at)++ = number - (number >= TWO_MORE_FROM ? TWO_MORE_FROM : ONE_MORE);
    return number >= TWO_MORE_FROM ? TWO_MORE : ONE_MORE;
}

static size_t write_header(uint8_t *header, size_t step, size_t size) {
    uint8_t *at = header + 1;
    header[0] = write_number(step, &at) << 4;
    header[0] |= write_number(size, &at);
    return at - header;
}

int unicoap_options_next(const unicoap_options_t *options, unicoap_option_t *option) {
    if (!options || option->end == options->size || options->storage[option->end] == PAYLOAD_MARKER) return 0;
    const uint8_t *at = options->storage + option->end, *end = options->storage + options->size;
    uint8_t first = *at++;
    int step = read_number(first >> 4, &at, end), size = read_number(first & 0xf, &at, end);
    if (step < 0 || size < 0 || size > end - at || option->number + step > UINT16_MAX) return -EBADMSG;
    *option = (unicoap_option_t){option->number + step, at, size, at + size - options->storage};
    return 1;
}

int unicoap_options_add(unicoap_options_t *options, uint16_t number, const void *value, size_t size) {
    unicoap_option_t before = {0}, after = {0};
    while (unicoap_options_next(options, &after) > 0 && after.number <= number) before = after;

    // The option that follows gets a new header too, since its step is now a smaller one.
    uint8_t own[LONGEST_HEADER], next[LONGEST_HEADER];
    bool followed = after.number > number;
    size_t own_size = write_header(own, number - before.number, size);
    size_t next_size = followed ? write_header(next, after.number - number, after.size) : 0;
    size_t rest = followed ? after.end - after.size : options->size, moved_to = before.end + own_size + size + next_size;
    if (size > options->capacity || moved_to + options->size - rest > options->capacity) return -ENOBUFS;

    uint8_t *at = options->storage + before.end;
    memmove(options->storage + moved_to, options->storage + rest, options->size - rest);
    memcpy(at, own, own_size);
    memcpy(at + own_size, value, size);
    memcpy(at + own_size + size, next, next_size);
    options->size += moved_to - rest;
    return 0;
}

int unicoap_options_add_uint(unicoap_options_t *options, uint16_t number, uint32_t value) {
    uint8_t bytes[4];
    size_t size = 0;
    for (; value; value >>= 8) bytes[3 - size++] = value;
    return unicoap_options_add(options, number, bytes + 4 - size, size);
}

ssize_t unicoap_options_get(const unicoap_options_t *options, uint16_t number, const uint8_t **value) {
    for (unicoap_option_t option = {0}; unicoap_options_next(options, &option) > 0;) {
        if (option.number != number) continue;
        *value = option.value;
        return option.size;
    }
    return -ENOENT;
}

bool unicoap_options_get_uint(const unicoap_options_t *options, uint16_t number, uint32_t *value) {
    const uint8_t *bytes;
    ssize_t size = unicoap_options_get(options, number, &bytes);
    if (size < 0 || size > 4) return false;
    for (*value = 0; size--;) *value = *value << 8 | *bytes++;
    return true;
}
