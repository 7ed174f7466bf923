// Calls functions by sending packets. A wire from GP8 to GP9 lets one Pico play both ends: watch it in Signals.
// Every third request is damaged on the way, so it goes unanswered and is sent again.
#include <stdio.h>
#include "packet.h"
#include "pico/stdlib.h"

enum { ADD, SET_LED };

// The far end: carries out one request, if a sound one has come.
static void serve(void) {
    uint8_t request[MOST_BYTES];
    if (packet_receive(uart1, request, 500) != 3) return;
    uint8_t answer = request[0] == ADD ? request[1] + request[2] : request[1];
    if (request[0] == SET_LED) gpio_put(PICO_DEFAULT_LED_PIN, answer);
    packet_send(uart1, &answer, 1);
}

static uint8_t call(uint8_t function, uint8_t a, uint8_t b) {
    static int sent;
    uint8_t answer[MOST_BYTES];
    while (true) {
        if (++sent % 3 == 0) uart_putc_raw(uart1, 0x55); // noise
        packet_send(uart1, (uint8_t[]){function, a, b}, 3);
        serve();
        if (packet_receive(uart1, answer, 500) == 1) return answer[0];
        puts("No answer, so asking again");
    }
}

int main(void) {
    uart_init(uart1, 115200);
    gpio_set_function_masked(1 << 8 | 1 << 9, GPIO_FUNC_UART);
    gpio_init(PICO_DEFAULT_LED_PIN);
    gpio_set_dir(PICO_DEFAULT_LED_PIN, GPIO_OUT);
    for (uint8_t n = 0;; n++) {
        printf("%d + 126 = %d\n", n % 100, call(ADD, n % 100, 126));
        call(SET_LED, n & 1, 0);
        sleep_ms(1000);
    }
}
