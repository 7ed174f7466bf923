// From a URI to an address and options, as in section 6.4 of the RFC. There are no host names here.
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "coap.h"

#define SCHEME "coap://"
#define LONGEST_PART 255

// Returns -1 unless a number up to `most` comes next.
static long read_number(const char **text, unsigned long most) {
    if (!isdigit((unsigned char)**text)) return -1;
    unsigned long number = strtoul(*text, (char **)text, 10);
    return number <= most ? (long)number : -1;
}

// Makes an option of the text up to one of `ends`, with each %XX turned into its byte.
static int add_part(const char **text, const char *ends, unicoap_options_t *options, uint16_t number) {
    uint8_t value[LONGEST_PART];
    size_t size = 0;
    for (const char *at = *text; !strchr(ends, *at); *text = at) {
        bool escaped = *at == '%';
        if (size == sizeof value || (escaped && !(isxdigit((uint8_t)at[1]) && isxdigit((uint8_t)at[2])))) return -EINVAL;
        value[size++] = escaped ? strtoul((char[]){at[1], at[2], 0}, NULL, 16) : (uint8_t)*at;
        at += escaped ? 3 : 1;
    }
    return unicoap_options_add(options, number, value, size);
}

int __coap_read_uri(const char *uri, udp_peer_t *peer, unicoap_options_t *options) {
    if (strncasecmp(uri, SCHEME, strlen(SCHEME)) || strchr(uri, '#')) return -EINVAL;
    uri += strlen(SCHEME);
    for (int n = 0; n < 4; n++) {
        long byte = n == 0 || *uri++ == '.' ? read_number(&uri, 255) : -1;
        if (byte < 0) return -EINVAL;
        peer->address = peer->address << 8 | byte;
    }
    long port = *uri == ':' ? (uri++, read_number(&uri, UINT16_MAX)) : UNICOAP_PORT;
    if (port <= 0) return -EINVAL;
    peer->port = port;

    int error = 0;
    if (*uri == '/' && strchr("?", uri[1])) uri++;
    while (!error && *uri == '/') uri++, error = add_part(&uri, "/?", options, UNICOAP_OPTION_URI_PATH);
    for (char mark = '?'; !error && *uri == mark; mark = '&') uri++, error = add_part(&uri, "&", options, UNICOAP_OPTION_URI_QUERY);
    return error ? error : *uri ? -EINVAL : 0;
}
