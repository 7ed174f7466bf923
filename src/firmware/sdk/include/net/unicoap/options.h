// A CoAP message's options: numbered values, like the headers of HTTP.
#ifndef _NET_UNICOAP_OPTIONS_H
#define _NET_UNICOAP_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

/** An odd number marks an option that the receiver must understand. */
enum {
    UNICOAP_OPTION_URI_HOST = 3,
    UNICOAP_OPTION_ETAG = 4,
    UNICOAP_OPTION_URI_PORT = 7,
    UNICOAP_OPTION_LOCATION_PATH = 8,
    UNICOAP_OPTION_URI_PATH = 11,
    UNICOAP_OPTION_CONTENT_FORMAT = 12,
    UNICOAP_OPTION_MAX_AGE = 14,
    UNICOAP_OPTION_URI_QUERY = 15,
    UNICOAP_OPTION_ACCEPT = 17,
    UNICOAP_OPTION_PROXY_URI = 35,
    UNICOAP_OPTION_PROXY_SCHEME = 39,
};

enum { UNICOAP_FORMAT_TEXT = 0, UNICOAP_FORMAT_LINK = 40, UNICOAP_FORMAT_OCTETS = 42, UNICOAP_FORMAT_JSON = 50 };

/** They are kept just as they are sent: in order, each with the step from the last one's number. */
typedef struct {
    uint8_t *storage;
    size_t size, capacity;
} unicoap_options_t;

/** One option. Start from {0} to go through them all. */
typedef struct {
    uint32_t number;
    const uint8_t *value;
    size_t size, end;
} unicoap_option_t;

/** Declares an empty set of options with room for this many bytes. */
#define UNICOAP_OPTIONS_ALLOC(name, room) unicoap_options_t name = {(uint8_t[room]){0}, 0, room}

/** Moves on to the next option. Returns 1, or 0 at the end, or -EBADMSG. `options` may be NULL. */
int unicoap_options_next(const unicoap_options_t *options, unicoap_option_t *option);

/** Adds an option, after any others with its number. Returns 0 or -ENOBUFS. */
int unicoap_options_add(unicoap_options_t *options, uint16_t number, const void *value, size_t size);

/** The same for a number, which is sent in as few bytes as it needs. */
int unicoap_options_add_uint(unicoap_options_t *options, uint16_t number, uint32_t value);

/** Finds the first option with this number. Returns its size, or -ENOENT. */
ssize_t unicoap_options_get(const unicoap_options_t *options, uint16_t number, const uint8_t **value);

/** The same for a number. Returns whether it is there. */
bool unicoap_options_get_uint(const unicoap_options_t *options, uint16_t number, uint32_t *value);

#endif
