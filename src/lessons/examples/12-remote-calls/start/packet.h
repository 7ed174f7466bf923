// A packet is its bytes and their CRC-8, ended by END. An END or ESCAPE within it is sent as two other bytes.
#include "hardware/uart.h"

#define MOST_BYTES 16

void packet_send(uart_inst_t *uart, const uint8_t *bytes, int length);

// Gives the length, or -1 if the packet is damaged or nothing comes in time.
int packet_receive(uart_inst_t *uart, uint8_t bytes[MOST_BYTES], uint32_t patience_us);
