// What the parts of the CoAP library need of each other.
#pragma once

#include "internal.h"
#include "net/unicoap.h"

typedef enum { CONFIRMABLE, NON_CONFIRMABLE, ACKNOWLEDGEMENT, RESET } coap_type_t;

/** What goes around a message. The ID matches it with its acknowledgement, and the token with its response. */
typedef struct {
    udp_peer_t peer;
    coap_type_t type;
    uint16_t id;
    uint8_t token_size, token[8];
} coap_envelope_t;

typedef struct {
    size_t size;
    uint8_t bytes[UNICOAP_MESSAGE_SIZE];
} coap_datagram_t;

struct unicoap_request_context {
    const coap_envelope_t *envelope;
    const unicoap_message_t *request;
    coap_datagram_t *reply;
};

extern udp_socket_t __coap_socket;
uint16_t __coap_next_id(void);
/** Returns 0 or -ENOBUFS. */
int __coap_encode(coap_datagram_t *datagram, const coap_envelope_t *envelope, const unicoap_message_t *message);
/** Whether it has an option that must be understood, and that we do not. */
bool __coap_has_bad_option(const unicoap_message_t *message);
/** Each returns false to reject the message. */
bool __coap_server_receive(unicoap_message_t *request, unicoap_request_context_t *context);
bool __coap_client_receive(const coap_envelope_t *envelope, const unicoap_message_t *message);
/** Sets the peer and adds options. Returns 0, -EINVAL or -ENOBUFS. */
int __coap_read_uri(const char *uri, udp_peer_t *peer, unicoap_options_t *options);
