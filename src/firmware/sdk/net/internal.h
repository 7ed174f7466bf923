// What the layers of the network stack need of each other. Numbers in packets have their high byte first.
#pragma once

#include "net/net.h"

enum { MAC_SIZE = 6, ETHERNET_HEADER = 14, IP_HEADER = 20, UDP_HEADER = 8 };
enum { TYPE_IPV4 = 0x0800, TYPE_ARP = 0x0806 };
enum { PROTOCOL_ICMP = 1, PROTOCOL_UDP = 17 };

static inline uint16_t get16(const uint8_t *at) { return at[0] << 8 | at[1]; }
static inline uint32_t get32(const uint8_t *at) { return (uint32_t)get16(at) << 16 | get16(at + 2); }
static inline void put16(uint8_t *at, uint16_t value) { at[0] = value >> 8, at[1] = value; }
static inline void put32(uint8_t *at, uint32_t value) { put16(at, value >> 16), put16(at + 2, value); }

/** The frame being put together. Each layer fills in its own part. */
extern uint8_t __net_frame[];
#define IP_PAYLOAD (__net_frame + ETHERNET_HEADER + IP_HEADER)
extern const uint8_t __net_mac[MAC_SIZE], __net_everyone[MAC_SIZE];
/** True while a frame is being dealt with, when no other can arrive. */
extern bool __net_receiving;

bool __ethernet_send(const uint8_t *to, uint16_t type, size_t length);
void __arp_receive(const uint8_t *packet, size_t length);
void __arp_remember(uint32_t address, const uint8_t *mac);
/** Returns NULL if nobody has the address. It uses __net_frame. */
const uint8_t *__arp_find(uint32_t address);
void __ip_receive(const uint8_t *from_mac, uint8_t *packet, size_t length);
bool __ip_send(const uint8_t *mac, uint32_t to, uint8_t protocol, size_t length);
/** Gives 0 for bytes that hold their own checksum. `sum` is for anything else that counts. */
uint16_t __ip_checksum(const uint8_t *bytes, size_t length, uint32_t sum);
void __udp_receive(uint32_t from, uint8_t *packet, size_t length);
