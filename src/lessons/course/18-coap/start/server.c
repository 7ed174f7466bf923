// The Pico as a network adapter, with a tiny web server behind it.
#include "hardware/adc.h"
#include "net/unicoap.h"
#include "pico/stdlib.h"

#define LED 25

int led(unicoap_message_t *request, unicoap_request_context_t *context) {
    bool on = unicoap_message_payload_equals(request, "on");
    if (!on && !unicoap_message_payload_equals(request, "off")) return UNICOAP_STATUS_BAD_REQUEST;
    gpio_put(LED, on);
    return UNICOAP_STATUS_CHANGED;
}

int temperature(unicoap_message_t *request, unicoap_request_context_t *context) {
    float volts = adc_read() * 3.3f / 4096;
    return unicoap_send_text(context, UNICOAP_STATUS_CONTENT, "%.1f C", 27 - (volts - 0.706f) / 0.001721f);
}

const unicoap_resource_t resources[] = {
    {"/led", UNICOAP_PUT, led},
};

int main(void) {
    gpio_init(LED);
    gpio_set_dir(LED, GPIO_OUT);
    adc_init();
    adc_set_temp_sensor_enabled(true);
    adc_select_input(4);

    unicoap_serve(resources, count_of(resources));
    net_start();
    net_run();
}
