// CoAP (RFC 7252): the web's GET and PUT, small enough for a datagram. A server and a client, on top of net/net.h.
#ifndef _NET_UNICOAP_H
#define _NET_UNICOAP_H

#include "net/net.h"
#include "net/unicoap/message.h"

#define UNICOAP_PORT 5683
#define UNICOAP_MESSAGE_SIZE 1152

/** Which methods a resource allows. Join them with |. */
enum { UNICOAP_GET = 1 << 1, UNICOAP_POST = 1 << 2, UNICOAP_PUT = 1 << 3, UNICOAP_DELETE = 1 << 4 };

/** The request being answered. */
typedef struct unicoap_request_context unicoap_request_context_t;

typedef struct {
    /** Such as "/led". */
    const char *path;
    uint8_t methods;
    /** It either calls unicoap_send_response or unicoap_send_text, or returns a status to be sent by itself.
     * A request that comes twice reaches it once. */
    int (*handler)(unicoap_message_t *request, unicoap_request_context_t *context);
} unicoap_resource_t;

/** Serves these resources, and lists them at /.well-known/core. The array must last. */
void unicoap_serve(const unicoap_resource_t *resources, size_t count);

/** Answers a request. Returns 0, or -ENOBUFS if the response is too large. */
int unicoap_send_response(const unicoap_message_t *response, unicoap_request_context_t *context);

/** Answers with a text of up to 255 bytes, made as printf would. */
int unicoap_send_text(unicoap_request_context_t *context, unicoap_status_t status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/** Sends a confirmable request to a URI such as "coap://192.168.137.1/time?zone=utc", again if need be, and waits for
 * the response, which lasts until the next request. Returns 0, -EINVAL for a bad URI, -ENOBUFS, -EHOSTUNREACH,
 * -ETIMEDOUT, -ECONNRESET if the server rejects the message, or -EBUSY from within a handler. */
int unicoap_send_request(const unicoap_message_t *request, const char *uri, unicoap_message_t *response);

#endif
