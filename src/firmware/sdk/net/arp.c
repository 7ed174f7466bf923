// ARP (RFC 826): "Who has this IP address?" A USB cable has one other end, so one answer is all that is kept.
#include <string.h>

#include "internal.h"

enum { REQUEST = 1, REPLY };
enum { OPERATION = 6, SENDER_MAC = 8, SENDER_ADDRESS = 14, TARGET_MAC = 18, TARGET_ADDRESS = 24, SIZE = 28 };
enum { TRIES = 6, TRY_EVERY_MS = 500 };

// Ethernet, IPv4, and the sizes of their addresses.
static const uint8_t kinds[] = {0, 1, 8, 0, MAC_SIZE, 4};
static uint32_t known_address;
static uint8_t known_mac[MAC_SIZE];

static void send(uint16_t operation, const uint8_t *mac, uint32_t address) {
    uint8_t *packet = memset(__net_frame + ETHERNET_HEADER, 0, SIZE);
    memcpy(packet, kinds, sizeof kinds);
    put16(packet + OPERATION, operation);
    memcpy(packet + SENDER_MAC, __net_mac, MAC_SIZE);
    put32(packet + SENDER_ADDRESS, NET_PICO_ADDRESS);
    if (operation == REPLY) memcpy(packet + TARGET_MAC, mac, MAC_SIZE);
    put32(packet + TARGET_ADDRESS, address);
    __ethernet_send(mac, TYPE_ARP, SIZE);
}

void __arp_remember(uint32_t address, const uint8_t *mac) {
    known_address = address;
    memcpy(known_mac, mac, MAC_SIZE);
}

void __arp_receive(const uint8_t *packet, size_t length) {
    if (length < SIZE || memcmp(packet, kinds, sizeof kinds) || get32(packet + TARGET_ADDRESS) != NET_PICO_ADDRESS) return;
    __arp_remember(get32(packet + SENDER_ADDRESS), packet + SENDER_MAC);
    if (get16(packet + OPERATION) == REQUEST) send(REPLY, known_mac, known_address);
}

const uint8_t *__arp_find(uint32_t address) {
    for (int tries = 0; known_address != address; tries++) {
        if (tries == TRIES || __net_receiving) return NULL;
        send(REQUEST, __net_everyone, address);
        absolute_time_t next = make_timeout_time_ms(TRY_EVERY_MS);
        while (known_address != address && net_poll_until(next)) {}
    }
    return known_mac;
}
