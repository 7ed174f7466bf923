// One request at a time, repeated at doubling intervals until it is acknowledged.
#include <errno.h>

#include "coap.h"
#include "pico/rand.h"

// From section 4.8 of the RFC. The first wait is up to half as long again, at random.
enum { ACK_TIMEOUT_MS = 2000, MAX_RETRANSMIT = 4, MAX_TRANSMIT_WAIT_MS = 93000 };

static enum { IDLE, SENT, ACKNOWLEDGED, ANSWERED, REJECTED } state;
static coap_envelope_t sent;
static coap_datagram_t outgoing;
static uint8_t storage[UDP_PAYLOAD_SIZE];
static unicoap_options_t options;
static unicoap_message_t answer;

bool __coap_client_receive(const coap_envelope_t *envelope, const unicoap_message_t *message) {
    bool awaited = (state == SENT || state == ACKNOWLEDGED) && envelope->peer.address == sent.peer.address &&
                   envelope->peer.port == sent.peer.port;
    if (!awaited || (envelope->type >= ACKNOWLEDGEMENT && envelope->id != sent.id)) return false;
    if (message->code == 0) {
        state = envelope->type == RESET ? REJECTED : ACKNOWLEDGED;
        return true;
    }
    bool ours = envelope->token_size == sent.token_size && !memcmp(envelope->token, sent.token, sent.token_size);
    if (!ours || envelope->type == RESET || !unicoap_message_is_response(message->code) || __coap_has_bad_option(message)) return false;
    size_t size = message->options->size;
    options = (unicoap_options_t){memcpy(storage, message->options->storage, size), size, size};
    size_t payload = unicoap_message_payload_copy(message, storage + size, sizeof storage - size);
    unicoap_response_init_with_options(&answer, message->code, storage + size, payload, &options);
    state = ANSWERED;
    return true;
}

static int prepare(const unicoap_message_t *request, const char *uri) {
    static uint8_t gathered[UNICOAP_MESSAGE_SIZE];
    unicoap_options_t all = {gathered, unicoap_message_options_size(request), sizeof gathered};
    if (all.size > all.capacity) return -ENOBUFS;
    memcpy(gathered, unicoap_message_options_data(request), all.size);
    sent = (coap_envelope_t){.type = CONFIRMABLE, .id = __coap_next_id(), .token_size = 4};
    put32(sent.token, get_rand_32());
    unicoap_message_t whole = *request;
    whole.options = &all;
    int error = __coap_read_uri(uri, &sent.peer, &all);
    return error ? error : __coap_encode(&outgoing, &sent, &whole);
}

static void wait_while(int waiting, uint32_t ms) {
    absolute_time_t end = make_timeout_time_ms(ms);
    while ((int)state == waiting && net_poll_until(end)) {}
}

int unicoap_send_request(const unicoap_message_t *request, const char *uri, unicoap_message_t *response) {
    if (__net_receiving) return -EBUSY;
    int error = prepare(request, uri);
    udp_listen(&__coap_socket);
    state = SENT;
    uint32_t timeout = ACK_TIMEOUT_MS + get_rand_32() % (ACK_TIMEOUT_MS / 2);
    for (int n = 0; n <= MAX_RETRANSMIT && state == SENT && !error; n++) {
        error = udp_send(&__coap_socket, sent.peer, outgoing.bytes, outgoing.size);
        if (!error) wait_while(SENT, timeout << n);
    }
    // An empty acknowledgement promises a response later.
    wait_while(ACKNOWLEDGED, MAX_TRANSMIT_WAIT_MS);
    if (state == ANSWERED) *response = answer;
    else if (!error) error = state == REJECTED ? -ECONNRESET : -ETIMEDOUT;
    state = IDLE;
    return error;
}
