// Reports to the host each second. Press Ctrl-C, then listen with: coap serve
#include <stdio.h>

#include "net/unicoap.h"

int main(void) {
    net_start();
    for (int count = 1;; count++) {
        net_run_for_ms(1000);
        char text[16];
        snprintf(text, sizeof text, "%d", count);
        unicoap_message_t request, response;
        unicoap_request_init_string(&request, UNICOAP_METHOD_PUT, text);
        printf("Sending %s\n", text);
        int error = unicoap_send_request(&request, "coap://192.168.137.1/count", &response);
        if (error) printf("Failed: %s\n", strerror(-error));
        else printf("The host said %d.%02d\n", response.status >> 5, response.status & 31);
    }
}
