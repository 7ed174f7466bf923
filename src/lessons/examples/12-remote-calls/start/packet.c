#include "packet.h"

enum { END = 0x7e, ESCAPE = 0x7d, FLIP = 0x20 };

// Over a packet together with its checksum, this gives 0.
static uint8_t crc8(const uint8_t *bytes, int length) {
    uint8_t crc = 0;
    while (length--) {
        crc ^= *bytes++;
        for (int bit = 0; bit < 8; bit++) crc = crc & 0x80 ? crc << 1 ^ 0x07 : crc << 1;
    }
    return crc;
}

void packet_send(uart_inst_t *uart, const uint8_t *bytes, int length) {
    for (int n = 0; n <= length; n++) {
        uint8_t byte = n < length ? bytes[n] : crc8(bytes, length);
        bool special = byte == END || byte == ESCAPE;
        if (special) uart_putc_raw(uart, ESCAPE);
        uart_putc_raw(uart, special ? byte ^ FLIP : byte);
    }
    uart_putc_raw(uart, END);
}

int packet_receive(uart_inst_t *uart, uint8_t bytes[MOST_BYTES], uint32_t patience_us) {
    int length = 0;
    for (uint8_t flip = 0; uart_is_readable_within_us(uart, patience_us);) {
        uint8_t byte = uart_getc(uart);
        if (byte == END) return length > 0 && crc8(bytes, length) == 0 ? length - 1 : -1;
        if (byte != ESCAPE && length < MOST_BYTES) bytes[length++] = byte ^ flip;
        flip = byte == ESCAPE ? FLIP : 0;
    }
    return -1;
}
