#include <errno.h>

#include "net/unicoap/message.h"
#include "pico.h"

static bool is_chunked(const unicoap_message_t *message) {
    return message->payload_representation == UNICOAP_PAYLOAD_NONCONTIGUOUS;
}

// Sees a single buffer as a list of one chunk.
#define each_chunk(chunk, message)                                                                          \
    const iolist_t whole = {NULL, (message)->payload, (message)->payload_size};                             \
    for (const iolist_t *chunk = is_chunked(message) ? (message)->payload_chunks : &whole; chunk; chunk = chunk->iol_next)

void unicoap_message_init_with_options(unicoap_message_t *message, uint8_t code, uint8_t *payload, size_t payload_size,
                                       unicoap_options_t *options) {
    *message = (unicoap_message_t){.options = options, .payload = payload, .payload_size = payload_size, .code = code};
}

void unicoap_message_init_string_with_options(unicoap_message_t *message, uint8_t code, const char *payload,
                                              unicoap_options_t *options) {
    unicoap_message_init_with_options(message, code, (uint8_t *)payload, payload ? strlen(payload) : 0, options);
}

uint8_t *unicoap_message_payload_get(unicoap_message_t *message) { return is_chunked(message) ? NULL : message->payload; }

void unicoap_message_payload_set(unicoap_message_t *message, uint8_t *payload, size_t size) {
    unicoap_message_init_with_options(message, message->code, payload, size, message->options);
}

iolist_t *unicoap_message_payload_get_chunks(unicoap_message_t *message) {
    return is_chunked(message) ? message->payload_chunks : NULL;
}

void unicoap_message_payload_set_chunks(unicoap_message_t *message, iolist_t *chunks) {
    message->payload_representation = UNICOAP_PAYLOAD_NONCONTIGUOUS;
    message->payload_chunks = chunks;
}

void unicoap_message_payload_append_chunk(unicoap_message_t *message, iolist_t *chunk) {
    __sdk_require(is_chunked(message) || message->payload_size == 0, "the payload is one buffer, not a list of chunks");
    if (!is_chunked(message)) unicoap_message_payload_set_chunks(message, NULL);
    iolist_t **link = &message->payload_chunks;
    while (*link) link = &(*link)->iol_next;
    *link = chunk;
}

size_t unicoap_message_payload_get_size(const unicoap_message_t *message) {
    size_t size = 0;
    each_chunk(chunk, message) size += chunk->iol_len;
    return size;
}

bool unicoap_message_payload_is_empty(const unicoap_message_t *message) {
    return unicoap_message_payload_get_size(message) == 0;
}

bool unicoap_message_payload_equals(const unicoap_message_t *message, const char *text) {
    if (unicoap_message_payload_get_size(message) != strlen(text)) return false;
    each_chunk(chunk, message) {
        if (memcmp(chunk->iol_base, text, chunk->iol_len)) return false;
        text += chunk->iol_len;
    }
    return true;
}

ssize_t unicoap_message_payload_copy(const unicoap_message_t *message, uint8_t *buffer, size_t capacity) {
    size_t size = 0;
    each_chunk(chunk, message) {
        if (chunk->iol_len > capacity - size) return -ENOBUFS;
        memcpy(buffer + size, chunk->iol_base, chunk->iol_len);
        size += chunk->iol_len;
    }
    return size;
}

ssize_t unicoap_message_payload_make_contiguous(unicoap_message_t *message, uint8_t *buffer, size_t capacity) {
    if (!is_chunked(message)) return message->payload_size;
    ssize_t size = unicoap_message_payload_copy(message, buffer, capacity);
    if (size >= 0) unicoap_message_payload_set(message, buffer, size);
    return size;
}
