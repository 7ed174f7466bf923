// Messages as datagrams: reading and writing them, rejecting bad ones, and answering repeats from memory.
#include <errno.h>

#include "coap.h"
#include "pico/rand.h"

enum { VERSION = 1, HEADER = 4, LONGEST_TOKEN = 8, PAYLOAD_MARKER = 0xff };
enum { REMEMBERED = 8, EXCHANGE_LIFETIME_MS = 247000 };

typedef struct {
    udp_peer_t peer;
    uint16_t id;
    absolute_time_t expiry;
    coap_datagram_t reply;
} exchange_t;

static exchange_t exchanges[REMEMBERED];
static unsigned oldest;

uint16_t __coap_next_id(void) {
    static uint32_t id;
    if (!id) id = get_rand_32();
    return id++;
}

int __coap_encode(coap_datagram_t *datagram, const coap_envelope_t *envelope, const unicoap_message_t *message) {
    size_t token = message->code ? envelope->token_size : 0, options = unicoap_message_options_size(message);
    size_t payload = unicoap_message_payload_get_size(message), before = HEADER + token + options + (payload > 0);
    if (before + payload > sizeof datagram->bytes) return -ENOBUFS;
    uint8_t *bytes = datagram->bytes;
    bytes[0] = VERSION << 6 | envelope->type << 4 | token;
    bytes[1] = message->code;
    put16(bytes + 2, envelope->id);
    memcpy(bytes + HEADER, envelope->token, token);
    memcpy(bytes + HEADER + token, unicoap_message_options_data(message), options);
    if (payload) bytes[before - 1] = PAYLOAD_MARKER;
    datagram->size = before + unicoap_message_payload_copy(message, bytes + before, payload);
    return 0;
}

// Reads what follows the header. Returns false for a format error.
static bool decode(uint8_t *bytes, size_t size, coap_envelope_t *envelope, unicoap_message_t *message) {
    size_t start = HEADER + envelope->token_size;
    if (envelope->token_size > LONGEST_TOKEN || start > size || (message->code == 0 && size > HEADER)) return false;
    memcpy(envelope->token, bytes + HEADER, envelope->token_size);
    *message->options = (unicoap_options_t){bytes + start, size - start, 0};
    unicoap_option_t option = {0};
    int found;
    while ((found = unicoap_options_next(message->options, &option)) > 0) {}
    size_t marker = start + option.end;
    if (found < 0 || marker + 1 == size) return false;
    message->options->size = option.end;
    if (marker < size) unicoap_message_payload_set(message, bytes + marker + 1, size - marker - 1);
    return true;
}

bool __coap_has_bad_option(const unicoap_message_t *message) {
    static const struct { uint8_t number, repeats; uint16_t least, most; } known[] = {
        {UNICOAP_OPTION_URI_HOST, false, 1, 255},   {UNICOAP_OPTION_URI_PORT, false, 0, 2},
        {UNICOAP_OPTION_URI_PATH, true, 0, 255},    {UNICOAP_OPTION_URI_QUERY, true, 0, 255},
        {UNICOAP_OPTION_ACCEPT, false, 0, 2},       {UNICOAP_OPTION_PROXY_URI, false, 1, 1034},
        {UNICOAP_OPTION_PROXY_SCHEME, false, 1, 255},
    };
    uint32_t last = 0;
    for (unicoap_option_t option = {0}; unicoap_options_next(message->options, &option) > 0; last = option.number) {
        bool fine = option.number % 2 == 0;
        for (size_t n = 0; n < count_of(known); n++) {
            fine |= known[n].number == option.number && (known[n].repeats || option.number != last) &&
                    option.size >= known[n].least && option.size <= known[n].most;
        }
        if (!fine) return true;
    }
    return false;
}

static exchange_t *recall(const coap_envelope_t *envelope) {
    for (exchange_t *old = exchanges; old < exchanges + REMEMBERED; old++) {
        bool same = old->id == envelope->id && old->peer.address == envelope->peer.address && old->peer.port == envelope->peer.port;
        if (same && !time_reached(old->expiry)) return old;
    }
    return NULL;
}

static exchange_t *take_in(coap_envelope_t *envelope, unicoap_message_t *message, bool well_formed) {
    exchange_t *exchange = &exchanges[oldest++ % REMEMBERED];
    exchange->peer = envelope->peer;
    exchange->id = envelope->id;
    exchange->expiry = make_timeout_time_ms(EXCHANGE_LIFETIME_MS);
    exchange->reply.size = 0;
    unicoap_request_context_t context = {envelope, message, &exchange->reply};
    bool accepted = well_formed && (unicoap_message_is_request(message->code)
                                        ? __coap_server_receive(message, &context)
                                        : message->code && __coap_client_receive(envelope, message));
    if (envelope->type == CONFIRMABLE && exchange->reply.size == 0) {
        coap_envelope_t empty = {.type = accepted ? ACKNOWLEDGEMENT : RESET, .id = envelope->id};
        __coap_encode(&exchange->reply, &empty, &(unicoap_message_t){0});
    }
    return exchange;
}

static void receive(udp_socket_t *socket, udp_peer_t from, uint8_t *bytes, size_t size) {
    if (size < HEADER || bytes[0] >> 6 != VERSION) return;
    coap_envelope_t envelope = {from, bytes[0] >> 4 & 3, get16(bytes + 2), bytes[0] & 0xf};
    unicoap_options_t options;
    unicoap_message_t message = {.options = &options, .code = bytes[1]};
    bool well_formed = decode(bytes, size, &envelope, &message);
    if (envelope.type == ACKNOWLEDGEMENT || envelope.type == RESET) {
        if (well_formed) __coap_client_receive(&envelope, &message);
        return;
    }
    exchange_t *exchange = recall(&envelope);
    if (exchange && envelope.type == NON_CONFIRMABLE) return;
    if (!exchange) exchange = take_in(&envelope, &message, well_formed);
    if (exchange->reply.size) udp_send(socket, from, exchange->reply.bytes, exchange->reply.size);
}

udp_socket_t __coap_socket = {.port = UNICOAP_PORT, .received = receive};
