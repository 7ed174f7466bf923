// A CoAP request or response: a code, options and a payload. The payload is one buffer, or a list of chunks.
#ifndef _NET_UNICOAP_MESSAGE_H
#define _NET_UNICOAP_MESSAGE_H

#include <string.h>

#include "net/unicoap/options.h"

/** A code is written as class.detail: 4.04 is UNICOAP_CODE(4, 4). */
#define UNICOAP_CODE(class, detail) ((class) << 5 | (detail))

typedef enum __attribute__((packed)) {
    UNICOAP_METHOD_GET = 1,
    UNICOAP_METHOD_POST,
    UNICOAP_METHOD_PUT,
    UNICOAP_METHOD_DELETE,
} unicoap_method_t;

typedef enum __attribute__((packed)) {
    UNICOAP_STATUS_CREATED = UNICOAP_CODE(2, 1),
    UNICOAP_STATUS_DELETED,
    UNICOAP_STATUS_VALID,
    UNICOAP_STATUS_CHANGED,
    UNICOAP_STATUS_CONTENT,
    UNICOAP_STATUS_BAD_REQUEST = UNICOAP_CODE(4, 0),
    UNICOAP_STATUS_UNAUTHORIZED,
    UNICOAP_STATUS_BAD_OPTION,
    UNICOAP_STATUS_FORBIDDEN,
    UNICOAP_STATUS_PATH_NOT_FOUND,
    UNICOAP_STATUS_METHOD_NOT_ALLOWED,
    UNICOAP_STATUS_NOT_ACCEPTABLE,
    UNICOAP_STATUS_PRECONDITION_FAILED = UNICOAP_CODE(4, 12),
    UNICOAP_STATUS_REQUEST_ENTITY_TOO_LARGE,
    UNICOAP_STATUS_UNSUPPORTED_CONTENT_FORMAT = UNICOAP_CODE(4, 15),
    UNICOAP_STATUS_INTERNAL_SERVER_ERROR = UNICOAP_CODE(5, 0),
    UNICOAP_STATUS_NOT_IMPLEMENTED,
    UNICOAP_STATUS_BAD_GATEWAY,
    UNICOAP_STATUS_SERVICE_UNAVAILABLE,
    UNICOAP_STATUS_GATEWAY_TIMEOUT,
    UNICOAP_STATUS_PROXYING_NOT_SUPPORTED,
} unicoap_status_t;

/** Only CoAP over TCP sends these. */
typedef enum __attribute__((packed)) {
    UNICOAP_SIGNAL_CAPABILITIES_SETTINGS = UNICOAP_CODE(7, 1),
    UNICOAP_SIGNAL_PING,
    UNICOAP_SIGNAL_PONG,
    UNICOAP_SIGNAL_RELEASE,
    UNICOAP_SIGNAL_ABORT,
} unicoap_signal_t;

typedef enum { UNICOAP_PAYLOAD_CONTIGUOUS, UNICOAP_PAYLOAD_NONCONTIGUOUS } unicoap_payload_representation_t;

/** A chunk of a payload. */
typedef struct iolist {
    struct iolist *iol_next;
    void *iol_base;
    size_t iol_len;
} iolist_t;

/** It points to its options and payload, and copies neither. */
typedef struct {
    unicoap_options_t *options;
    union {
        struct {
            uint8_t *payload;
            size_t payload_size;
        };
        iolist_t *payload_chunks;
    };
    union {
        uint8_t code;
        unicoap_method_t method;
        unicoap_status_t status;
        unicoap_signal_t signal;
    };
    unicoap_payload_representation_t payload_representation : 1;
} unicoap_message_t;

/** Prepares a message. `payload` and `options` may be NULL. */
void unicoap_message_init_with_options(unicoap_message_t *message, uint8_t code, uint8_t *payload, size_t payload_size,
                                       unicoap_options_t *options);
/** Prepares a message whose payload is a text. */
void unicoap_message_init_string_with_options(unicoap_message_t *message, uint8_t code, const char *payload,
                                              unicoap_options_t *options);

#define unicoap_message_init(message, code, payload, size) unicoap_message_init_with_options(message, code, payload, size, NULL)
#define unicoap_message_init_empty(message, code) unicoap_message_init(message, code, NULL, 0)
#define unicoap_message_init_string(message, code, text) unicoap_message_init_string_with_options(message, code, text, NULL)

// The code of a request is its method, and that of a response is its status.
#define unicoap_request_init unicoap_message_init
#define unicoap_request_init_empty unicoap_message_init_empty
#define unicoap_request_init_string unicoap_message_init_string
#define unicoap_request_init_with_options unicoap_message_init_with_options
#define unicoap_request_init_string_with_options unicoap_message_init_string_with_options
#define unicoap_response_init unicoap_message_init
#define unicoap_response_init_empty unicoap_message_init_empty
#define unicoap_response_init_string unicoap_message_init_string
#define unicoap_response_init_with_options unicoap_message_init_with_options
#define unicoap_response_init_string_with_options unicoap_message_init_string_with_options

/** A request's method. */
static inline unicoap_method_t unicoap_request_get_method(const unicoap_message_t *request) { return request->method; }
/** Changes a request's method. */
static inline void unicoap_request_set_method(unicoap_message_t *request, unicoap_method_t method) { request->method = method; }
/** A response's status. */
static inline unicoap_status_t unicoap_response_get_status(const unicoap_message_t *response) { return response->status; }
/** Changes a response's status. */
static inline void unicoap_response_set_status(unicoap_message_t *response, unicoap_status_t status) { response->status = status; }
/** A signalling message's signal. */
static inline unicoap_signal_t unicoap_message_get_signal(const unicoap_message_t *message) { return message->signal; }
/** Changes a signalling message's signal. */
static inline void unicoap_message_set_signal(unicoap_message_t *message, unicoap_signal_t signal) { message->signal = signal; }
/** Whether a code is a method. */
static inline bool unicoap_message_is_request(uint8_t code) { return code != 0 && code >> 5 == 0; }
/** Whether a code is a status. */
static inline bool unicoap_message_is_response(uint8_t code) { return code >> 5 >= 2 && code >> 5 <= 5; }
/** Whether a code is a signal. */
static inline bool unicoap_message_is_signal(uint8_t code) { return code >> 5 == 7; }
/** The options as they are sent, or NULL. */
static inline uint8_t *unicoap_message_options_data(const unicoap_message_t *message) {
    return message->options ? message->options->storage : NULL;
}
/** The size of the options as they are sent. */
static inline size_t unicoap_message_options_size(const unicoap_message_t *message) {
    return message->options ? message->options->size : 0;
}

/** The payload, or NULL if it is in chunks. */
uint8_t *unicoap_message_payload_get(unicoap_message_t *message);
/** Makes one buffer the payload. */
void unicoap_message_payload_set(unicoap_message_t *message, uint8_t *payload, size_t size);
/** The first chunk, or NULL if the payload is not in chunks. */
iolist_t *unicoap_message_payload_get_chunks(unicoap_message_t *message);
/** Makes a list of chunks the payload. */
void unicoap_message_payload_set_chunks(unicoap_message_t *message, iolist_t *chunks);
/** Adds a chunk at the end. The payload must be empty or in chunks. */
void unicoap_message_payload_append_chunk(unicoap_message_t *message, iolist_t *chunk);
/** The payload's size, in either form. */
size_t unicoap_message_payload_get_size(const unicoap_message_t *message);
/** Whether there is no payload. */
bool unicoap_message_payload_is_empty(const unicoap_message_t *message);
/** Whether the payload is exactly this text. */
bool unicoap_message_payload_equals(const unicoap_message_t *message, const char *text);
/** Copies the payload. Returns its size, or -ENOBUFS. */
ssize_t unicoap_message_payload_copy(const unicoap_message_t *message, uint8_t *buffer, size_t capacity);
/** Gathers any chunks into the buffer, and makes that the payload. Returns its size, or -ENOBUFS. */
ssize_t unicoap_message_payload_make_contiguous(unicoap_message_t *message, uint8_t *buffer, size_t capacity);

#endif
