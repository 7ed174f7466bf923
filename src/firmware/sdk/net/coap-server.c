// Finding the resource that a request is for, and answering.
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "coap.h"

static const unicoap_resource_t *served;
static size_t served_count;

void unicoap_serve(const unicoap_resource_t *resources, size_t count) {
    served = resources;
    served_count = count;
    udp_listen(&__coap_socket);
}

int unicoap_send_response(const unicoap_message_t *response, unicoap_request_context_t *context) {
    // The response to a confirmable request travels in its acknowledgement.
    coap_envelope_t envelope = *context->envelope;
    if (envelope.type == CONFIRMABLE) envelope.type = ACKNOWLEDGEMENT;
    else envelope.id = __coap_next_id();
    uint32_t wanted, given;
    bool unwanted = unicoap_options_get_uint(context->request->options, UNICOAP_OPTION_ACCEPT, &wanted) &&
                    unicoap_options_get_uint(response->options, UNICOAP_OPTION_CONTENT_FORMAT, &given) && given != wanted;
    const unicoap_message_t refusal = {.status = UNICOAP_STATUS_NOT_ACCEPTABLE};
    return __coap_encode(context->reply, &envelope, unwanted && response->status == UNICOAP_STATUS_CONTENT ? &refusal : response);
}

static int send_as(unicoap_request_context_t *context, unicoap_status_t status, uint16_t format, const char *text) {
    UNICOAP_OPTIONS_ALLOC(options, 4);
    unicoap_options_add_uint(&options, UNICOAP_OPTION_CONTENT_FORMAT, format);
    unicoap_message_t response;
    unicoap_response_init_string_with_options(&response, status, text, &options);
    return unicoap_send_response(&response, context);
}

int unicoap_send_text(unicoap_request_context_t *context, unicoap_status_t status, const char *format, ...) {
    char text[256];
    va_list values;
    va_start(values, format);
    int length = vsnprintf(text, sizeof text, format, values);
    va_end(values);
    return length < (int)sizeof text ? send_as(context, status, UNICOAP_FORMAT_TEXT, text) : -ENOBUFS;
}

// In the link format of RFC 6690.
static int list_resources(unicoap_message_t *request, unicoap_request_context_t *context) {
    static char links[UNICOAP_MESSAGE_SIZE];
    size_t length = links[0] = 0;
    for (size_t n = 0; n < served_count && length < sizeof links; n++) {
        length += snprintf(links + length, sizeof links - length, "%s<%s>", n ? "," : "", served[n].path);
    }
    return send_as(context, UNICOAP_STATUS_CONTENT, UNICOAP_FORMAT_LINK, links);
}

// Each part of the path is an option of its own.
static bool has_path(const unicoap_message_t *request, const char *path) {
    bool any = false;
    for (unicoap_option_t option = {0}; unicoap_options_next(request->options, &option) > 0;) {
        if (option.number != UNICOAP_OPTION_URI_PATH) continue;
        if (*path++ != '/' || strcspn(path, "/") != option.size || memcmp(path, option.value, option.size)) return false;
        path += option.size;
        any = true;
    }
    return !*path || (!any && !strcmp(path, "/"));
}

static int carry_out(unicoap_message_t *request, unicoap_request_context_t *context) {
    static const unicoap_resource_t listing = {"/.well-known/core", UNICOAP_GET, list_resources};
    const uint8_t *value;
    if (unicoap_options_get(request->options, UNICOAP_OPTION_PROXY_URI, &value) >= 0 ||
        unicoap_options_get(request->options, UNICOAP_OPTION_PROXY_SCHEME, &value) >= 0) {
        return UNICOAP_STATUS_PROXYING_NOT_SUPPORTED;
    }
    bool refused = request->method > UNICOAP_METHOD_DELETE;
    for (size_t n = 0; n <= served_count; n++) {
        const unicoap_resource_t *resource = n < served_count ? &served[n] : &listing;
        if (!has_path(request, resource->path)) continue;
        if (resource->methods & 1u << request->method) return resource->handler(request, context);
        refused = true;
    }
    return refused ? UNICOAP_STATUS_METHOD_NOT_ALLOWED : UNICOAP_STATUS_PATH_NOT_FOUND;
}

bool __coap_server_receive(unicoap_message_t *request, unicoap_request_context_t *context) {
    bool bad = __coap_has_bad_option(request);
    if (bad && context->envelope->type != CONFIRMABLE) return false;
    int status = bad ? UNICOAP_STATUS_BAD_OPTION : carry_out(request, context);
    if (status < 0 || status > 0xff || !unicoap_message_is_response(status)) status = UNICOAP_STATUS_INTERNAL_SERVER_ERROR;
    if (context->reply->size == 0) unicoap_send_response(&(unicoap_message_t){.code = status}, context);
    return true;
}
